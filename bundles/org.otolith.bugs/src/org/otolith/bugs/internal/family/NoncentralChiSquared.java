package org.otolith.bugs.internal.family;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Primitive;
import org.otolith.graph.internal.family.IncompleteFunctions;
import org.otolith.graph.internal.family.PositiveFamily;
import org.otolith.graph.internal.family.Variates;

/** The non-central chi-squared, summed as a Poisson mixture of central ones. */
public final class NoncentralChiSquared extends PositiveFamily {
  private static final int MOST_TERMS = 100_000;

  private final Primitive density =
      new FiniteDifferenceFunction(
          "log-noncentral-chi-squared", in -> logDensityAt(in[0], in[1], in[2]));

  /** The family. */
  public NoncentralChiSquared() {
    super("noncentral-chi-squared", "df", "noncentrality");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    return Functions.call(density, x, arguments[0], arguments[1]);
  }

  private static double logDensityAt(double x, double df, double delta) {
    double product = delta * x / 4;
    double largest = Math.floor(Math.sqrt(df * df / 16 + product) - df / 4);
    if (!(df > 0 && delta >= 0 && x >= 0 && largest < 1e8)) {
      return Double.NaN;
    }
    double total = 1;
    double term = 1;
    for (double r = largest; term > 1e-17; r++) {
      term *= product / ((r + 1) * (df / 2 + r));
      total += term;
    }
    term = 1;
    for (double r = largest; r > 0 && term > 1e-17; r--) {
      term *= r * (df / 2 + r - 1) / product;
      total += term;
    }
    double central = Distributions.gamma(df / 2 + largest, 0.5).logDensity(Expr.of(x)).constant();
    return Math.log(total) + central + logPoisson(largest, delta / 2);
  }

  private static double logPoisson(double count, double mean) {
    return (count == 0 ? 0 : count * Math.log(mean)) - mean - Gamma.logGamma(count + 1);
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    double mean = arguments[1] / 2;
    double reach = 20 + 9 * Math.sqrt(mean);
    if (reach > MOST_TERMS) {
      return Double.NaN;
    }
    double total = 0;
    for (double r = Math.floor(Math.max(0, mean - reach)); r < mean + reach; r++) {
      total +=
          Math.exp(logPoisson(r, mean))
              * IncompleteFunctions.gamma(arguments[0] / 2 + r, x / 2, above);
    }
    return Math.min(1, total);
  }

  @Override
  protected double draw(RandomGenerator random, double[] arguments) {
    return 2
        * Variates.gamma(random, arguments[0] / 2 + Variates.poisson(random, arguments[1] / 2));
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return arguments[1] < 0 ? Optional.of("delta must not be negative") : positive(arguments, 0);
  }
}
