package org.otolith.numerics.sparse;

/**
 * Where a quadratic form has entries. Its first coordinates are free. Each of the others is
 * <em>derived</em>: a linear function of some coordinates before it.
 *
 * <p>The matrix that is meant is the one in the free coordinates alone, once the derived ones are
 * substituted. That may be dense where this pattern is sparse, as when each year's stock is a
 * function of all earlier years' noise.
 *
 * @param free the number of free coordinates
 * @param derived the number of derived ones
 * @param rows one coordinate of each entry; an entry off the diagonal is listed once
 * @param columns the other coordinate of each entry
 * @param children for each slope, the derived coordinate that it belongs to
 * @param parents for each slope, the coordinate that it multiplies
 */
public record SparsePattern(
    int free, int derived, int[] rows, int[] columns, int[] children, int[] parents) {

  /** The number of coordinates. */
  public int size() {
    return free + derived;
  }

  /** The number of values that fill it: the entries, and after them the slopes. */
  public int values() {
    return rows.length + children.length;
  }
}
