package org.otolith.ui.internal.widgets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.ScrollBar;
import org.otolith.base.Csv;
import org.otolith.data.Column;
import org.otolith.data.Table;

/** A read-only table that draws only the rows in sight, so a million cost no more than ten. */
public final class VirtualTable extends Canvas {
  private static final int PADDING = 10;
  private static final int MEASURED_ROWS = 60;
  private static final int WIDEST_COLUMN = 520;
  private static final int PREFERRED_ROWS = 25;

  /** The text of each cell. */
  @FunctionalInterface
  public interface Cells {
    /** The text at a row and a column, both from 0. */
    String text(int row, int column);
  }

  /** A column's heading, and whether it holds numbers and so is set to the right. */
  public record Heading(String name, boolean numeric) {}

  private List<Heading> headings = List.of();
  private int rows;
  private Cells cells = (row, column) -> "";
  private IntPredicate flagged = row -> false;
  private int[] widths = new int[0];
  private int rowHeight = 1;
  private int selected = -1;

  /** An empty grid. */
  public VirtualTable(Composite parent) {
    super(parent, SWT.DOUBLE_BUFFERED | SWT.V_SCROLL | SWT.H_SCROLL);
    Theme.paint(this, ThemeColour.TEXT, ThemeColour.PAPER);
    setScrollbarsMode(SWT.NONE);
    addListener(SWT.Paint, event -> paint(event.gc));
    addListener(SWT.Resize, event -> fitScrollBars());
    addListener(SWT.KeyDown, this::key);
    addListener(
        SWT.Traverse, event -> event.doit = event.keyCode == SWT.TAB || event.keyCode == SWT.ESC);
    addListener(
        SWT.MouseDown, event -> select(event.y < rowHeight ? -1 : top() + event.y / rowHeight - 1));
    getVerticalBar().addListener(SWT.Selection, event -> redraw());
    getHorizontalBar().addListener(SWT.Selection, event -> redraw());
    Controls.menu(
        this,
        menu -> menu.add(Controls.action("&Copy Table", () -> Controls.copy(this, asText()))));
  }

  /** Shows a table, with the flagged rows in the colour of errors. */
  public void show(List<Heading> columns, int rowCount, Cells content, IntPredicate isFlagged) {
    headings = columns;
    rows = rowCount;
    cells = content;
    flagged = isFlagged;
    selected = -1;
    GC gc = new GC(this);
    gc.setFont(bold());
    rowHeight = gc.getFontMetrics().getHeight() + 7;
    widths = IntStream.range(0, columns.size()).map(column -> measure(gc, column)).toArray();
    gc.dispose();
    fitScrollBars();
    redraw();
  }

  /** Shows a table of data, after a column with each row's line in its file. */
  public void show(Table table, UnaryOperator<String> heading) {
    List<Column> data = table.columns();
    List<Heading> columns = new ArrayList<>(List.of(new Heading("line", true)));
    data.forEach(
        column -> columns.add(new Heading(heading.apply(column.name()), column.isNumeric())));
    Cells content =
        (row, column) -> {
          if (column == 0) {
            return String.valueOf(table.location(row).line());
          }
          return data.get(column - 1).isMissing(row) ? "NA" : data.get(column - 1).text(row);
        };
    show(columns, table.size(), content, row -> false);
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** Selects a row and brings it into sight. */
  public void select(int row) {
    selected = Math.min(row, rows - 1);
    if (selected >= 0) {
      getVerticalBar().setSelection(Math.max(Math.min(top(), selected), selected - inSight() + 1));
    }
    redraw();
  }

  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    int height =
        (Math.min(rows, PREFERRED_ROWS) + 1) * rowHeight + getHorizontalBar().getSize().y + 2;
    return new Point(Math.max(widthHint, 1), heightHint == SWT.DEFAULT ? height : heightHint);
  }

  private int measure(GC gc, int column) {
    int width = gc.stringExtent(headings.get(column).name()).x;
    int measured = Math.min(rows, MEASURED_ROWS);
    for (int i = 0; i < measured; i++) {
      int row = (int) ((rows - 1L) * i / Math.max(1, measured - 1));
      width = Math.max(width, gc.stringExtent(cells.text(row, column)).x);
    }
    return Math.min(width, WIDEST_COLUMN) + 2 * PADDING;
  }

  private void fitScrollBars() {
    int total = Arrays.stream(widths).sum();
    int room = Math.max(1, getClientArea().width);
    ScrollBar across = getHorizontalBar();
    across.setValues(across.getSelection(), 0, Math.max(1, total), room, rowHeight, room);
    across.setVisible(total > room);
    getVerticalBar().setValues(top(), 0, Math.max(1, rows), inSight(), 1, inSight());
    getVerticalBar().setVisible(rows > inSight());
  }

  private void paint(GC gc) {
    Rectangle area = getClientArea();
    gc.setBackground(ThemeColour.PANEL.color());
    gc.fillRectangle(0, 0, area.width, rowHeight);
    gc.setFont(bold());
    paintRow(gc, 0, column -> headings.get(column).name(), ThemeColour.TEXT);
    gc.setFont(getFont());
    for (int row = top(); row < Math.min(rows, top() + inSight() + 1); row++) {
      int y = (row - top() + 1) * rowHeight;
      int index = row;
      if (row == selected) {
        gc.setBackground(ThemeColour.SELECTION.color());
        gc.fillRectangle(0, y, area.width, rowHeight);
      }
      paintRow(
          gc,
          y,
          column -> cells.text(index, column),
          flagged.test(row) ? ThemeColour.ERROR : ThemeColour.TEXT);
    }
  }

  private void paintRow(GC gc, int y, IntFunction<String> texts, ThemeColour ink) {
    int x = -getHorizontalBar().getSelection();
    for (int column = 0; column < widths.length && x < getClientArea().width; column++) {
      if (x + widths[column] > 0) {
        String text = shortened(gc, texts.apply(column), widths[column] - PADDING);
        int indent =
            headings.get(column).numeric()
                ? widths[column] - PADDING - gc.stringExtent(text).x
                : PADDING;
        gc.setForeground(("NA".equals(text) ? ThemeColour.MUTED : ink).color());
        gc.drawString(text, x + indent, y + 3, true);
      }
      x += widths[column];
    }
    gc.setForeground(ThemeColour.RULE.color());
    gc.drawLine(0, y + rowHeight - 1, getClientArea().width, y + rowHeight - 1);
  }

  private static String shortened(GC gc, String text, int room) {
    int width = gc.stringExtent(text).x;
    return width <= room
        ? text
        : text.substring(0, Math.max(0, text.length() * room / width - 2)) + "…";
  }

  private void key(Event event) {
    switch (event.keyCode) {
      case SWT.ARROW_UP -> select(Math.max(0, selected - 1));
      case SWT.ARROW_DOWN -> select(selected + 1);
      case SWT.PAGE_UP -> select(Math.max(0, selected - inSight()));
      case SWT.PAGE_DOWN -> select(selected + inSight());
      case SWT.HOME -> select(0);
      case SWT.END -> select(rows - 1);
      default -> {
        // Other keys belong to the workbench.
      }
    }
  }

  private String asText() {
    StringJoiner text = new StringJoiner("\n");
    text.add(headings.stream().map(Heading::name).collect(Collectors.joining("\t")));
    for (int row = 0; row < rows; row++) {
      StringJoiner line = new StringJoiner("\t");
      for (int column = 0; column < widths.length; column++) {
        line.add(Csv.field(cells.text(row, column)));
      }
      text.add(line.toString());
    }
    return text.toString();
  }

  private int top() {
    return getVerticalBar().getSelection();
  }

  private int inSight() {
    return Math.max(1, getClientArea().height / rowHeight - 1);
  }

  private static Font bold() {
    return JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT);
  }
}
