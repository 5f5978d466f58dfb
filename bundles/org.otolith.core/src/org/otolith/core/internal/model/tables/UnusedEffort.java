package org.otolith.core.internal.model.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.base.Problems;
import org.otolith.data.Column;
import org.otolith.data.Table;

/**
 * Warns where a Lowestoft tuning file is fitted without its effort. That format holds catches, so a
 * change in effort would pass for a change in the stock.
 */
final class UnusedEffort {
  private static final String EFFORT = "effort";
  private static final List<String> TUNING_FILE =
      List.of("fleet", "index", EFFORT, "t_start", "t_end");

  private UnusedEffort() {}

  /** Takes the headings of the columns that were read. */
  static void warn(TableVisit visit, Set<String> read, Problems problems) {
    Table table = visit.use().table();
    List<String> headings = table.columns().stream().map(Column::heading).toList();
    if (!headings.containsAll(TUNING_FILE) || read.contains(EFFORT) || !read.contains("index")) {
      return;
    }
    Column effort = table.columns().get(headings.indexOf(EFFORT));
    int[] rows =
        IntStream.range(0, table.size())
            .filter(row -> visit.whyLeftOut(row).isEmpty() && !effort.isMissing(row))
            .toArray();
    long values =
        Arrays.stream(rows)
            .mapToObj(effort::text)
            .map(text -> text.replaceFirst("\\.0*$", ""))
            .distinct()
            .count();
    if (values > 1) {
      problems.warning(
          table.location(rows[0]),
          "the effort varies from year to year but is not used, so the model takes its changes for the stock's; add `effort: effort` to the item, unless the index is already per unit of effort");
    }
  }
}
