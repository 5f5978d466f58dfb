package org.otolith.core.figure;

import java.util.ArrayList;
import java.util.List;

/**
 * A table of results. Numbers stay numbers, so that a page can round them while a saved file keeps
 * every digit.
 *
 * <pre>{@code
 * ResultTable.titled("Tests", "Stock", "n", "p").row("North Sea", 42, 0.31).build();
 * }</pre>
 */
public final class ResultTable implements Exhibit {

  private final String title;
  private final String caption;
  private final List<String> columns;
  private final List<Row> rows;

  /**
   * One row.
   *
   * @param cells a {@link Number} or text for each column; NaN is shown as missing
   * @param flagged whether the row needs the reader's attention
   */
  public record Row(List<Object> cells, boolean flagged) {

    /** Copies the cells. */
    public Row {
      cells = List.copyOf(cells);
    }
  }

  private ResultTable(Builder builder) {
    title = builder.title;
    caption = builder.caption;
    columns = builder.columns;
    rows = List.copyOf(builder.rows);
  }

  /** Starts a table with these column headings. */
  public static Builder titled(String title, String... columns) {
    List<String> headings = new ArrayList<>();
    for (String column : columns) {
      headings.add(column);
    }
    return titled(title, headings);
  }

  /** Starts a table with these column headings. */
  public static Builder titled(String title, List<String> columns) {
    return new Builder(title, List.copyOf(columns));
  }

  /** The title, which also names saved files. */
  public String title() {
    return title;
  }

  /** What is shown and how to read it. */
  public String caption() {
    return caption;
  }

  /** The column headings. */
  public List<String> columns() {
    return columns;
  }

  /** The rows. */
  public List<Row> rows() {
    return rows;
  }

  /** Collects a table's rows. */
  public static final class Builder {
    private final String title;
    private final List<String> columns;
    private final List<Row> rows = new ArrayList<>();
    private String caption = "";

    private Builder(String title, List<String> columns) {
      this.title = title;
      this.columns = columns;
    }

    /** Says what is shown and how to read it. */
    public Builder caption(String text) {
      caption = text;
      return this;
    }

    /** Adds a row, with a number or text for each column. */
    public Builder row(Object... cells) {
      if (cells.length != columns.size()) {
        throw new IllegalArgumentException(
            "table '" + title + "' has " + columns.size() + " columns, not " + cells.length);
      }
      List<Object> values = new ArrayList<>();
      for (Object cell : cells) {
        values.add(cell instanceof Number ? cell : String.valueOf(cell));
      }
      rows.add(new Row(values, false));
      return this;
    }

    /** Draws attention to the row just added, if the condition holds. */
    public Builder flagIf(boolean condition) {
      int last = rows.size() - 1;
      rows.set(last, new Row(rows.get(last).cells(), condition));
      return this;
    }

    /** Whether no row has been added. */
    public boolean isEmpty() {
      return rows.isEmpty();
    }

    /** The finished table. */
    public ResultTable build() {
      return new ResultTable(this);
    }
  }
}
