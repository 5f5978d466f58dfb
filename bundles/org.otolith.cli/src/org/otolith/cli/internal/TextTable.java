package org.otolith.cli.internal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of text in aligned columns: the first on the left, the rest on the right. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();
  private final boolean numeric;

  private TextTable(boolean numeric, List<String> header) {
    this.numeric = numeric;
    rows.add(header);
  }

  /** A table of names and their numbers. */
  static TextTable ofNumbers(String... header) {
    return new TextTable(true, List.of(header));
  }

  /** A table whose columns all start on the left. */
  static TextTable ofText(String... header) {
    return new TextTable(false, List.of(header));
  }

  void add(String... cells) {
    rows.add(List.of(cells));
  }

  boolean isEmpty() {
    return rows.size() == 1;
  }

  void print(PrintWriter out) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(widths, i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0));
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String gap = " ".repeat(widths[i] - row.get(i).length());
        line.append(numeric && i > 0 ? gap + row.get(i) : row.get(i) + gap).append("  ");
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
