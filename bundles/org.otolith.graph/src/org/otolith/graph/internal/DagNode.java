package org.otolith.graph.internal;

import java.util.Arrays;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Expr;
import org.otolith.graph.Op;
import org.otolith.graph.Variable;

/** An operation of a {@link Dag}. Nodes that compute the same thing are equal. */
public final class DagNode {
  private final Op op;
  private final int[] arguments;
  private final Expr source;
  private final int hash;

  DagNode(Expr source, int[] arguments) {
    this.op = source.op();
    this.arguments = arguments;
    this.source = source;
    int mixed = op.ordinal();
    for (int argument : arguments) {
      mixed = mixed * 0x9E3779B1 + argument;
    }
    this.hash = mixed + Long.hashCode(leafKey() * 0x9E3779B97F4A7C15L);
  }

  /** What it does. */
  public Op op() {
    return op;
  }

  /** The number of its arguments. */
  public int arity() {
    return arguments.length;
  }

  /** The number of the node that is its argument at a position. */
  public int argument(int position) {
    return arguments[position];
  }

  /** One of the expressions that it stands for, which holds its constant or its primitive. */
  public Expr source() {
    return source;
  }

  /** The index of the variable that it is. */
  public int variable() {
    return ((Variable) source).index();
  }

  private long leafKey() {
    if (op == Op.CONSTANT) {
      return Double.doubleToLongBits(source.constant());
    }
    return op == Op.VARIABLE ? variable() : 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DagNode node
        && op == node.op
        && Arrays.equals(arguments, node.arguments)
        && leafKey() == node.leafKey()
        && (op != Op.CALL || source.primitive().equals(node.source.primitive()));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
