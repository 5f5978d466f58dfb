package org.otolith.core.internal.model.priors;

import java.util.List;
import org.otolith.base.Numbers;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;

/** Writes priors as a specification would. */
final class PriorText {
  private PriorText() {}

  static String fixed(double value) {
    return "fixed(" + Numbers.format(value, 6) + ")";
  }

  static String describe(Distribution prior) {
    List<String> inputs = prior.inputs().stream().map(PriorText::describe).toList();
    int count = prior.family().parameters().size();
    if (prior.family().name().equals("normal")
        && prior.argument(0).is(0)
        && prior.lower().is(0)
        && prior.upper().is(Double.POSITIVE_INFINITY)) {
      return "half-normal(" + inputs.get(1) + ")";
    }
    String text = prior.family().name() + "(" + String.join(", ", inputs.subList(0, count)) + ")";
    return prior.isTruncated()
        ? text + " T(" + inputs.get(count) + ", " + inputs.get(count + 1) + ")"
        : text;
  }

  private static String describe(Expr input) {
    if (!input.isConstant()) {
      return input.toString();
    }
    return Double.isInfinite(input.constant()) ? "" : Numbers.format(input.constant(), 4);
  }
}
