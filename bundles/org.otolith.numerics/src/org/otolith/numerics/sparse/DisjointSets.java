package org.otolith.numerics.sparse;

import java.util.stream.IntStream;

/** Disjoint sets of the numbers from 0, which start apart. */
public final class DisjointSets {
  private final int[] earlier;

  /** Makes a set of each number below the size. */
  public DisjointSets(int size) {
    earlier = IntStream.range(0, size).toArray();
  }

  /** Merges the sets of two numbers. */
  public void join(int one, int other) {
    int left = first(one);
    int right = first(other);
    earlier[Math.max(left, right)] = Math.min(left, right);
  }

  /** The least member of a number's set. */
  public int first(int member) {
    int at = member;
    while (earlier[at] != at) {
      earlier[at] = earlier[earlier[at]];
      at = earlier[at];
    }
    return at;
  }
}
