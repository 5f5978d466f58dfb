package org.otolith.core.internal.model.priors;

import java.util.ArrayList;
import java.util.List;
import org.otolith.base.Numbers;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;
import org.otolith.language.Mistake;

/** Refuses a prior that reaches values which its parameter cannot take. */
final class PriorSupport {
  /** The quantiles at which a prior that is a formula of distributions is tried. */
  private static final double[] TAILS = {1e-9, 0.5, 1 - 1e-9};

  private PriorSupport() {}

  static void requireWithin(Expr value, List<Variable> made, double[] support) {
    List<Expr> reached = new ArrayList<>();
    if (value instanceof Variable variable) {
      reached.addAll(List.of(variable.distribution().lower(), variable.distribution().upper()));
    } else {
      for (double p : TAILS) {
        Substitution atQuantile = new Substitution();
        for (Variable part : made) {
          Distribution prior = part.distribution();
          if (prior.isConstant() && !prior.isFlat()) {
            atQuantile.put(part, Expr.of(prior.quantile(p, prior.constantInputs())));
          }
        }
        reached.add(atQuantile.apply(value));
      }
    }
    if (value.isConstant() && !Double.isFinite(value.constant())) {
      throw new Mistake("is not a finite number");
    }
    for (Expr end : reached) {
      if (end.isConstant() && !(end.constant() >= support[0] && end.constant() <= support[1])) {
        String lower = Double.isInfinite(support[0]) ? "" : Numbers.format(support[0]);
        String upper = Double.isInfinite(support[1]) ? "" : Numbers.format(support[1]);
        throw new Mistake(
            "reaches outside the values that the parameter can take ("
                + (lower.isEmpty()
                    ? "up to " + upper
                    : upper.isEmpty() ? lower + " or more" : lower + " to " + upper)
                + (value instanceof Variable
                    ? "); choose another, or truncate it by adding T(" + lower + ", " + upper + ")"
                    : "); choose another"));
      }
    }
  }
}
