package org.otolith.graph.internal.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Op;
import org.otolith.graph.Primitive;
import org.otolith.graph.Substitution;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;
import org.otolith.graph.internal.rewrite.ExprWalk;

/** The first and second derivatives of single operations by their own arguments. */
final class LocalDerivatives {
  private record Signature(Primitive primitive, int arity) {}

  private static final Expr MINUS_ONE = Expr.of(-1);

  private final Dag dag;
  private final Map<Signature, Template> templates = new HashMap<>();

  LocalDerivatives(Dag dag) {
    this.dag = dag;
  }

  /** The derivative of a node by its argument at a position. */
  Expr first(DagNode node, int j) {
    return switch (node.op()) {
      case CONSTANT, VARIABLE -> Expr.ZERO;
      case CALL -> filled(node, template(node).first(j));
      default -> ofArithmetic(node.source(), j, k -> argument(node, k));
    };
  }

  /** The second derivative of a node by its arguments at two positions, the lesser first. */
  Expr second(DagNode node, int j, int k) {
    return switch (node.op()) {
      case CONSTANT, VARIABLE, ADD, SUBTRACT -> Expr.ZERO;
      case MULTIPLY -> j == k ? Expr.ZERO : Expr.ONE;
      case DIVIDE ->
          k == 0 ? Expr.ZERO : first(node, j).times(first(node, 0)).times(j == 0 ? -1 : -2);
      case EXP -> node.source();
      case LOG -> first(node, 0).squared().negate();
      case CALL -> filled(node, template(node).second(j, k));
    };
  }

  /** Whether a node's derivative by an argument is 0 whatever the arguments are. */
  boolean isFlat(DagNode node, int j) {
    return node.op() == Op.CALL && template(node).first(j).is(0);
  }

  private static Expr ofArithmetic(Expr result, int j, IntFunction<Expr> argument) {
    return switch (result.op()) {
      case ADD -> Expr.ONE;
      case SUBTRACT -> j == 0 ? Expr.ONE : MINUS_ONE;
      case MULTIPLY -> argument.apply(1 - j);
      case DIVIDE ->
          j == 0
              ? Expr.ONE.over(argument.apply(1))
              : result.times(Expr.ONE.over(argument.apply(1))).negate();
      case EXP -> result;
      case LOG -> Expr.ONE.over(argument.apply(0));
      case CONSTANT, VARIABLE, CALL -> throw new IllegalArgumentException(result.op().name());
    };
  }

  private Expr argument(DagNode node, int position) {
    return dag.node(node.argument(position)).source();
  }

  private Template template(DagNode node) {
    return templates.computeIfAbsent(
        new Signature(node.source().primitive(), node.arity()), Template::new);
  }

  private Expr filled(DagNode node, Expr formula) {
    if (formula.isConstant()) {
      return formula;
    }
    Substitution arguments = new Substitution();
    Expr[] blanks = template(node).blanks;
    for (int j = 0; j < blanks.length; j++) {
      arguments.put(blanks[j], argument(node, j));
    }
    return arguments.apply(formula);
  }

  /** A primitive's derivatives, worked out once with blanks for its arguments. */
  private static final class Template {
    final Primitive primitive;
    final Expr[] blanks;
    final Map<Integer, Expr> firsts = new HashMap<>();
    final Map<List<Integer>, Expr> seconds = new HashMap<>();

    Template(Signature signature) {
      primitive = signature.primitive();
      GraphBuilder names = new GraphBuilder();
      blanks = new Expr[signature.arity()];
      Arrays.setAll(blanks, j -> names.parameter("argument " + j, Distributions.flat()));
    }

    Expr first(int j) {
      return firsts.computeIfAbsent(j, position -> primitive.partial(position, blanks.clone()));
    }

    Expr second(int j, int k) {
      return seconds.computeIfAbsent(List.of(j, k), both -> derivative(first(j), blanks[k]));
    }

    /** By the chain rule. Formulas for derivatives are short, so plain recursion serves. */
    static Expr derivative(Expr formula, Expr blank) {
      if (formula.arity() == 0) {
        return formula == blank ? Expr.ONE : Expr.ZERO;
      }
      Expr[] arguments = ExprWalk.arguments(formula).toArray(new Expr[0]);
      List<Expr> terms = new ArrayList<>();
      for (int j = 0; j < arguments.length; j++) {
        Expr inner = derivative(arguments[j], blank);
        if (inner.is(0)) {
          continue;
        }
        terms.add(
            formula.op() == Op.CALL
                ? GuardedProduct.of(formula.primitive().partial(j, arguments.clone()), inner)
                : ofArithmetic(formula, j, formula::argument).times(inner));
      }
      return Functions.sum(terms);
    }
  }
}
