package org.otolith.bugs.internal.model;

import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Op;
import org.otolith.graph.Variable;

/**
 * The one way by which a latent normal or lognormal with an unknown sd enters an expression: as a
 * term, as a factor, or as a term of the exponent of a factor.
 *
 * @param steps the expressions from the whole down to the latent; all but the first are used once
 * @param additive whether the latent is a term, of the whole or of an exponent
 */
record NoisePath(Variable latent, List<Expr> steps, boolean additive) {
  private static final int LONGEST = 24;

  /** Looks for a latent that is a term of the expression. */
  static Optional<NoisePath> term(Expr whole, UseCounts uses) {
    return search(List.of(whole), true, uses, path -> true);
  }

  /** Looks for a suitable latent that is a factor of the expression, or in the exponent of one. */
  static Optional<NoisePath> factor(Expr whole, UseCounts uses, Predicate<NoisePath> suitable) {
    return search(List.of(whole), false, uses, suitable);
  }

  private static Optional<NoisePath> search(
      List<Expr> steps, boolean additive, UseCounts uses, Predicate<NoisePath> suitable) {
    Expr expr = steps.get(steps.size() - 1);
    if (expr instanceof Variable variable) {
      Distribution prior = variable.distribution();
      boolean noise =
          (prior.isNormal() || prior.isLognormal() && !additive) && !prior.argument(1).isConstant();
      return noise
          ? Optional.of(new NoisePath(variable, steps, additive)).filter(suitable)
          : Optional.empty();
    }
    int candidates =
        switch (expr.op()) {
          case ADD -> additive ? expr.arity() : 0;
          case SUBTRACT -> additive ? 1 : 0;
          case MULTIPLY -> additive ? 0 : 2;
          case DIVIDE, EXP -> additive ? 0 : 1;
          default -> 0;
        };
    Optional<NoisePath> found = Optional.empty();
    for (int j = candidates - 1; j >= 0 && found.isEmpty() && steps.size() < LONGEST; j--) {
      if (uses.of(expr.argument(j)) == 1) {
        List<Expr> longer = new ArrayList<>(steps);
        longer.add(expr.argument(j));
        found = search(longer, additive || expr.op() == Op.EXP, uses, suitable);
      }
    }
    return found;
  }

  Expr whole() {
    return steps.get(0);
  }

  /** For a path found as a factor: whether that factor is lognormal, and not normal. */
  boolean isLognormalFactor() {
    return additive || latent.distribution().isLognormal();
  }

  /** The whole without the latent: with 0 for a term, and 1 for a factor. */
  Expr rest() {
    Expr rest = additive ? Expr.ZERO : Expr.ONE;
    for (int k = steps.size() - 2; k >= 0; k--) {
      Expr parent = steps.get(k);
      List<Expr> others = new ArrayList<>();
      for (int j = 0; j < parent.arity(); j++) {
        others.add(parent.argument(j));
      }
      others.remove(steps.get(k + 1));
      rest =
          switch (parent.op()) {
            case ADD -> sum(others).plus(rest);
            case SUBTRACT -> rest.minus(others.get(0));
            case MULTIPLY -> rest.times(others.get(0));
            case DIVIDE -> rest.over(others.get(0));
            default -> exp(rest);
          };
    }
    return rest;
  }
}
