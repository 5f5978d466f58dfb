package org.otolith.report.scene;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A figure's panels, axes and legend, ready to paint. The title and caption are left to whoever
 * shows it.
 *
 * @param width in pixels; may be less than was offered
 * @param height in pixels
 * @param background the colour to paint first, as 0xAARRGGBB
 * @param layers painted in order
 * @param spots the places that have a tooltip
 */
public record Scene(
    double width, double height, int background, List<Layer> layers, List<Spot> spots) {

  private static final double REACH = 12;

  /** Shapes to paint in order, of which only what lies inside the clip shows. */
  public record Layer(Optional<Shape.Box> clip, List<Shape> shapes) {}

  /** A place with a tooltip, which is worded only when it is asked for. */
  public record Spot(double x, double y, double radius, Supplier<String> text) {}

  /** Copies the lists. */
  public Scene {
    layers = List.copyOf(layers);
    spots = List.copyOf(spots);
  }

  /** The spot nearest to a position, if one is close. Its text has a line for each value. */
  public Optional<Spot> spotAt(double x, double y) {
    Optional<Spot> nearest = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    for (Spot spot : spots) {
      double distance = Math.hypot(spot.x() - x, spot.y() - y);
      if (distance <= Math.max(REACH, spot.radius()) && distance <= least) {
        least = distance;
        nearest = Optional.of(spot);
      }
    }
    return nearest;
  }
}
