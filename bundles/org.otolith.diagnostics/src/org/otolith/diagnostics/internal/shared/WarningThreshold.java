package org.otolith.diagnostics.internal.shared;

/** When a check that makes many tests raises a warning. */
public final class WarningThreshold {

  /** The chance, at most, that one check warns of data that meet the model's assumptions. */
  public static final double LEVEL = 0.01;

  private WarningThreshold() {}
}
