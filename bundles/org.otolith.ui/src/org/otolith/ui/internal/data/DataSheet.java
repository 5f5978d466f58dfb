package org.otolith.ui.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.core.figure.Finding;
import org.otolith.core.project.Projects;
import org.otolith.data.Column;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.widgets.BackgroundWork;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.ExhibitPane;
import org.otolith.ui.internal.widgets.ThemeColour;
import org.otolith.ui.internal.widgets.VirtualTable;

/** The contents of the data viewer. */
final class DataSheet {
  private static final String DETECT = "detect";
  private static final String NONE = "(one panel)";
  private static final String AGE = "(?i)age|alder";

  /** A table, with what is slow to find out about it. */
  private record Loaded(Table table, List<String> numeric, List<String> groupings) {}

  private final Path file;
  private final Composite root;
  private final Label summary;
  private final Text sheetName;
  private final Combo decimal;
  private final VirtualTable grid;
  private final Combo across;
  private final Combo up;
  private final Combo panels;
  private final Button log;
  private final ExhibitPane plot;
  private final ExhibitPane missing;
  private final BackgroundWork reader;
  private Optional<Table> table = Optional.empty();
  private long modified = -1;
  private int wantedLine;

  DataSheet(Composite parent, Path file) {
    this.file = file;
    root = Controls.sheet(parent, 1, 8);
    reader = new BackgroundWork(root, "Reading " + file.getFileName());
    Composite top = Controls.row(root, 5);
    summary = Controls.text(top, "Reading…", ThemeColour.MUTED);
    Label sheetLabel = Controls.label(top, "Sheet or fleet");
    sheetName = new Text(top, SWT.BORDER);
    sheetName.setLayoutData(new GridData(100, SWT.DEFAULT));
    sheetName.setMessage("first");
    sheetName.addListener(SWT.DefaultSelection, event -> read());
    boolean hasSheets = !file.toString().matches("(?i).*\\.(csv|tsv)");
    sheetLabel.setVisible(hasSheets);
    sheetName.setVisible(hasSheets);
    decimal = combo(top, "Decimal mark", this::read);
    offer(decimal, List.of(DETECT, "point", "comma"), DETECT);
    SashForm sash = Controls.fill(new SashForm(root, SWT.HORIZONTAL));
    grid = new VirtualTable(sash);
    Composite right = Controls.sheet(sash, 1, 0);
    Composite choices = Controls.row(right, 7);
    ((GridLayout) choices.getLayout()).marginLeft = 12;
    up = Controls.wide(combo(choices, "Plot", this::draw));
    across = Controls.wide(combo(choices, "against", this::draw));
    panels = Controls.wide(combo(choices, "by", this::draw));
    log = new Button(choices, SWT.CHECK);
    log.setText("Log");
    log.addListener(SWT.Selection, event -> draw());
    CTabFolder tabs = Controls.fill(new CTabFolder(right, SWT.BOTTOM | SWT.FLAT));
    plot = tab(tabs, "Plot");
    missing = tab(tabs, "Missing values");
    tabs.setSelection(0);
    sash.setWeights(38, 62);
    Session.current().workspace().projects().watch(root, projects -> readIfChanged());
  }

  Control control() {
    return root;
  }

  /** Selects the row that came from a line of the file. */
  void reveal(int line) {
    wantedLine = line;
    table
        .filter(shown -> line > 0)
        .ifPresent(
            shown ->
                IntStream.range(0, shown.size())
                    .filter(row -> shown.location(row).line() >= line)
                    .findFirst()
                    .ifPresent(grid::select));
  }

  private void readIfChanged() {
    long now = file.toFile().lastModified();
    if (now != modified) {
      modified = now;
      read();
    }
  }

  private void read() {
    ReadOptions options =
        ReadOptions.DEFAULT
            .withSheet(sheetName.getText().strip())
            .withDecimal(DETECT.equals(decimal.getText()) ? "" : decimal.getText());
    Projects projects = new Projects(Session.current().plugins());
    reader.run(() -> load(projects.read(file, options)), this::show, this::refuse);
  }

  private static Loaded load(Table read) {
    Table table = read.isWide() ? read.toLong("value") : read;
    List<String> numeric =
        table.columns().stream().filter(Column::isNumeric).map(Column::name).toList();
    return new Loaded(table, numeric, DataFigures.groupings(table));
  }

  private void refuse(String reason) {
    table = Optional.empty();
    grid.show(List.of(), 0, (row, column) -> "", row -> false);
    Controls.setText(summary, "This file could not be read.");
    plot.show(List.of(Finding.failure(reason)));
    missing.show(List.of(Finding.failure(reason)));
  }

  private void show(Loaded loaded) {
    Table shown = loaded.table;
    table = Optional.of(shown);
    String notes =
        shown.notes().stream().limit(4).map(Problem::message).collect(Collectors.joining("; "));
    Controls.setText(
        summary,
        Numbers.count(shown.size(), "row")
            + ", "
            + Numbers.count(shown.columns().size(), "column")
            + (notes.isEmpty() ? "" : "; " + notes));
    grid.show(shown, name -> name);
    reveal(wantedLine);
    String x =
        first(loaded.numeric, name -> name.matches("(?i).*(year|år|time).*"))
            .or(() -> first(loaded.numeric, name -> true))
            .orElse("");
    String group =
        first(
                loaded.groupings,
                name -> !name.equals(x) && (!loaded.numeric.contains(name) || name.matches(AGE)))
            .orElse(NONE);
    offer(across, loaded.numeric, x);
    offer(
        up,
        loaded.numeric,
        first(loaded.numeric, name -> !name.equals(x) && !name.matches(AGE))
            .or(() -> first(loaded.numeric, name -> !name.equals(x) && !name.equals(group)))
            .orElse(x));
    offer(panels, Stream.concat(Stream.of(NONE), loaded.groupings.stream()).toList(), group);
    root.layout(true, true);
    draw();
  }

  private void draw() {
    table.ifPresent(this::draw);
  }

  private void draw(Table shown) {
    String x = across.getText();
    String y = up.getText();
    Optional<String> group =
        Optional.of(panels.getText()).filter(name -> !NONE.equals(name) && !x.isEmpty());
    boolean logarithmic = log.getSelection();
    if (x.isEmpty()) {
      plot.showMessage("No column holds only numbers, so there is nothing to plot.");
    } else {
      plot.compute(() -> List.of(DataFigures.plot(shown, x, y, group, logarithmic)));
    }
    missing.compute(
        () ->
            Stream.concat(
                    group.stream()
                        .flatMap(name -> DataFigures.coverage(shown, x, y, name).stream()),
                    DataFigures.missing(shown).stream())
                .toList());
  }

  private static Optional<String> first(List<String> names, Predicate<String> test) {
    return names.stream().filter(test).findFirst();
  }

  private static void offer(Combo combo, List<String> items, String preferred) {
    String kept = items.contains(combo.getText()) ? combo.getText() : preferred;
    combo.setItems(items.toArray(String[]::new));
    combo.select(items.indexOf(kept));
  }

  private static Combo combo(Composite parent, String label, Runnable changed) {
    Controls.label(parent, label);
    Combo combo = new Combo(parent, SWT.READ_ONLY);
    combo.addListener(SWT.Selection, event -> changed.run());
    return combo;
  }

  private static ExhibitPane tab(CTabFolder tabs, String title) {
    ExhibitPane pane = new ExhibitPane(tabs);
    CTabItem item = new CTabItem(tabs, SWT.NONE);
    item.setText(title);
    item.setControl(pane);
    return pane;
  }
}
