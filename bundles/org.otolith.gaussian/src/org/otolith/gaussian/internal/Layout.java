package org.otolith.gaussian.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A block's nodes in order, each given a register for as long as a later one reads it. */
final class Layout {
  /** A node, with the registers that its step writes and reads, and how many are then in use. */
  record Placed(Node node, int target, int width, int[] sources) {}

  private final List<Placed> placed = new ArrayList<>();
  private final Map<Integer, Integer> lastReader = new HashMap<>();
  private final Map<Integer, Integer> registers = new HashMap<>();
  private final BitSet taken = new BitSet();
  private double cost;

  Layout(List<Node> order, List<Node> all) {
    for (int position = 0; position < order.size(); position++) {
      for (int parent : order.get(position).parents()) {
        lastReader.put(parent, position);
      }
    }
    for (int position = 0; position < order.size(); position++) {
      for (int parent : order.get(position).parents()) {
        if (!registers.containsKey(parent)) {
          place(all.get(parent), position);
        }
      }
      place(order.get(position), position);
    }
  }

  List<Placed> placed() {
    return placed;
  }

  /** Roughly the multiplications in one run of the filter. */
  double cost() {
    return cost;
  }

  private void place(Node node, int position) {
    int[] parents = node.parents();
    int[] sources = new int[parents.length];
    int width = taken.length();
    int target = -1;
    for (int i = 0; i < parents.length; i++) {
      sources[i] = registers.getOrDefault(parents[i], -1);
      if (lastReader.getOrDefault(parents[i], -1) == position) {
        taken.clear(sources[i]);
        target = target < 0 ? sources[i] : Math.min(target, sources[i]);
      }
    }
    if (node.kind() == Step.Kind.DEFINE || node.kind() == Step.Kind.DIFFUSE) {
      target = target < 0 ? taken.nextClearBit(0) : target;
      width = Math.max(width, target + 1);
      taken.set(target, lastReader.containsKey(node.id()));
      registers.put(node.id(), target);
    }
    cost += (double) width * (parents.length + (node.kind() == Step.Kind.OBSERVE ? width : 1));
    placed.add(new Placed(node, target, width, sources));
  }
}
