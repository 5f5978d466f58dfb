package org.otolith.graph.internal.rewrite;

import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.otolith.graph.Expr;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;

/**
 * The walk through expressions, on which {@link Substitution} builds to rewrite them. It has a
 * stack of its own, since a century of years nests deeper than the thread's allows.
 */
public final class ExprWalk {
  private ExprWalk() {}

  /**
   * Visits what is not yet done, each after its inputs, and those from first to last. A visit must
   * make its subject done.
   */
  public static <T> void postOrder(
      T root, Function<T, List<T>> inputs, Predicate<T> done, Consumer<T> visit) {
    Deque<T> open = new ArrayDeque<>();
    open.push(root);
    while (!open.isEmpty()) {
      T top = open.getFirst();
      if (!done.test(top)) {
        int waiting = open.size();
        List<T> needed = inputs.apply(top);
        for (int i = needed.size() - 1; i >= 0; i--) {
          T input = needed.get(i);
          if (!done.test(input)) {
            open.push(input);
          }
        }
        if (open.size() > waiting) {
          continue;
        }
        visit.accept(top);
      }
      open.pop();
    }
  }

  /** Visits once each expression, other than a constant, that some roots need or are. */
  public static void forEach(
      List<? extends Expr> roots, Function<Expr, List<Expr>> inputs, Consumer<Expr> visit) {
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Expr root : roots) {
      postOrder(
          root,
          inputs,
          expr -> expr.isConstant() || seen.contains(expr),
          expr -> {
            seen.add(expr);
            visit.accept(expr);
          });
    }
  }

  /** An expression's arguments. A walk through these ends at variables. */
  public static List<Expr> arguments(Expr expr) {
    return new AbstractList<>() {
      @Override
      public Expr get(int position) {
        return expr.argument(position);
      }

      @Override
      public int size() {
        return expr.arity();
      }
    };
  }

  /** Its arguments or, for a variable, the inputs of its distribution. */
  public static List<Expr> parents(Expr expr) {
    return expr instanceof Variable variable ? variable.distribution().inputs() : arguments(expr);
  }

  /** The indices of the variables that some expressions are computed from. */
  public static BitSet variablesIn(List<? extends Expr> roots) {
    return variablesMet(roots, ExprWalk::arguments);
  }

  /** The indices of those variables, and of all on which their distributions depend in turn. */
  public static BitSet ancestorsOf(List<? extends Expr> roots) {
    return variablesMet(roots, ExprWalk::parents);
  }

  private static BitSet variablesMet(
      List<? extends Expr> roots, Function<Expr, List<Expr>> inputs) {
    BitSet met = new BitSet();
    forEach(
        roots,
        inputs,
        expr -> {
          if (expr instanceof Variable variable) {
            met.set(variable.index());
          }
        });
    return met;
  }
}
