package org.otolith.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.base.Release;
import org.otolith.data.internal.AgeLabels;
import org.otolith.data.internal.Dates;
import org.otolith.data.internal.Decimals;
import org.otolith.data.internal.Headings;
import org.otolith.data.internal.MissingCodes;
import org.otolith.data.internal.PackedCells;

/** One column of a {@link Table}. Rows count from 0. It is immutable. */
public final class Column {
  private final String name;
  private final Description description;
  private final PackedCells cells;
  private final BitSet plusGroups;
  private final Origin origin;

  /** What the file says of a whole column, which outlasts renaming and filtering. */
  record Description(String heading, String unit, @Nullable Problem doubt) {}

  Column(
      String name, Description description, PackedCells cells, BitSet plusGroups, Origin origin) {
    this.name = name;
    this.description = description;
    this.cells = cells;
    this.plusGroups = plusGroups;
    this.origin = origin;
  }

  /** The heading, as the file has it. */
  public String name() {
    return name;
  }

  /**
   * The heading in the file, even where the column has since been given the name of its role.
   *
   * @since 1.1
   */
  public String heading() {
    return description.heading();
  }

  /**
   * The unit that the file states, as in {@code Mass (g)}, {@code mass_g} or a row of units; empty
   * if it states none.
   *
   * @since 1.1
   */
  public String unit() {
    return description.unit();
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
    TableUse use = origin.use();
    if (use != null) {
      use.noteReading(this);
    }
    return cells.get(row);
  }

  /**
   * A cell as a finite number; NaN if missing.
   *
   * @throws InputException if it is something else, or the column's decimal mark is in doubt
   */
  public double number(int row) {
    Problem unsettled = doubt();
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
      OptionalInt year = Dates.year(text(row));
      return year.isPresent()
          ? year.getAsInt()
          : writtenAges(row)
              .orElseThrow(() -> wrong(row, "is not a whole number; correct it"))
              .first();
    }
    return (int) (doubt() == null ? value : number(row));
  }

  /**
   * The ages of a cell that stands for more than one, such as {@code 8+} or {@code 4-6}, of which
   * {@link #integer} gives the youngest. It is empty for any other cell.
   *
   * @since 1.1
   */
  public Optional<AgeGroup> ageGroup(int row) {
    if (origin.predates(Release.V1_1)) {
      return Optional.empty();
    }
    return plusGroups.get(row)
        ? Optional.of(AgeGroup.from(integer(row)))
        : writtenAges(row).filter(ages -> ages.last() > ages.first());
  }

  private Optional<AgeGroup> writtenAges(int row) {
    String text = cells.get(row);
    boolean plain = Decimals.isNumber(text) && text.charAt(0) != '+';
    return plain || origin.predates(Release.V1_1) || !Headings.namesAges(name)
        ? Optional.empty()
        : AgeLabels.parse(text);
  }

  /** Whether the column has values, and all of them are numbers. */
  public boolean isNumeric() {
    boolean any = false;
    for (int row = 0; row < size(); row++) {
      if (!isMissing(row)) {
        if (!Decimals.isNumber(cell(row))
            && (!isUncalculated(row) || origin.predates(Release.V1_1))) {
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
    return description.doubt();
  }

  /** A cell's text, read without counting as a use of the column. */
  String cell(int row) {
    return cells.get(row);
  }

  boolean isMarkedAsPlusGroup(int row) {
    return plusGroups.get(row);
  }

  Column withOrigin(Origin other) {
    return new Column(name, description, cells, plusGroups, other);
  }

  Column named(String newName) {
    return new Column(newName, description, cells, plusGroups, origin);
  }

  Column select(int[] rows, Origin selected) {
    PackedCells kept = new PackedCells();
    BitSet keptMarks = new BitSet();
    for (int row : rows) {
      keptMarks.set(kept.size(), plusGroups.get(row));
      kept.add(cell(row));
    }
    kept.trim();
    return new Column(name, description, kept, keptMarks, selected);
  }

  private boolean isUncalculated(int row) {
    return MissingCodes.UNCALCULATED.equals(cell(row));
  }

  private InputException wrong(int row, String complaint) {
    if (isUncalculated(row)) {
      return new InputException(
          location(row),
          "the formula in column "
              + Names.quote(name)
              + " is not calculated, so the workbook does not hold its result; open the workbook in a spreadsheet program, recalculate it and save it");
    }
    return new InputException(
        location(row),
        Names.quote(text(row)) + " in column " + Names.quote(name) + " " + complaint);
  }

  @Override
  public String toString() {
    return name;
  }
}
