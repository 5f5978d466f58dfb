package org.otolith.bugs.internal.compile;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.bugs.internal.library.ArrayValue;

/** The cells that indices pick out of an array: for each dimension, positions counted from 1. */
record ArraySubset(int[][] indices) {
  private static int[] upTo(int extent) {
    int[] all = new int[extent];
    Arrays.setAll(all, i -> i + 1);
    return all;
  }

  static ArraySubset whole(int[] extents) {
    return new ArraySubset(
        Arrays.stream(extents).mapToObj(ArraySubset::upTo).toArray(int[][]::new));
  }

  /** The number of cells, as a double since it may be vast. */
  double size() {
    double size = 1;
    for (int[] index : indices) {
      size *= index.length;
    }
    return size;
  }

  int[] shape() {
    int[] lengths = new int[indices.length];
    Arrays.setAll(lengths, d -> indices[d].length);
    return ArrayValue.dropped(lengths);
  }

  boolean isWithin(int[] extents) {
    for (int d = 0; d < indices.length; d++) {
      for (int position : indices[d]) {
        if (position < 1 || position > extents[d]) {
          return false;
        }
      }
    }
    return true;
  }

  /** Where the selection's cell k, counted from 0, lies in an array of these extents. */
  int offset(int k, int[] extents) {
    int offset = 0;
    int stride = 1;
    int rest = k;
    for (int d = 0; d < indices.length; d++) {
      offset += stride * (indices[d][rest % indices[d].length] - 1);
      rest /= indices[d].length;
      stride *= extents[d];
    }
    return offset;
  }

  /** Such as {@code [3,1:4]}. */
  @Override
  public String toString() {
    return Stream.of(indices).map(ArraySubset::show).collect(Collectors.joining(",", "[", "]"));
  }

  private static String show(int[] index) {
    int last = index.length - 1;
    if (last <= 0) {
      return last < 0 ? "" : String.valueOf(index[0]);
    }
    if (IntStream.range(0, last).allMatch(k -> index[k + 1] == index[k] + 1)) {
      return index[0] + ":" + index[last];
    }
    return IntStream.of(index)
        .limit(6)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(",", "c(", last < 6 ? ")" : ",...)"));
  }
}
