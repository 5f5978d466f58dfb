package org.otolith.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.otolith.base.Numbers;
import org.otolith.core.internal.model.tables.TableLedger;

/**
 * What became of every row and column of a table. A row counts as used if any part of the model
 * uses it.
 *
 * @param name the file's name as the specification writes it
 * @param counted what is counted: "row", or "value" for the cells of a wide table
 * @param read how many were read as data
 * @param leftOut how many of these the model does not use, by a phrase that completes "left out 3"
 * @param otherRows how many rows of the file were no data, such as titles and totals, likewise
 * @param unusedColumns the headings of the columns that the model does not read
 * @param assumptions what was taken for granted, such as the separator, units and plus groups
 * @since 1.1
 */
public record TableAccount(
    String name,
    String counted,
    int read,
    Map<String, Integer> leftOut,
    Map<String, Integer> otherRows,
    List<String> unusedColumns,
    List<String> assumptions) {
  private static final int MOST_LISTED = 12;

  /** Copies the collections, in their order. */
  public TableAccount {
    leftOut = Collections.unmodifiableMap(new LinkedHashMap<>(leftOut));
    otherRows = Collections.unmodifiableMap(new LinkedHashMap<>(otherRows));
    unusedColumns = List.copyOf(unusedColumns);
    assumptions = List.copyOf(assumptions);
  }

  /** How many of those that were read the model uses. */
  public int used() {
    return read - leftOut.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Such as "98 rows read, 91 used". */
  public String summary() {
    return Numbers.count(read, counted)
        + " read, "
        + String.format(Locale.ROOT, "%,d", used())
        + " used";
  }

  /**
   * A line each for what was left out, the columns not used and the assumptions, if there are any.
   */
  public List<String> details() {
    List<String> lines = new ArrayList<>();
    addLine(lines, "left out: ", counts(leftOut, counted), "; ");
    addLine(lines, "not read as data: ", counts(otherRows, "row"), "; ");
    addLine(lines, "columns not used: ", unusedColumns, ", ");
    addLine(lines, "assumed: ", assumptions, "; ");
    return lines;
  }

  private static List<String> counts(Map<String, Integer> byReason, String noun) {
    return byReason.entrySet().stream()
        .map(one -> count(one.getValue(), noun, one.getKey()))
        .toList();
  }

  private static String count(int number, String noun, String reason) {
    return "value".equals(noun) && TableLedger.NO_VALUE.equals(reason)
        ? Numbers.count(number, "empty cell")
        : Numbers.count(number, noun) + " " + reason;
  }

  private static void addLine(List<String> lines, String lead, List<String> items, String between) {
    if (!items.isEmpty()) {
      int more = items.size() - MOST_LISTED;
      lines.add(
          lead
              + String.join(between, items.subList(0, Math.min(items.size(), MOST_LISTED)))
              + (more > 0 ? between + "and " + more + " more" : ""));
    }
  }
}
