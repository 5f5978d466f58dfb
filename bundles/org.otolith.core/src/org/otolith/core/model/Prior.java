package org.otolith.core.model;

import java.util.List;
import org.otolith.base.Numbers;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;

/**
 * What is assumed of one value of a {@link Parameter}.
 *
 * @param name what results call the value
 * @param value a variable, a constant where it is fixed, or an expression of variables where the
 *     prior is one such as {@code 1 / sqrt(gamma(2, 1))}
 * @param text the prior as a specification would write it
 * @param fromSpecification whether the specification replaced the default
 */
public record Prior(String name, Expr value, String text, boolean fromSpecification) {
  /** Whether the value is known. */
  public boolean isFixed() {
    return value.isConstant();
  }

  static Prior fixed(String name, double value, boolean fromSpecification) {
    return new Prior(
        name, Expr.of(value), "fixed(" + Numbers.format(value, 6) + ")", fromSpecification);
  }

  static String describe(Distribution prior) {
    List<String> inputs = prior.inputs().stream().map(Prior::describe).toList();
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
