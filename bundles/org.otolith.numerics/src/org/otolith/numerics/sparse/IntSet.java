package org.otolith.numerics.sparse;

/** A hash set of numbers from 0, without the boxing that would dominate an ordering's time. */
final class IntSet {
  private static final int EMPTY = 0;
  private static final int REMOVED = -1;

  /** Each member plus 1. */
  private int[] slots = new int[8];

  private int size;
  private int used;

  int size() {
    return size;
  }

  void add(int member) {
    int slot = find(member);
    if (slots[slot] == EMPTY) {
      slots[slot] = member + 1;
      size++;
      if (2 * ++used > slots.length) {
        rebuild();
      }
    }
  }

  void remove(int member) {
    int slot = find(member);
    if (slots[slot] != EMPTY) {
      slots[slot] = REMOVED;
      size--;
    }
  }

  int[] toArray() {
    int[] members = new int[size];
    int count = 0;
    for (int slot : slots) {
      if (slot > 0) {
        members[count++] = slot - 1;
      }
    }
    return members;
  }

  private int find(int member) {
    int mask = slots.length - 1;
    int slot = member * 0x9E3779B1 >>> Integer.numberOfLeadingZeros(mask);
    while (slots[slot] != EMPTY && slots[slot] != member + 1) {
      slot = slot + 1 & mask;
    }
    return slot;
  }

  private void rebuild() {
    int[] members = toArray();
    slots = new int[8 * Integer.highestOneBit(size + 1)];
    used = size;
    for (int member : members) {
      slots[find(member)] = member + 1;
    }
  }
}
