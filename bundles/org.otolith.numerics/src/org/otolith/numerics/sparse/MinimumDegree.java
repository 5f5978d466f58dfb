package org.otolith.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Orders a pattern's coordinates so that its factor fills in little, by always eliminating the one
 * with the fewest neighbours (George and Liu 1989, SIAM Review 31). A coordinate waits until all
 * that are derived from it have gone.
 */
final class MinimumDegree {
  /** The coordinate that is eliminated at each place. */
  final int[] order;

  /** The neighbours that each had then, which are the rows of its column in the factor. */
  final int[][] neighboursAtElimination;

  private final @Nullable IntSet[] neighbours;
  private final List<List<Integer>> parents = new ArrayList<>();
  private final int[] childrenLeft;
  private final PriorityQueue<Long> ready = new PriorityQueue<>();

  /** The latest place whose elimination made a clique that has each coordinate in it. */
  private final int[] latestClique;

  MinimumDegree(SparsePattern pattern) {
    int size = pattern.size();
    order = new int[size];
    neighboursAtElimination = new int[size][];
    neighbours = new @Nullable IntSet[size];
    Arrays.setAll(neighbours, i -> new IntSet());
    childrenLeft = new int[size];
    latestClique = new int[size];
    Arrays.fill(latestClique, -1);
    for (int k = 0; k < pattern.rows().length; k++) {
      join(pattern.rows()[k], pattern.columns()[k]);
    }
    IntStream.range(0, pattern.derived()).forEach(i -> parents.add(new ArrayList<>()));
    for (int k = 0; k < pattern.children().length; k++) {
      join(pattern.children()[k], pattern.parents()[k]);
      parents.get(pattern.children()[k] - pattern.free()).add(pattern.parents()[k]);
      childrenLeft[pattern.parents()[k]]++;
    }
    IntStream.range(0, size).forEach(this::offer);
    for (int place = 0; place < size; place++) {
      order[place] = takeLeast();
      if (order[place] >= pattern.free()) {
        parents.get(order[place] - pattern.free()).forEach(parent -> childrenLeft[parent]--);
      }
      eliminate(place);
    }
  }

  private IntSet neighboursOf(int coordinate) {
    return Objects.requireNonNull(neighbours[coordinate]);
  }

  private void join(int one, int other) {
    if (one != other) {
      neighboursOf(one).add(other);
      neighboursOf(other).add(one);
    }
  }

  private void offer(int coordinate) {
    if (childrenLeft[coordinate] == 0) {
      ready.add((long) neighboursOf(coordinate).size() << 32 | coordinate);
    }
  }

  /** The queue keeps offers that are out of date; they are passed over here. */
  private int takeLeast() {
    while (true) {
      long offer = ready.remove();
      IntSet set = neighbours[(int) offer];
      if (set != null && set.size() == offer >> 32) {
        return (int) offer;
      }
    }
  }

  private void eliminate(int place) {
    int[] clique = neighboursOf(order[place]).toArray();
    neighboursAtElimination[place] = clique;
    neighbours[order[place]] = null;
    // Those that were in the last clique too are joined already, which spares most of the work.
    for (int member : clique) {
      neighboursOf(member).remove(order[place]);
      for (int k = 0; (place == 0 || latestClique[member] != place - 1) && k < clique.length; k++) {
        join(member, clique[k]);
      }
    }
    for (int member : clique) {
      latestClique[member] = place;
      offer(member);
    }
  }
}
