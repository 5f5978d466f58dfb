package org.otolith.bugs.internal.compile;

import java.util.Arrays;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.bugs.internal.data.NumberArray;
import org.otolith.bugs.internal.library.ArrayValue;
import org.otolith.bugs.internal.library.UnrollingLimit;
import org.otolith.bugs.internal.syntax.Statement.Assignment;
import org.otolith.graph.Expr;
import org.otolith.language.Mistake;

/** All that bears one name: its extents, its data, and the definition that each cell belongs to. */
final class NodeArray {
  private final String name;
  private int @Nullable [] extents;
  private @Nullable NumberArray data;
  private @Nullable Expr[] cells = new @Nullable Expr[0];
  private @Nullable Definition[] owners = new @Nullable Definition[0];

  NodeArray(String name) {
    this.name = name;
  }

  String name() {
    return name;
  }

  boolean hasExtents() {
    return extents != null;
  }

  int[] extents() {
    int[] known = extents;
    if (known == null) {
      throw new Mistake(name + " is never defined: the loops around its definition are empty");
    }
    return known;
  }

  int size() {
    return cells.length;
  }

  void allocate(int[] given, UnrollingLimit work) {
    int size = work.spend(Arrays.stream(given).asDoubleStream().reduce(1, (a, b) -> a * b));
    extents = given;
    cells = new @Nullable Expr[size];
    owners = new @Nullable Definition[size];
  }

  /** Takes its extents, unless they were declared, and its known values from the data. */
  void supply(NumberArray given, UnrollingLimit work) {
    if (!hasExtents()) {
      allocate(given.extents(), work);
    } else if (!Arrays.equals(ArrayValue.dropped(given.extents()), ArrayValue.dropped(extents()))) {
      throw new Mistake(
          name
              + " is declared as "
              + ArrayValue.describe(extents())
              + ", but "
              + given.location()
              + " gives "
              + ArrayValue.describe(given.extents()));
    }
    data = given;
  }

  /** The value that the data give to a cell; NaN if none. */
  double datum(int offset) {
    NumberArray given = data;
    return given == null ? Double.NaN : given.values()[offset];
  }

  /** Throws if the data give it something other than numbers. */
  void requireNumbers() {
    NumberArray given = data;
    if (given != null && !given.faults().isEmpty()) {
      throw new InputException(given.faults());
    }
  }

  boolean isObserved(int offset) {
    return !Double.isNaN(datum(offset));
  }

  Optional<Location> dataLocation() {
    NumberArray given = data;
    return given == null ? Optional.empty() : Optional.of(given.location());
  }

  /** The cell's expression, if it is a datum or has been worked out. */
  @Nullable
  Expr cell(int offset) {
    if (cells[offset] == null && isObserved(offset)) {
      cells[offset] = Expr.of(datum(offset));
    }
    return cells[offset];
  }

  void set(int offset, Expr value) {
    cells[offset] = value;
  }

  @Nullable
  Definition owner(int offset) {
    return owners[offset];
  }

  /** Gives a cell to a definition. */
  void claim(int offset, Definition definition) {
    Definition other = owners[offset];
    if (other != null) {
      throw new Mistake(nameOf(offset) + " is defined twice" + definition.clashWith(other));
    }
    if (isObserved(offset) && definition.relation() instanceof Assignment) {
      throw new Mistake(
          nameOf(offset)
              + " is computed with '<-', but the data give it the value "
              + Numbers.format(datum(offset))
              + "; drop it from the data, or make it NA");
    }
    owners[offset] = definition;
  }

  /** A cell's indices, counted from 1; none if it is the only one. */
  int[] position(int offset) {
    int[] position = new int[size() == 1 ? 0 : extents().length];
    int rest = offset;
    for (int d = 0; d < position.length; d++) {
      position[d] = rest % extents()[d] + 1;
      rest /= extents()[d];
    }
    return position;
  }

  /** A cell's name as JAGS gives it: {@code N[3,12]}, or plain {@code N} if it is the only one. */
  String nameOf(int offset) {
    StringBuilder text = new StringBuilder(name);
    for (int index : position(offset)) {
      text.append(text.length() == name.length() ? '[' : ',').append(index);
    }
    return size() == 1 ? name : text.append(']').toString();
  }
}
