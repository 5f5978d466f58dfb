package org.otolith.graph.internal.family;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Primitive;
import org.otolith.graph.internal.NormalTail;

/** A Poisson count whose rate is lognormal, by the logarithm of its mean and the rate's log-sd. */
public final class PoissonLognormalFamily extends CountFamily {
  private static final double NEGLIGIBLE = -40;

  private final Primitive density = new PoissonLognormalMass();

  /** The family. */
  public PoissonLognormalFamily() {
    super("poisson-lognormal", "log-mean", "tau");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    return Functions.call(density, arguments[0], arguments[1], x).minus(logFactorial(x));
  }

  /**
   * The count is at most x when the time of event x + 1, a gamma, exceeds the rate. Of those two,
   * the narrower on the log scale is integrated over, so that the other's tail is smooth.
   */
  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    if (x < 0 || arguments[0] == Double.NEGATIVE_INFINITY) {
      return belowAll(above == x < 0);
    }
    double tau = arguments[1];
    double logMedian = arguments[0] - tau * tau / 2;
    return tau * Math.sqrt(x + 1) > 1
        ? overGamma(x + 1, logMedian, tau, above)
        : overRate(x + 1, logMedian, tau, above);
  }

  private static double overGamma(double shape, double logMedian, double tau, boolean above) {
    double step = 1 / Math.sqrt(3 * shape + 6);
    double centre = Math.log(shape) - logMedian;
    double total = 0;
    double sum = 0;
    for (int side = -1; side <= 1; side += 2) {
      double logWeight = 0;
      for (int k = side < 0 ? 1 : 0; logWeight > NEGLIGIBLE; k++) {
        double t = side * k * step;
        logWeight = -shape * LognormalMixture.expBeyondLine(t);
        double weight = Math.exp(logWeight);
        total += weight;
        sum += weight * NormalTail.above((above ? 1 : -1) * (centre + t) / tau);
      }
    }
    return sum / total;
  }

  private static double overRate(double shape, double logMedian, double tau, boolean above) {
    double step = tau > 0.4 ? 0.25 : 0.5;
    double total = 0;
    double sum = 0;
    for (double z = -8; z <= 8; z += step) {
      double weight = Math.exp(-z * z / 2);
      total += weight;
      sum += weight * IncompleteFunctions.gamma(shape, Math.exp(logMedian + tau * z), !above);
    }
    return sum / total;
  }

  @Override
  protected double draw(RandomGenerator random, double[] arguments) {
    double tau = arguments[1];
    return Variates.poisson(
        random, Math.exp(arguments[0] + tau * (random.nextGaussian() - tau / 2)));
  }

  @Override
  protected boolean mayBeInfinite(int position) {
    return position == 0;
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return when(arguments[1] < 0, "tau must not be negative");
  }
}
