package org.otolith.bugs.internal.family;

import static org.otolith.graph.Functions.max;
import static org.otolith.graph.Functions.min;

import java.util.Arrays;
import java.util.Optional;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Primitive;
import org.otolith.graph.internal.family.CountFamily;

/** Fisher's non-central hypergeometric: the white balls among those drawn from an urn. */
public final class Hypergeometric extends CountFamily {
  private static final int MOST_VALUES = 1_000_000;

  private final Primitive density =
      new FiniteDifferenceFunction(
          "log-hypergeometric", in -> logDensityAt(in[0], Arrays.copyOfRange(in, 1, 5)));

  /** The family. */
  public Hypergeometric() {
    super("hypergeometric", "white", "black", "drawn", "odds-ratio");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    return Functions.call(density, x, arguments[0], arguments[1], arguments[2], arguments[3]);
  }

  private double logDensityAt(double x, double[] arguments) {
    if (problem(arguments).isPresent() || Arrays.stream(arguments).anyMatch(Double::isNaN)) {
      return Double.NaN;
    }
    double[] logs = logProbabilities(arguments);
    double position = x - least(arguments);
    return position >= 0 && position < logs.length
        ? logs[(int) position]
        : Double.NEGATIVE_INFINITY;
  }

  private static double least(double[] arguments) {
    return Math.max(0, arguments[2] - arguments[1]);
  }

  private static double[] logProbabilities(double[] arguments) {
    double least = least(arguments);
    double[] logs = new double[(int) (Math.min(arguments[0], arguments[2]) - least) + 1];
    double peak = 0;
    for (int k = 1; k < logs.length; k++) {
      double y = least + k;
      double ways =
          (arguments[0] - y + 1) * (arguments[2] - y + 1) / (y * (arguments[1] - arguments[2] + y));
      logs[k] = logs[k - 1] + Math.log(ways * arguments[3]);
      peak = Math.max(peak, logs[k]);
    }
    double total = 0;
    for (double value : logs) {
      total += Math.exp(value - peak);
    }
    double logTotal = peak + Math.log(total);
    return Arrays.stream(logs).map(value -> value - logTotal).toArray();
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    double[] logs = logProbabilities(arguments);
    double total = 0;
    for (int k = 0; k < logs.length; k++) {
      total += above == least(arguments) + k > x ? Math.exp(logs[k]) : 0;
    }
    return Math.min(1, total);
  }

  @Override
  public Expr lower(Expr... arguments) {
    return max(Expr.ZERO, arguments[2].minus(arguments[1]));
  }

  @Override
  public Expr upper(Expr... arguments) {
    return min(arguments[0], arguments[2]);
  }

  @Override
  public Optional<String> problem(double... arguments) {
    if (isNoCount(arguments[0]) || isNoCount(arguments[1]) || isNoCount(arguments[2])) {
      return Optional.of("n1, n2 and m1 must be whole numbers");
    }
    if (arguments[2] > Math.min(MOST_VALUES, arguments[0] + arguments[1])) {
      return Optional.of("m1 must not exceed n1 + n2, nor a million");
    }
    return positive(arguments, 3);
  }
}
