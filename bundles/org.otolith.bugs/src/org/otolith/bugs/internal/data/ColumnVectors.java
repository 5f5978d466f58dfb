package org.otolith.bugs.internal.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problems;
import org.otolith.data.Column;
import org.otolith.data.Table;

/** Turns each column of a table into a vector of its name. */
final class ColumnVectors {
  /** What R calls a first column without a name, and what many users call a predictor. */
  private static final String ROW_NAMES = "X";

  private static final int EARLIEST_YEAR = 1500;
  private static final int LATEST_YEAR = 2500;

  private ColumnVectors() {}

  static Map<String, NumberArray> of(Table table, Problems problems) {
    problems.addAll(table.notes());
    Map<String, NumberArray> arrays = new LinkedHashMap<>();
    for (Column column : table.columns()) {
      NumberArray vector = vector(column, table.location());
      boolean mayBeRowNames = arrays.isEmpty() && column.name().equals(ROW_NAMES);
      if (mayBeRowNames && numbersTheRows(vector.values())) {
        offer(arrays, ROW_NAMES, vector);
        continue;
      }
      if (arrays.containsKey(column.name())) {
        problems.warning(
            table.location(), column.name() + " is given twice; the later values are used");
      }
      arrays.put(column.name(), vector);
      if (mayBeRowNames && areYears(vector.values())) {
        offer(arrays, "year", vector);
      }
    }
    return arrays;
  }

  /** The key is no name of a node, so that it displaces nothing that another file gives. */
  private static void offer(Map<String, NumberArray> arrays, String name, NumberArray vector) {
    arrays.put(name + " of " + vector.location().file(), vector.asFallbackFor(name));
  }

  /** A column of text is an error only if the model uses it. */
  private static NumberArray vector(Column column, Location header) {
    double[] values = new double[column.size()];
    try {
      Arrays.setAll(values, row -> number(column, row));
      return NumberArray.vector(header, values);
    } catch (InputException e) {
      return NumberArray.unusable(header, e.problems());
    }
  }

  private static double number(Column column, int row) {
    return switch (column.text(row)) {
      case "TRUE", "True", "true" -> 1;
      case "FALSE", "False", "false" -> 0;
      default -> column.number(row);
    };
  }

  private static boolean numbersTheRows(double[] values) {
    return values.length > 0
        && (values[0] == 0 || values[0] == 1)
        && IntStream.range(0, values.length).allMatch(row -> values[row] == values[0] + row);
  }

  private static boolean areYears(double[] values) {
    return values.length > 0
        && DoubleStream.of(values)
            .allMatch(x -> x == Math.rint(x) && x >= EARLIEST_YEAR && x <= LATEST_YEAR);
  }
}
