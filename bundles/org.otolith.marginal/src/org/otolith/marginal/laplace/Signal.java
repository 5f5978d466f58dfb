package org.otolith.marginal.laplace;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.internal.Signs;
import org.otolith.graph.internal.Special;

/**
 * An input of an observation's distribution that depends on the states, on the scale on which it is
 * most nearly normal.
 *
 * @param position its place among the inputs
 * @param linked the input on that scale
 * @param inverse takes a value on that scale back to the input's own
 */
record Signal(int position, Expr linked, DoubleUnaryOperator inverse) {
  static Signal of(Distribution distribution, int position) {
    Expr input = distribution.inputs().get(position);
    if (Signs.isCallOf("inverse_logit", input)) {
      return new Signal(position, input.argument(0), Special::inverseLogit);
    }
    if (Signs.isCallOf("phi", input)) {
      return new Signal(position, input.argument(0), Special::phi);
    }
    if (!allows(distribution, position, -1) && !allows(distribution, position, 2)) {
      return new Signal(position, Functions.logit(input), Special::inverseLogit);
    }
    return allows(distribution, position, -1)
        ? new Signal(position, input, x -> x)
        : new Signal(position, Functions.log(input), Math::exp);
  }

  private static boolean allows(Distribution distribution, int position, double value) {
    double[] arguments = new double[distribution.family().parameters().size()];
    Arrays.fill(arguments, Double.NaN);
    if (position < arguments.length) {
      arguments[position] = value;
    }
    return distribution.family().problem(arguments).isEmpty();
  }
}
