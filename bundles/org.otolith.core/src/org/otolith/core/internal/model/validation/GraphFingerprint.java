package org.otolith.core.internal.model.validation;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Op;
import org.otolith.graph.Primitive;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.rewrite.ExprWalk;

/**
 * Hashes of what a graph says, by which two graphs are compared whatever the order of their parts.
 * Starting values are no part of it.
 */
final class GraphFingerprint {
  /** The golden ratio's bits, an odd multiplier that spreads small changes over the whole hash. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private final Graph graph;
  private final Map<Expr, Long> hashes = new IdentityHashMap<>();

  GraphFingerprint(Graph graph) {
    this.graph = graph;
  }

  /** The distribution of each variable of a role, by its name. */
  Map<String, Long> variables(Variable.Role role) {
    Map<String, Long> byName = new LinkedHashMap<>();
    graph.variables().stream()
        .filter(variable -> variable.role() == role)
        .forEach(variable -> byName.put(variable.name(), of(variable.distribution())));
    return byName;
  }

  /** The values and distributions of the observations, by name; replicates share theirs. */
  Map<String, Long> observations() {
    Map<String, Long> byName = new LinkedHashMap<>();
    for (Observation one : graph.observations()) {
      byName.merge(
          one.name(), mix(of(one.distribution()), Double.doubleToLongBits(one.value())), Long::sum);
    }
    graph.factors().forEach(factor -> byName.merge(factor.name(), of(factor.expr()), Long::sum));
    return byName;
  }

  /** The formula of each reported value, by its name. */
  Map<String, Long> results() {
    Map<String, Long> byName = new LinkedHashMap<>();
    graph.reported().forEach(result -> byName.put(result.name(), of(result.expr())));
    return byName;
  }

  private long of(Distribution distribution) {
    long hash = distribution.family().name().hashCode();
    for (Expr input : distribution.inputs()) {
      hash = mix(hash, of(input));
    }
    return hash;
  }

  private long of(Expr root) {
    ExprWalk.postOrder(
        root,
        ExprWalk::arguments,
        hashes::containsKey,
        expr -> hashes.put(expr, fromArguments(expr)));
    return hashes.getOrDefault(root, 0L);
  }

  private long fromArguments(Expr expr) {
    if (expr instanceof Variable variable) {
      return variable.name().hashCode();
    }
    if (expr.isConstant()) {
      return Double.doubleToLongBits(expr.constant());
    }
    long hash = (expr.op() == Op.CALL ? nameOf(expr.primitive()) : expr.op().name()).hashCode();
    for (Expr argument : ExprWalk.arguments(expr)) {
      hash = mix(hash, hashes.getOrDefault(argument, 0L));
    }
    return hash;
  }

  private static String nameOf(Primitive function) {
    return function instanceof Enum<?> constant ? constant.name() : function.getClass().getName();
  }

  private static long mix(long hash, long more) {
    long mixed = (hash * SPREAD ^ more) * SPREAD;
    return mixed ^ mixed >>> Integer.SIZE;
  }
}
