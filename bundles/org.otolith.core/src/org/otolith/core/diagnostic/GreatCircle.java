package org.otolith.core.diagnostic;

/** Distances over a spherical Earth. */
public final class GreatCircle {

  private static final double EARTH_RADIUS_KM = 6371.0;

  private GreatCircle() {}

  /** The haversine distance between two places given in degrees. */
  public static double kilometres(
      double latitude, double longitude, double otherLatitude, double otherLongitude) {
    double north = Math.sin(Math.toRadians(otherLatitude - latitude) / 2);
    double east = Math.sin(Math.toRadians(otherLongitude - longitude) / 2);
    double shrink = Math.cos(Math.toRadians(latitude)) * Math.cos(Math.toRadians(otherLatitude));
    double haversine = north * north + shrink * east * east;
    return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
  }
}
