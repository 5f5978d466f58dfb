package org.otolith.bugs.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.language.Token.Kind;
import org.otolith.language.Tokens;

/**
 * Reads WinBUGS's rectangular format: headings such as {@code x[] Y[,1] Y[,2]}, rows of values, and
 * {@code END}. The rows run along each array's first index.
 */
final class RectangularParser {
  /** One column of an array, with its indices after the first, counted from 1. */
  private record Heading(Location location, String name, List<Integer> indices) {
    @Override
    public String toString() {
      return indices.stream().map(i -> "," + i).collect(Collectors.joining("", name + "[", "]"));
    }
  }

  private final Tokens tokens;
  private final RValueParser numbers;
  private final List<Heading> headings = new ArrayList<>();

  RectangularParser(Tokens tokens, RValueParser numbers) {
    this.tokens = tokens;
    this.numbers = numbers;
  }

  static boolean isAtHeading(Tokens tokens) {
    return tokens.peek().kind() == Kind.NAME && tokens.peekSecond().is("[");
  }

  Map<String, NumberArray> read() {
    Map<String, List<Integer>> columns = new LinkedHashMap<>();
    while (isAtHeading(tokens)) {
      Heading heading = heading();
      columns.computeIfAbsent(heading.name(), name -> new ArrayList<>()).add(headings.size());
      headings.add(heading);
    }
    double[] cells = cells();
    Map<String, NumberArray> arrays = new LinkedHashMap<>();
    columns.forEach((name, own) -> arrays.put(name, array(own, cells)));
    return arrays;
  }

  private Heading heading() {
    Location location = tokens.location();
    String name = tokens.take().text();
    tokens.take();
    List<Integer> indices = new ArrayList<>();
    while (tokens.accept(",")) {
      if (!tokens.peek().text().matches("[1-9]\\d{0,8}")) {
        throw tokens.expected("an index from 1 upwards, as in " + name + "[,1]");
      }
      indices.add(Integer.valueOf(tokens.take().text()));
    }
    if (!tokens.accept("]")) {
      throw tokens.expected("a heading whose first index is empty, as in x[] or Y[,1]");
    }
    return new Heading(location, name, indices);
  }

  /**
   * The values, row after row. A long row may run over several lines, if all rows do alike: a value
   * that was left blank would otherwise move all those after it.
   */
  private double[] cells() {
    DoubleStream.Builder cells = DoubleStream.builder();
    int linesOfFirstRow = 0;
    while (!atEndOfTable()) {
      Location start = tokens.location();
      int count = 0;
      int lines = 0;
      do {
        for (int line = tokens.peek().line(); !atEndOfTable() && tokens.peek().line() == line; ) {
          cells.add(numbers.plainNumber());
          count++;
        }
        lines++;
      } while (count < headings.size() && lines != linesOfFirstRow && !atEndOfTable());
      if (count != headings.size() || linesOfFirstRow > 0 && lines != linesOfFirstRow) {
        throw new InputException(
            start,
            "this row does not have one value for each of the "
                + Numbers.count(headings.size(), "heading")
                + "; write NA for a missing value, and start each row on a new line");
      }
      linesOfFirstRow = lines;
    }
    if (linesOfFirstRow == 0) {
      throw tokens.expected("rows of values below the headings");
    }
    tokens.accept("END");
    return cells.build().toArray();
  }

  private boolean atEndOfTable() {
    return tokens.atEnd() || tokens.peek().is("END");
  }

  private NumberArray array(List<Integer> columns, double[] cells) {
    int rows = cells.length / headings.size();
    int[] extents = extents(columns.stream().map(headings::get).toList(), rows);
    double[] values = new double[rows * columns.size()];
    for (int column : columns) {
      List<Integer> indices = headings.get(column).indices();
      int offset = 0;
      for (int d = indices.size(); d > 0; d--) {
        offset = offset * extents[d] + indices.get(d - 1) - 1;
      }
      for (int row = 0; row < rows; row++) {
        values[offset * rows + row] = cells[row * headings.size() + column];
      }
    }
    return new NumberArray(headings.get(columns.get(0)).location(), values, extents);
  }

  /** The size of an array whose headings must name each of its columns once. */
  private static int[] extents(List<Heading> own, int rows) {
    Heading first = own.get(0);
    int[] extents = new int[first.indices().size() + 1];
    Set<List<Integer>> seen = new HashSet<>();
    for (Heading heading : own) {
      if (heading.indices().size() != first.indices().size()) {
        throw new InputException(
            heading.location(), heading + " has another number of indices than " + first);
      }
      if (!seen.add(heading.indices())) {
        throw new InputException(heading.location(), heading + " heads two columns; mend one");
      }
      for (int d = 1; d < extents.length; d++) {
        extents[d] = Math.max(extents[d], heading.indices().get(d - 1));
      }
    }
    if (Arrays.stream(extents).skip(1).asDoubleStream().reduce(1, (a, b) -> a * b) != own.size()) {
      throw new InputException(
          first.location(),
          "some columns of "
              + first.name()
              + " are missing; give them all in one table, with NA where there are no values");
    }
    extents[0] = rows;
    return extents;
  }
}
