package org.otolith.graph;

import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.internal.diff.DifferencedPartial;

/**
 * A function whose value and partial derivatives are written by hand, for what is too slow or
 * impossible to write as an expression. {@link Functions#call} applies one. Calls of equal
 * primitives with the same number of arguments are evaluated together, in batches.
 */
public interface Primitive {
  /** The name under which formulas show it. */
  String label();

  /**
   * Makes the evaluator of one batch, which one thread at a time will use.
   *
   * @param calls the number of calls in the batch
   * @param varies for each argument: false if it is the same at every evaluation, in which case its
   *     partial derivatives are not read
   */
  Kernel kernel(int calls, boolean[] varies);

  /**
   * Its partial derivative by the argument at a position, as an expression of the arguments. The
   * Laplace approximation differentiates that twice more. By default it is the {@link Kernel}'s own
   * derivative, and the higher ones are differences of that, which is slower and less precise.
   *
   * @since 1.1
   */
  default Expr partial(int position, Expr... arguments) {
    return Functions.call(new DifferencedPartial(this, position), arguments);
  }

  /** Evaluates a batch of calls. The result must depend on the arguments alone. */
  @FunctionalInterface
  interface Kernel {
    /**
     * Evaluates every call. Where the function is undefined it gives NaN, and does not throw.
     *
     * @param arguments {@code arguments[j][i]} is argument j of call i; not to be changed
     * @param values takes the value of each call
     * @param partials takes the derivatives, laid out like the arguments; null if none are wanted
     */
    void evaluate(double[][] arguments, double[] values, double @Nullable [][] partials);
  }
}
