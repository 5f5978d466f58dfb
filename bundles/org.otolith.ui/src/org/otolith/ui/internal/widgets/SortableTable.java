package org.otolith.ui.internal.widgets;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;

/** A native table of typed rows, whose columns share the width and sort when clicked. */
public final class SortableTable<T> {
  /** Wide enough that no number of three digits with its exponent is cut short. */
  private static final int LEAST_WIDTH = 72;

  private final Class<T> type;
  private final TableViewer viewer;
  private final TableColumnLayout layout = new TableColumnLayout();
  private List<T> rows = List.of();
  private @Nullable Comparator<T> order;

  /** An empty table that fills its cell; {@code style} may allow multiple selection. */
  public SortableTable(Composite parent, Class<T> type, int style) {
    this.type = type;
    Composite holder = Controls.fill(new Composite(parent, SWT.NONE));
    holder.setLayout(layout);
    viewer = new TableViewer(holder, style | SWT.FULL_SELECTION | SWT.VIRTUAL);
    viewer.setUseHashlookup(true);
    viewer.setContentProvider(ArrayContentProvider.getInstance());
    table().setHeaderVisible(true);
    Theme.follow(table(), this::recolour);
  }

  /** The native table. */
  public Table table() {
    return viewer.getTable();
  }

  /** Adds a column of text, with a share of the width. */
  public void column(String title, int weight, Function<T, String> text) {
    column(title, weight, text, row -> Optional.empty());
  }

  /** Adds a column of text with an icon. */
  public void column(
      String title, int weight, Function<T, String> text, Function<T, Optional<Icon>> icon) {
    ColumnLabelProvider labels =
        ColumnLabelProvider.createTextImageProvider(
            row -> text.apply(type.cast(row)), row -> Icon.imageOf(icon.apply(type.cast(row))));
    add(title, weight, SWT.LEAD, labels, Comparator.comparing(row -> sortKey(text.apply(row))));
  }

  /** Adds a column of numbers. */
  public void numbers(
      String title, int weight, ToDoubleFunction<T> value, DoubleFunction<String> format) {
    ColumnLabelProvider labels =
        ColumnLabelProvider.createTextProvider(
            row -> {
              double number = value.applyAsDouble(type.cast(row));
              return Double.isNaN(number) ? "" : format.apply(number);
            });
    ToDoubleFunction<T> blanksLeast =
        row ->
            Double.isNaN(value.applyAsDouble(row))
                ? Double.NEGATIVE_INFINITY
                : value.applyAsDouble(row);
    add(title, weight, SWT.TRAIL, labels, Comparator.comparingDouble(blanksLeast));
  }

  /** Shows rows, keeping the order that the user chose and as much of the selection as remains. */
  public void show(List<T> shown) {
    rows = shown;
    List<T> selected = selection();
    Comparator<T> by = order;
    viewer.setInput(by == null ? shown : shown.stream().sorted(by).toList());
    viewer.setSelection(
        new StructuredSelection(selected.stream().filter(shown::contains).toList()));
  }

  /** The rows, in their original order. */
  public List<T> rows() {
    return rows;
  }

  /** The selected rows. */
  public List<T> selection() {
    return Arrays.stream(viewer.getStructuredSelection().toArray()).map(type::cast).toList();
  }

  /** Selects the rows that pass a test, without telling the listeners. */
  public void select(Predicate<T> test) {
    List<T> wanted = rows.stream().filter(test).toList();
    // Selecting the same rows again would move the anchor of a range that the user is extending.
    if (!Set.copyOf(wanted).equals(Set.copyOf(selection()))) {
      viewer.setSelection(new StructuredSelection(wanted), true);
    }
  }

  /** Listens for the user's changes of selection. */
  public void onSelect(Consumer<List<T>> listener) {
    table().addListener(SWT.Selection, event -> listener.accept(selection()));
  }

  /** Listens for a double click or the Enter key. */
  public void onOpen(Consumer<T> listener) {
    table()
        .addListener(
            SWT.DefaultSelection, event -> selection().stream().findFirst().ifPresent(listener));
  }

  private void recolour() {
    table().setBackground(ThemeColour.PAPER.color());
    table().setForeground(ThemeColour.TEXT.color());
    table().setHeaderBackground(ThemeColour.PAPER.color());
    table().setHeaderForeground(ThemeColour.MUTED.color());
  }

  private void add(
      String title, int weight, int align, ColumnLabelProvider labels, Comparator<T> by) {
    TableViewerColumn column = new TableViewerColumn(viewer, align);
    column.setLabelProvider(labels);
    TableColumn header = column.getColumn();
    header.setText(title);
    layout.setColumnData(header, new ColumnWeightData(weight, LEAST_WIDTH));
    header.addListener(
        SWT.Selection,
        event -> {
          boolean reverse =
              header.equals(table().getSortColumn()) && table().getSortDirection() == SWT.UP;
          table().setSortColumn(header);
          table().setSortDirection(reverse ? SWT.DOWN : SWT.UP);
          order = reverse ? by.reversed() : by;
          show(rows);
        });
  }

  /** Pads numbers, so that {@code f[2]} comes before {@code f[10]}. */
  public static String sortKey(String text) {
    StringBuilder key = new StringBuilder();
    for (String piece : text.toLowerCase(Locale.ROOT).split("(?<=\\d)(?=\\D)|(?<=\\D)(?=\\d)")) {
      boolean digits = !piece.isEmpty() && Character.isDigit(piece.charAt(0));
      key.append("0".repeat(digits ? Math.max(0, 9 - piece.length()) : 0)).append(piece);
    }
    return key.toString();
  }
}
