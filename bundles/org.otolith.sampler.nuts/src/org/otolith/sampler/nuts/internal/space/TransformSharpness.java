package org.otolith.sampler.nuts.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.BoundTransform;
import org.otolith.numerics.dense.Vectors;

/**
 * Chooses the sharpness of a bounded variable's {@link BoundTransform}: the one that makes the log
 * density most nearly a parabola along that coordinate, over the range of the draws.
 *
 * <p>A rate that enters a model linearly makes straight ridges with other unknowns, which its
 * logarithm would bend; and opposite a tail toward 0, a logarithm builds a wall.
 */
final class TransformSharpness {
  private static final double[] QUANTILES = {0.04, 0.25, 0.5, 0.75, 0.96};

  /** The sharpnesses that are tried, times the standard deviation. */
  private static final double[] CANDIDATES = {0.125, 0.25, 0.5, 1, 2};

  /** A sharper choice must be this much better, in the units of {@link #unevenness}. */
  private static final double GAIN = 0.003;

  /** How much the draws' own skewness counts, squared. It decides where the parabola cannot. */
  private static final double SKEW_WEIGHT = 0.1;

  private static final int MOST_DRAWS = 100;

  private final BoundTransform current;
  private final List<Expr> sample = new ArrayList<>();
  private final double[] values = new double[QUANTILES.length];

  /** The derivatives of the log density of the variable itself, at those values. */
  private final double[] slopes = new double[QUANTILES.length];

  private TransformSharpness(BoundTransform current) {
    this.current = current;
  }

  /** For a variable with constant bounds, from draws in the posterior's coordinates. */
  static double best(
      Posterior posterior, int variable, BoundTransform current, List<double[]> draws) {
    TransformSharpness search = new TransformSharpness(current);
    double[] sorted = draws.stream().mapToDouble(draw -> draw[variable]).sorted().toArray();
    int count = Math.min(MOST_DRAWS, sorted.length);
    for (int k = 0; k < count; k++) {
      search.sample.add(
          current.constrain(Expr.of(sorted[(int) ((k + 0.5) * sorted.length / count)])));
    }
    double[] position = draws.get(draws.size() - 1).clone();
    for (int k = 0; k < QUANTILES.length; k++) {
      position[variable] = sorted[(int) (QUANTILES[k] * sorted.length)];
      double x = current.constrain(Expr.of(position[variable])).constant();
      double[] derivatives = search.derivatives(x, current.sharpness());
      search.values[k] = x;
      search.slopes[k] =
          posterior.gradient(position)[variable] * derivatives[0] + derivatives[1] / derivatives[0];
    }
    double sd = (search.values[QUANTILES.length - 1] - search.values[0]) / 3.5;

    double best = 0;
    double least = search.misfit(0);
    for (double candidate : CANDIDATES) {
      double misfit = search.misfit(candidate / sd);
      if (misfit < least - GAIN) {
        best = candidate / sd;
        least = misfit;
      }
    }
    return best;
  }

  private double misfit(double sharpness) {
    BoundTransform bounds = new BoundTransform(current.lower(), current.upper(), sharpness);
    double[] u = sample.stream().mapToDouble(x -> bounds.free(x).constant()).toArray();
    double mean = Arrays.stream(u).average().orElse(0);
    double second = 0;
    double third = 0;
    for (double value : u) {
      second += (value - mean) * (value - mean) / u.length;
      third += (value - mean) * (value - mean) * (value - mean) / u.length;
    }
    return unevenness(bounds) + SKEW_WEIGHT * third * third / (second * second * second);
  }

  /**
   * The variance of the log curvature between the values; 1 at most, and where it is not concave.
   */
  private double unevenness(BoundTransform bounds) {
    List<double[]> logCurvatures = new ArrayList<>();
    double lastU = 0;
    double lastGradient = 0;
    for (int k = 0; k < values.length; k++) {
      double[] derivatives = derivatives(values[k], bounds.sharpness());
      double u = bounds.free(Expr.of(values[k])).constant();
      double gradient = (slopes[k] - derivatives[1] / derivatives[0]) / derivatives[0];
      if (k > 0) {
        logCurvatures.add(new double[] {Math.log((lastGradient - gradient) / (u - lastU))});
      }
      lastU = u;
      lastGradient = gradient;
    }
    double variance = Vectors.variances(logCurvatures)[0];
    return variance < 1 ? variance : 1;
  }

  /** The first and second derivative of the coordinate by the variable. */
  private double[] derivatives(double x, double sharpness) {
    double a = nearness(x - current.lower().constant(), sharpness);
    double b = nearness(current.upper().constant() - x, sharpness);
    return new double[] {sharpness + a + b, b * (b + sharpness) - a * (a + sharpness)};
  }

  private static double nearness(double distance, double sharpness) {
    return sharpness == 0 ? 1 / distance : sharpness / Math.expm1(sharpness * distance);
  }
}
