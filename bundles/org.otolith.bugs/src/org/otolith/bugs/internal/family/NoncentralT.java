package org.otolith.bugs.internal.family;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Primitive;
import org.otolith.graph.internal.NormalTail;
import org.otolith.graph.internal.Special;
import org.otolith.graph.internal.family.NamedFamily;
import org.otolith.graph.internal.family.Variates;

/** A normal over the root of a gamma of mean 1, which is integrated out on the log scale. */
public final class NoncentralT extends NamedFamily {
  private static final double NEGLIGIBLE = -80;
  private static final int MOST_NODES = 20_000;

  private final Primitive density =
      new FiniteDifferenceFunction(
          "log-noncentral-t", in -> logDensityAt(in[0], Arrays.copyOfRange(in, 1, 4)));

  /** The family. */
  public NoncentralT() {
    super("noncentral-t", "mean", "sd", "df");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    return Functions.call(density, x, arguments[0], arguments[1], arguments[2]);
  }

  private static double logDensityAt(double x, double[] arguments) {
    DoubleUnaryOperator given =
        root -> root * Math.exp(Special.logNormalDensity((x * root - arguments[0]) / arguments[1]));
    return Math.log(average(given, arguments) / arguments[1]);
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    double sign = above ? 1 : -1;
    return average(
        root -> NormalTail.above(sign * (x * root - arguments[0]) / arguments[1]), arguments);
  }

  private static double average(DoubleUnaryOperator ofRoot, double[] arguments) {
    double shape = arguments[2] / 2;
    double step = 0.25 / Math.sqrt(1 + shape + Math.pow(arguments[0] / arguments[1] / 2, 2));
    double total = 0;
    double sum = 0;
    for (int side = -1; side <= 1; side += 2) {
      double logWeight = 0;
      for (int k = side < 0 ? 1 : 0; logWeight > NEGLIGIBLE; k++) {
        if (k > MOST_NODES) {
          return Double.NaN;
        }
        double t = side * k * step;
        logWeight = -shape * (Special.expm1(t) - t);
        total += Math.exp(logWeight);
        sum += Math.exp(logWeight) * ofRoot.applyAsDouble(Math.exp(t / 2));
      }
    }
    return sum / total;
  }

  @Override
  protected double draw(RandomGenerator random, double[] arguments) {
    double precision = Variates.gamma(random, arguments[2] / 2) * 2 / arguments[2];
    return (arguments[0] + arguments[1] * random.nextGaussian()) / Math.sqrt(precision);
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return positive(arguments, 1, 2);
  }
}
