package org.otolith.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.data.internal.Dates;
import org.otolith.data.internal.Decimals;
import org.otolith.data.internal.PackedCells;

/** One column of a {@link Table}. Rows count from 0. It is immutable. */
public final class Column {
  private final String name;
  private final PackedCells cells;
  private final Origin origin;
  private final @Nullable Problem doubt;

  /** Where the rows came from. */
  record Origin(String file, int headerLine, int[] lines) {}

  Column(String name, PackedCells cells, Origin origin, @Nullable Problem doubt) {
    this.name = name;
    this.cells = cells;
    this.origin = origin;
    this.doubt = doubt;
  }

  /** The heading, as the file has it. */
  public String name() {
    return name;
  }

  /** The number of rows. */
  public int size() {
    return cells.size();
  }

  /** Whether a row has no value here. */
  public boolean isMissing(int row) {
    return cells.isEmpty(row);
  }

  /** A cell as a label, without stray spaces; empty if missing. Match by {@link Names#key}. */
  public String text(int row) {
    return cells.get(row);
  }

  /**
   * A cell as a finite number; NaN if missing.
   *
   * @throws InputException if it is something else, or the column's decimal mark is in doubt
   */
  public double number(int row) {
    Problem unsettled = doubt;
    if (unsettled != null) {
      throw new InputException(List.of(unsettled));
    }
    double value = Decimals.parse(text(row));
    if (Double.isNaN(value) && !isMissing(row)) {
      throw wrong(
          row, "is not a number; correct it or, if it means no value, list it under 'missing'");
    }
    return value;
  }

  /**
   * A cell as a whole number, such as a year or an age. A date gives its year.
   *
   * @throws InputException if it is missing or something else
   */
  public int integer(int row) {
    if (isMissing(row)) {
      throw new InputException(
          location(row),
          "column " + Names.quote(name) + " has no value here; fill it in or remove the row");
    }
    double value = Decimals.parse(text(row));
    if (!Decimals.isWhole(value)) {
      return Dates.year(text(row))
          .orElseThrow(() -> wrong(row, "is not a whole number; correct it"));
    }
    return (int) (doubt == null ? value : number(row));
  }

  /** Whether the column has values, and all of them are numbers. */
  public boolean isNumeric() {
    boolean any = false;
    for (int row = 0; row < size(); row++) {
      if (!isMissing(row)) {
        if (!Decimals.isNumber(text(row))) {
          return false;
        }
        any = true;
      }
    }
    return any;
  }

  /** The different labels, by {@link Names#key}, as and in the order that they first appear. */
  public List<String> distinct() {
    Set<String> seen = new HashSet<>();
    List<String> labels = new ArrayList<>();
    for (int row = 0; row < size(); row++) {
      if (!isMissing(row) && seen.add(Names.key(text(row)))) {
        labels.add(text(row));
      }
    }
    return labels;
  }

  /** The line of the file on which a row stands. */
  public Location location(int row) {
    return Location.of(origin.file(), origin.lines()[row]);
  }

  @Nullable
  Problem doubt() {
    return doubt;
  }

  Column named(String newName) {
    return new Column(newName, cells, origin, doubt);
  }

  Column select(int[] rows, Origin selected) {
    PackedCells kept = new PackedCells();
    for (int row : rows) {
      kept.add(text(row));
    }
    kept.trim();
    return new Column(name, kept, selected, doubt);
  }

  private InputException wrong(int row, String complaint) {
    return new InputException(
        location(row),
        Names.quote(text(row)) + " in column " + Names.quote(name) + " " + complaint);
  }

  @Override
  public String toString() {
    return name;
  }
}
