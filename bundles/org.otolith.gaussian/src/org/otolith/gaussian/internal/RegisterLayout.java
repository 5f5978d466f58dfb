package org.otolith.gaussian.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A block's nodes in order, each given a register for as long as a later one reads it. */
final class RegisterLayout {
  /** A node, with the registers that its step writes and reads, and how many are then in use. */
  record Placed(AffineNode node, int target, int width, int[] sources) {}

  /**
   * Notes by node, which one layout after another writes, so that none costs more than its block.
   */
  record Notes(int[] lastReaders, int[] registers) {
    Notes(int nodes) {
      this(new int[nodes], new int[nodes]);
    }
  }

  private static final int NONE = -1;

  private final List<AffineNode> order;
  private final List<Placed> placed = new ArrayList<>();
  private final BitSet taken = new BitSet();
  private double cost;

  RegisterLayout(List<AffineNode> order, List<AffineNode> all, Notes notes) {
    this.order = order;
    for (int position = 0; position < order.size(); position++) {
      AffineNode node = order.get(position);
      if (isStored(node)) {
        notes.lastReaders[node.id()] = NONE;
      }
      for (int parent : node.parents()) {
        notes.lastReaders[parent] = position;
        notes.registers[parent] = NONE;
      }
    }
    for (int position = 0; position < order.size(); position++) {
      for (int parent : order.get(position).parents()) {
        if (notes.registers[parent] == NONE) {
          place(all.get(parent), position, notes);
        }
      }
      place(order.get(position), position, notes);
    }
  }

  List<AffineNode> order() {
    return order;
  }

  List<Placed> placed() {
    return placed;
  }

  /** Roughly the multiplications in one run of the filter. */
  double cost() {
    return cost;
  }

  private static boolean isStored(AffineNode node) {
    return node.kind() == FilterStep.Kind.DEFINE || node.kind() == FilterStep.Kind.DIFFUSE;
  }

  private void place(AffineNode node, int position, Notes notes) {
    int[] parents = node.parents();
    int[] sources = new int[parents.length];
    int width = taken.length();
    int target = -1;
    for (int i = 0; i < parents.length; i++) {
      sources[i] = notes.registers[parents[i]];
      if (notes.lastReaders[parents[i]] == position) {
        taken.clear(sources[i]);
        target = target < 0 ? sources[i] : Math.min(target, sources[i]);
      }
    }
    if (isStored(node)) {
      target = target < 0 ? taken.nextClearBit(0) : target;
      width = Math.max(width, target + 1);
      taken.set(target, notes.lastReaders[node.id()] != NONE);
      notes.registers[node.id()] = target;
    }
    cost +=
        (double) width * (parents.length + (node.kind() == FilterStep.Kind.OBSERVE ? width : 1));
    placed.add(new Placed(node, target, width, sources));
  }
}
