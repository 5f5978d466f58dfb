package org.otolith.gaussian.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/**
 * Orders in which a block's nodes might be filtered. No one rule holds few states at once for every
 * way of writing a model, so several are tried. Sources are left out: each waits for its first use.
 */
final class Orders {
  private static final Comparator<Node> BY_DEPTH =
      Comparator.comparingInt(Node::depth)
          .thenComparing(node -> node.kind() != Step.Kind.OBSERVE)
          .thenComparingInt(Node::id);

  private static final Comparator<Node> AS_WRITTEN =
      Comparator.comparingInt(Node::latest).thenComparing(BY_DEPTH);

  private Orders() {}

  /** The candidates: year by year, as the variables were made, and as the ends need them. */
  static List<List<Node>> candidates(List<Node> block, List<Node> all) {
    BitSet read = new BitSet();
    for (Node node : block) {
      for (int parent : node.parents()) {
        read.set(parent);
      }
    }
    List<Node> inner =
        block.stream().filter(node -> !node.isSource() || !read.get(node.id())).toList();
    List<Node> ends = inner.stream().filter(node -> !read.get(node.id())).toList();
    return List.of(
        inner.stream().sorted(BY_DEPTH).toList(),
        inner.stream().sorted(AS_WRITTEN).toList(),
        onDemand(ends, all));
  }

  private static List<Node> onDemand(List<Node> ends, List<Node> all) {
    List<Node> order = new ArrayList<>();
    BitSet placed = new BitSet();
    for (Node end : ends) {
      PostOrder.walk(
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

  private static List<Node> parents(Node node, List<Node> all) {
    List<Node> parents = new ArrayList<>(node.parents().length);
    for (int parent : node.parents()) {
      parents.add(all.get(parent));
    }
    return parents;
  }

  /** An order changed so that some nodes, which no others read, come in the sequence given. */
  static List<Node> withSequence(List<Node> order, List<Node> sequence, List<Node> all) {
    BitSet fixed = new BitSet();
    sequence.forEach(node -> fixed.set(node.id()));
    Iterator<Node> others = order.stream().filter(node -> !fixed.get(node.id())).iterator();
    List<Node> merged = new ArrayList<>();
    BitSet placed = new BitSet();
    for (Node end : sequence) {
      for (int parent : end.parents()) {
        while (!all.get(parent).isSource() && !placed.get(parent)) {
          Node next = others.next();
          placed.set(next.id());
          merged.add(next);
        }
      }
      merged.add(end);
    }
    return merged;
  }
}
