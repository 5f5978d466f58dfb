package org.otolith.sampler.nuts.internal.modes;

import java.util.List;
import java.util.stream.Stream;
import org.otolith.graph.Rng;

/**
 * Where a mode is, in the variables' own units.
 *
 * @param centre each variable's value at the mode's centre
 * @param widths about each variable's standard deviation within the mode
 */
public record ModeSummary(double[] centre, double[] widths) {
  /** Enough draws to know a width to about a seventh. */
  private static final int DRAWS = 33;

  /** The distance between a normal distribution's quartiles, in standard deviations. */
  private static final double QUARTILE_RANGE = 1.349;

  /** Summarises a mode from draws of its bell, which are the same every time. */
  public static ModeSummary of(Mode mode) {
    Rng random = Rng.of(0);
    List<double[]> points =
        Stream.generate(() -> mode.posterior().point(mode.draw(random))).limit(DRAWS).toList();
    double[] widths = new double[mode.centre().length];
    for (int i = 0; i < widths.length; i++) {
      int variable = i;
      double[] sorted = points.stream().mapToDouble(point -> point[variable]).sorted().toArray();
      widths[i] = (sorted[3 * DRAWS / 4] - sorted[DRAWS / 4]) / QUARTILE_RANGE;
    }
    return new ModeSummary(mode.point(), widths);
  }

  /** How far apart two modes are in a variable, in the width of the narrower. */
  public double separation(ModeSummary other, int variable) {
    double distance = Math.abs(centre[variable] - other.centre[variable]);
    return distance == 0 ? 0 : distance / Math.min(widths[variable], other.widths[variable]);
  }
}
