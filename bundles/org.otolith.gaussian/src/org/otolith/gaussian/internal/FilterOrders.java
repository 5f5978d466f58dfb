package org.otolith.gaussian.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.otolith.graph.internal.rewrite.ExprWalk;

/**
 * Orders in which a block's nodes might be filtered. No one rule holds few states at once for every
 * way of writing a model, so several are tried. Sources are left out: each waits for its first use.
 */
final class FilterOrders {
  private static final Comparator<AffineNode> BY_DEPTH =
      Comparator.comparingInt(AffineNode::depth)
          .thenComparing(node -> node.kind() != FilterStep.Kind.OBSERVE)
          .thenComparingInt(AffineNode::id);

  private static final Comparator<AffineNode> AS_WRITTEN =
      Comparator.comparingInt(AffineNode::latest).thenComparing(BY_DEPTH);

  private FilterOrders() {}

  /** The candidates: year by year, as the variables were made, and as the ends need them. */
  static List<List<AffineNode>> candidates(List<AffineNode> block, List<AffineNode> all) {
    BitSet read = new BitSet();
    for (AffineNode node : block) {
      for (int parent : node.parents()) {
        read.set(parent);
      }
    }
    List<AffineNode> inner =
        block.stream().filter(node -> !node.isSource() || !read.get(node.id())).toList();
    List<AffineNode> ends = inner.stream().filter(node -> !read.get(node.id())).toList();
    return List.of(
        inner.stream().sorted(BY_DEPTH).toList(),
        inner.stream().sorted(AS_WRITTEN).toList(),
        onDemand(ends, all));
  }

  private static List<AffineNode> onDemand(List<AffineNode> ends, List<AffineNode> all) {
    List<AffineNode> order = new ArrayList<>();
    BitSet placed = new BitSet();
    for (AffineNode end : ends) {
      ExprWalk.postOrder(
          end,
          node -> parents(node, all),
          node -> node.isSource() && node != end || placed.get(node.id()),
          node -> {
            placed.set(node.id());
            order.add(node);
          });
    }
    return order;
  }

  private static List<AffineNode> parents(AffineNode node, List<AffineNode> all) {
    List<AffineNode> parents = new ArrayList<>(node.parents().length);
    for (int parent : node.parents()) {
      parents.add(all.get(parent));
    }
    return parents;
  }

  /** An order changed so that some nodes, which no others read, come in the sequence given. */
  static List<AffineNode> withSequence(
      List<AffineNode> order, List<AffineNode> sequence, List<AffineNode> all) {
    BitSet fixed = new BitSet();
    sequence.forEach(node -> fixed.set(node.id()));
    Iterator<AffineNode> others = order.stream().filter(node -> !fixed.get(node.id())).iterator();
    List<AffineNode> merged = new ArrayList<>();
    BitSet placed = new BitSet();
    for (AffineNode end : sequence) {
      for (int parent : end.parents()) {
        while (!all.get(parent).isSource() && !placed.get(parent)) {
          AffineNode next = others.next();
          placed.set(next.id());
          merged.add(next);
        }
      }
      merged.add(end);
    }
    return merged;
  }
}
