package org.otolith.bugs.internal.model;

import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Op;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;

/**
 * A latent normal that reaches nothing but one Poisson count, through exp, or a lognormal that does
 * so as a factor. The two together are a Poisson-lognormal, so the latent need not be sampled.
 *
 * @param path the expressions from the count's rate down to the latent, which vanish with it
 */
record CountNoise(Variable latent, List<Expr> path) {
  private static final int LONGEST_PATH = 24;

  static Optional<CountNoise> of(Distribution count, Uses uses) {
    if (!"poisson".equals(count.family().name()) || count.isTruncated()) {
      return Optional.empty();
    }
    return search(count.argument(0), false, List.of(), uses);
  }

  private static Optional<CountNoise> search(
      Expr expr, boolean inExponent, List<Expr> above, Uses uses) {
    if (uses.of(expr) != 1 || above.size() == LONGEST_PATH) {
      return Optional.empty();
    }
    List<Expr> path = new ArrayList<>(above);
    path.add(expr);
    if (expr instanceof Variable variable) {
      Distribution prior = variable.distribution();
      // A vague prior, as on a fixed effect, lies far outside the range that is tested.
      boolean noise =
          (inExponent ? prior.isNormal() : prior.isLognormal()) && !prior.argument(1).isConstant();
      return noise ? Optional.of(new CountNoise(variable, path)) : Optional.empty();
    }
    int candidates =
        switch (expr.op()) {
          case ADD -> inExponent ? expr.arity() : 0;
          case SUBTRACT -> inExponent ? 1 : 0;
          case MULTIPLY -> inExponent ? 0 : 2;
          case DIVIDE, EXP -> inExponent ? 0 : 1;
          default -> 0;
        };
    for (int j = candidates - 1; j >= 0; j--) {
      Optional<CountNoise> found =
          search(expr.argument(j), inExponent || expr.op() == Op.EXP, path, uses);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** The count's distribution in the real graph. In the latent's place its rate has its mean. */
  Distribution integrated(Substitution real) {
    Distribution prior = real.apply(latent.distribution());
    Expr tau = prior.argument(1);
    Expr logMean = prior.argument(0).plus(tau.squared().times(0.5));
    real.put(latent, prior.isNormal() ? logMean : exp(logMean));
    return Distributions.poissonLognormal(log(real.apply(path.get(0))), tau);
  }
}
