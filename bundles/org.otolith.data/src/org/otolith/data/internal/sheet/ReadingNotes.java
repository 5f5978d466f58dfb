package org.otolith.data.internal.sheet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.base.Problem;
import org.otolith.data.FileLayout;
import org.otolith.data.TableBuilder;

/**
 * Gathers what a reader has to say of a file: notes, assumptions, and the rows that are no data.
 */
public final class ReadingNotes {
  private final List<Problem> problems = new ArrayList<>();
  private final List<String> assumptions = new ArrayList<>();
  private final Map<String, Integer> otherRows = new LinkedHashMap<>();
  private String title = "";

  /** The notes and warnings so far, to which more can be added. */
  public List<Problem> problems() {
    return problems;
  }

  /** Adds a note or a warning. */
  public void add(Problem problem) {
    problems.add(problem);
  }

  /** Records something that was taken for granted, such as "decimal points". */
  public void assume(String what) {
    assumptions.add(what);
  }

  /** Records the text above the table. */
  public void title(String text) {
    title = text;
  }

  /** Counts rows that are no data, by a phrase that completes "left out 2 rows". */
  void leaveOut(int rows, String why) {
    otherRows.merge(why, rows, Integer::sum);
  }

  /** Hands it all to the table. */
  public TableBuilder addTo(TableBuilder table) {
    problems.forEach(table::note);
    return table.layout(new FileLayout(title, assumptions, otherRows));
  }
}
