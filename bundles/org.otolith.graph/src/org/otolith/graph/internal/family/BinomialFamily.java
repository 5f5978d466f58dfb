package org.otolith.graph.internal.family;

import static org.otolith.graph.Functions.logPhi;
import static org.otolith.graph.Functions.softplus;
import static org.otolith.graph.Functions.timesLog;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.Signs;

/** The binomial, by its trials and their probability of success. */
public final class BinomialFamily extends CountFamily {
  /** The family. */
  public BinomialFamily() {
    super("binomial", "trials", "probability");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr failures = arguments[0].minus(x);
    Expr ways = logFactorial(arguments[0]).minus(logFactorial(x)).minus(logFactorial(failures));
    return ways.plus(sequence(x, failures, arguments[1]));
  }

  /** Under a logit or probit link it works on the link's scale, where nothing rounds to 0 or 1. */
  private static Expr sequence(Expr successes, Expr failures, Expr p) {
    if (Signs.isCallOf("inverse_logit", p)) {
      Expr odds = p.argument(0);
      return successes.times(odds).minus(successes.plus(failures).times(softplus(odds)));
    }
    if (Signs.isCallOf("phi", p)) {
      Expr z = p.argument(0);
      return successes.times(logPhi(z)).plus(failures.times(logPhi(z.negate())));
    }
    Expr q = Expr.ONE.minus(p);
    Expr density = timesLog(successes, p).plus(timesLog(failures, q));
    // A logarithm that is taken rejects a negative argument by itself.
    density = isPositive(successes) ? density : Signs.requiringNotNegative(p, density);
    return isPositive(failures) ? density : Signs.requiringNotNegative(q, density);
  }

  private static boolean isPositive(Expr count) {
    return count.isConstant() && count.constant() > 0;
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    if (x < 0 || x >= arguments[0]) {
      return belowAll(above == x < 0);
    }
    return IncompleteFunctions.beta(
        x + 1, arguments[0] - x, arguments[1], 1 - arguments[1], !above);
  }

  @Override
  protected double draw(RandomGenerator random, double[] arguments) {
    return Variates.binomial(random, arguments[0], arguments[1]);
  }

  @Override
  public Expr upper(Expr... arguments) {
    return arguments[0];
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return isNoCount(arguments[0])
        ? Optional.of("the number of trials must be a whole number, 0 or more")
        : when(arguments[1] < 0 || arguments[1] > 1, "the probability must lie between 0 and 1");
  }
}
