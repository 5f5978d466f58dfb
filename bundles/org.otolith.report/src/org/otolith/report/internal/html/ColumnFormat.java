package org.otolith.report.internal.html;

import org.otolith.core.figure.ResultTable;
import org.otolith.report.internal.layout.NumberLabels;

/**
 * How a table's column is rounded, so that its numbers line up where their sizes allow.
 *
 * @param numeric whether it holds any number
 * @param decimals how many all its numbers get; negative where each is rounded by its own size
 */
record ColumnFormat(boolean numeric, int decimals) {

  private static final int MOST_DECIMALS = 3;

  static ColumnFormat of(ResultTable table, int column) {
    boolean numeric = false;
    int needed = 0;
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (ResultTable.Row row : table.rows()) {
      if (row.cells().get(column) instanceof Number number) {
        numeric = true;
        double size = Math.abs(number.doubleValue());
        if (Double.isFinite(size) && size > 0) {
          least = Math.min(least, size);
          greatest = Math.max(greatest, size);
          while (needed <= MOST_DECIMALS && !isExact(size, needed)) {
            needed++;
          }
        }
      }
    }
    if (needed <= MOST_DECIMALS && greatest < 1e9) {
      return new ColumnFormat(numeric, needed);
    }
    if (least >= 0.1 && greatest < 10) {
      return new ColumnFormat(numeric, MOST_DECIMALS);
    }
    return new ColumnFormat(numeric, least >= 10 && greatest < 1e5 ? greatest < 1e4 ? 2 : 1 : -1);
  }

  private static boolean isExact(double size, int decimals) {
    double scaled = size * Math.pow(10, decimals);
    return Math.abs(scaled - Math.rint(scaled)) <= 1e-13 * scaled;
  }

  String text(Object cell) {
    return decimals >= 0 && cell instanceof Number number && Double.isFinite(number.doubleValue())
        ? NumberLabels.fixed(number.doubleValue(), decimals)
        : NumberLabels.cell(cell);
  }
}
