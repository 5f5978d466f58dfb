package org.otolith.graph.internal.diff;

import java.util.List;
import org.otolith.graph.Expr;
import org.otolith.numerics.sparse.SparsePattern;

/**
 * The exact gradient and sparse Hessian of a function in chosen variables, as expressions. They can
 * be compiled and differentiated once more like any others.
 *
 * @param gradient the derivative by each chosen variable
 * @param pattern where the Hessian has entries, with the chosen variables as its free coordinates
 * @param values the pattern's values
 * @param derived what each of the pattern's derived coordinates stands for
 */
public record SymbolicHessian(
    List<Expr> gradient, SparsePattern pattern, List<Expr> values, List<Expr> derived) {

  /** Differentiates a function twice by the variables with these indices. */
  public static SymbolicHessian of(Expr function, int[] variables) {
    return new EdgePushing(function, variables).run();
  }
}
