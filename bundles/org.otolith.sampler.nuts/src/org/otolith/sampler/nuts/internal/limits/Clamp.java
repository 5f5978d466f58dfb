package org.otolith.sampler.nuts.internal.limits;

import java.util.Optional;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Op;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;

/**
 * One place where a model takes one of two values, so as to keep above a floor or under a ceiling.
 *
 * @param user the name of the first variable or observation whose distribution depends on it
 * @param floor whether it keeps the larger value
 * @param first one of the values, as a node of a {@link Dag}
 * @param second the other
 * @param takesFirst 1 where the first is taken, and otherwise 0
 */
record Clamp(String user, boolean floor, int first, int second, Expr takesFirst) {
  /** The clamp that a node is, whether it is written with max, min or a condition. */
  static Optional<Clamp> at(Dag dag, int number, String user) {
    DagNode node = dag.node(number);
    String label = label(node);
    if ("max".equals(label) || "min".equals(label)) {
      boolean floor = "max".equals(label);
      Expr first = dag.node(node.argument(0)).source();
      Expr second = dag.node(node.argument(1)).source();
      Expr takesFirst = floor ? Functions.less(second, first) : Functions.less(first, second);
      return Optional.of(new Clamp(user, floor, node.argument(0), node.argument(1), takesFirst));
    }
    return "if_else".equals(label) ? ofChoice(dag, node, user) : Optional.empty();
  }

  /** A choice is a clamp if its condition compares one of the values that it chooses between. */
  private static Optional<Clamp> ofChoice(Dag dag, DagNode choice, String user) {
    DagNode condition = dag.node(choice.argument(0));
    if (!label(condition).startsWith("less")) {
      return Optional.empty();
    }
    int then = choice.argument(1);
    int otherwise = choice.argument(2);
    int lesser = condition.argument(0);
    int greater = condition.argument(1);
    DagNode difference = dag.node(greater);
    if (dag.node(lesser).source().is(0)
        && difference.op() == Op.SUBTRACT
        && greater != then
        && greater != otherwise) {
      // This is how step(a - b) reads.
      lesser = difference.argument(1);
      greater = difference.argument(0);
    }
    boolean floor = then == greater || otherwise == lesser;
    boolean ceiling = then == lesser || otherwise == greater;
    return floor == ceiling
        ? Optional.empty()
        : Optional.of(new Clamp(user, floor, then, otherwise, condition.source()));
  }

  private static String label(DagNode node) {
    return node.op() == Op.CALL ? node.source().primitive().label() : "";
  }

  /** The clamps of one equation have the same key. */
  String equation() {
    return user.replaceFirst("\\[.*", "") + (floor ? " floor" : " ceiling");
  }
}
