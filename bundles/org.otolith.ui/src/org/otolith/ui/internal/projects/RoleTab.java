package org.otolith.ui.internal.projects;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.otolith.base.Numbers;
import org.otolith.core.project.ColumnRole;
import org.otolith.core.project.OwnTable;
import org.otolith.core.project.Projects;
import org.otolith.core.project.TableRole;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.ui.internal.widgets.BackgroundWork;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.FormDialog;
import org.otolith.ui.internal.widgets.Theme;
import org.otolith.ui.internal.widgets.ThemeColour;
import org.otolith.ui.internal.widgets.VirtualTable;

/**
 * One table of the wizard: its file, the column for each role, and a preview of how it was read.
 */
final class RoleTab {
  private static final String DETECT = "detect";
  private static final int TYPING_PAUSE_MILLIS = 400;

  private final TableRole role;
  private final Projects projects;
  private final Runnable changed;
  private final Text file;
  private final Text sheet;
  private final Combo decimal;
  private final Map<String, Combo> columns = new LinkedHashMap<>();
  private final Label status;
  private final VirtualTable preview;
  private final BackgroundWork reader;
  private final Runnable reading = this::read;
  private Optional<Table> table = Optional.empty();

  RoleTab(CTabFolder folder, TableRole role, Projects projects, Runnable changed) {
    this.role = role;
    this.projects = projects;
    this.changed = changed;
    Composite page = Controls.sheet(folder, 2, 10);
    CTabItem item = new CTabItem(folder, SWT.NONE);
    item.setText(role.name() + (role.optional() ? " (optional)" : ""));
    item.setControl(page);
    Composite left = Controls.sheet(page, 2, 0);
    GridDataFactory.fillDefaults().hint(390, SWT.DEFAULT).applyTo(left);
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .grab(true, false)
        .applyTo(Controls.text(left, role.description(), ThemeColour.MUTED));
    file =
        FormDialog.pathField(
            left, "File", "", () -> FormDialog.chooseFile(folder.getShell(), role.description()));
    sheet = FormDialog.field(left, "Sheet", "");
    sheet.setMessage("the first, in a workbook");
    decimal = FormDialog.choice(left, "Decimal mark", List.of(DETECT, "point", "comma"));
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .indent(0, 6)
        .applyTo(Controls.heading(left, "The column for each role", 0));
    for (ColumnRole column : role.columns()) {
      Combo combo =
          FormDialog.choice(left, column.name() + (column.optional() ? "" : " *"), List.of());
      combo.setToolTipText(column.description());
      combo.addListener(SWT.Selection, event -> showPreview());
      columns.put(column.name(), combo);
    }
    Stream.of(left.getChildren())
        .filter(
            child ->
                child instanceof Label && child.getLayoutData() == null
                    || child == file.getParent())
        .forEach(child -> Theme.paint(child, ThemeColour.TEXT, ThemeColour.PAPER));
    Composite right = Controls.fill(Controls.sheet(page, 1, 0));
    ((GridLayout) right.getLayout()).marginLeft = 10;
    status =
        Controls.text(
            right,
            "A preview appears here. CSV, text and Excel files are read.",
            ThemeColour.MUTED);
    preview = Controls.fill(new VirtualTable(right));
    reader = new BackgroundWork(page, "Reading a table");
    Stream.of(file, sheet).forEach(text -> text.addListener(SWT.Modify, event -> invalidate()));
    decimal.addListener(SWT.Selection, event -> invalidate());
  }

  void setFocus() {
    file.setFocus();
  }

  /** The file and its columns, once it has been read. */
  Optional<OwnTable> chosen() {
    return table.map(
        any -> new OwnTable(role.name(), Path.of(file.getText().strip()), options(), headings()));
  }

  /** What the user has yet to do here. */
  Optional<String> wanting() {
    if (table.isEmpty()) {
      return Optional.of("Choose the file for \"" + role.name() + "\".")
          .filter(any -> !role.optional() || !file.getText().isBlank());
    }
    return role.missing(matched()).stream()
        .findFirst()
        .map(column -> "Choose the column for \"" + column.name() + "\": " + column.description());
  }

  private Map<String, String> headings() {
    Map<String, String> headings = new LinkedHashMap<>();
    columns.forEach((name, combo) -> headings.put(name, combo.getText()));
    return headings;
  }

  private Map<String, String> matched() {
    Map<String, String> headings = headings();
    headings.values().removeIf(String::isEmpty);
    return headings;
  }

  private ReadOptions options() {
    return ReadOptions.DEFAULT
        .withSheet(sheet.getText().strip())
        .withDecimal(DETECT.equals(decimal.getText()) ? "" : decimal.getText());
  }

  private void invalidate() {
    table = Optional.empty();
    reader.cancel();
    changed.run();
    file.getDisplay().timerExec(TYPING_PAUSE_MILLIS, reading);
  }

  private void read() {
    if (!file.isDisposed() && !file.getText().isBlank()) {
      String name = file.getText().strip();
      ReadOptions options = options();
      reader.run(() -> role.view(projects.read(Path.of(name), options)), this::show, this::refuse);
    }
  }

  private void refuse(String reason) {
    Controls.setText(Theme.paint(status, ThemeColour.ERROR, ThemeColour.PAPER), reason);
    preview.show(List.of(), 0, (row, column) -> "", row -> false);
  }

  private void show(Table read) {
    table = Optional.of(read);
    Map<String, String> suggested = role.suggest(read);
    columns.forEach(
        (name, combo) -> {
          combo.setItems(
              Stream.concat(Stream.of(""), read.columnNames().stream()).toArray(String[]::new));
          combo.setText(suggested.getOrDefault(name, ""));
        });
    showPreview();
  }

  private void showPreview() {
    table.ifPresent(
        read -> {
          Map<String, String> roles = new HashMap<>();
          matched().forEach((name, heading) -> roles.put(heading, name));
          preview.show(
              read,
              heading ->
                  roles.getOrDefault(heading, heading).equals(heading)
                      ? heading
                      : heading + " → " + roles.get(heading));
          String notes =
              read.notes().stream()
                  .limit(2)
                  .map(note -> "; " + note.message())
                  .collect(Collectors.joining());
          Controls.setText(
              Theme.paint(status, ThemeColour.MUTED, ThemeColour.PAPER),
              Numbers.count(read.size(), "row") + notes);
        });
    changed.run();
  }
}
