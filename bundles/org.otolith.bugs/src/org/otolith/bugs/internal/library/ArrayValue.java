package org.otolith.bugs.internal.library;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.base.Numbers;
import org.otolith.graph.Expr;
import org.otolith.language.Mistake;

/** An array of expressions, with the first index moving fastest. A scalar is a vector of one. */
public final class ArrayValue {
  private static final int[] SCALAR = {1};
  private static final int SHOWN = 6;

  private final Expr[] cells;
  private final int[] extents;

  /** Takes the arrays as they are, without copying. */
  public ArrayValue(Expr[] cells, int... extents) {
    this.cells = cells;
    this.extents = extents;
  }

  /** A scalar or a vector. */
  public static ArrayValue of(Expr... cells) {
    return new ArrayValue(cells, cells.length == 1 ? SCALAR : new int[] {cells.length});
  }

  /** A vector whose cells come from their positions, counted from 0. */
  public static ArrayValue vector(int length, IntFunction<Expr> cell) {
    Expr[] cells = new Expr[length];
    Arrays.setAll(cells, cell);
    return of(cells);
  }

  /** The extents other than 1, by which BUGS decides whether arrays conform. */
  public static int[] dropped(int[] extents) {
    if (extents.length == 1) {
      return extents;
    }
    int[] kept = Arrays.stream(extents).filter(extent -> extent != 1).toArray();
    return kept.length == 0 ? SCALAR : kept;
  }

  /** Such as {@code a 3 x 4 array}. */
  public static String describe(int[] extents) {
    if (extents.length == 1) {
      return extents[0] == 1 ? "a single value" : "a vector of " + extents[0];
    }
    return Arrays.stream(extents)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(" x ", "a ", " array"));
  }

  /** The number of cells. */
  public int size() {
    return cells.length;
  }

  /** The cell at a position, counted from 0. */
  public Expr get(int position) {
    return cells[position];
  }

  /** A copy of the cells. */
  public Expr[] cells() {
    return cells.clone();
  }

  /** The size of each dimension; not to be changed. */
  public int[] extents() {
    return extents;
  }

  /** The same cells in another shape. */
  public ArrayValue shaped(int... others) {
    return new ArrayValue(cells, others);
  }

  /** Whether it has the same shape as these extents, but for those of 1. */
  public boolean conforms(int[] others) {
    return Arrays.equals(dropped(extents), dropped(others));
  }

  /** Whether it depends on no unknown. */
  public boolean isConstant() {
    for (Expr cell : cells) {
      if (!cell.isConstant()) {
        return false;
      }
    }
    return true;
  }

  /** Its one cell, or a mistake that names it as given. */
  public Expr scalar(String what) {
    if (cells.length != 1) {
      throw new Mistake(what + " must be a single value, but is " + describe(extents));
    }
    return cells[0];
  }

  /** Its cells if it is a vector that is not empty, or a mistake that names it as given. */
  public Expr[] vectorCells(String what) {
    if (dropped(extents).length > 1 || cells.length == 0) {
      throw new Mistake(what + " must be a vector of values, but is " + describe(extents));
    }
    return cells();
  }

  /** Its cells as whole numbers known before sampling, or a mistake that names it as given. */
  public int[] integers(Object what) {
    int[] integers = new int[cells.length];
    for (int k = 0; k < cells.length; k++) {
      if (!cells[k].isConstant()) {
        throw new Mistake(what + " depends on an unknown, but must be fixed by the data");
      }
      double value = cells[k].constant();
      if (!(Math.abs(value - Math.rint(value)) < 1e-8 && Math.abs(value) <= Integer.MAX_VALUE)) {
        throw new Mistake(
            what
                + " is "
                + Numbers.format(value)
                + ", but must be a whole number of at most 9 digits");
      }
      integers[k] = (int) Math.rint(value);
    }
    return integers;
  }

  @Override
  public String toString() {
    String shown =
        Stream.of(cells).limit(SHOWN).map(ArrayValue::show).collect(Collectors.joining(", "));
    return cells.length == 1 ? shown : "c(" + shown + (cells.length > SHOWN ? ", ...)" : ")");
  }

  private static String show(Expr cell) {
    return cell.isConstant() ? Numbers.format(cell.constant(), 6) : cell.toString();
  }
}
