package org.otolith.ui.internal.widgets;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PlatformUI;
import org.osgi.framework.FrameworkUtil;
import org.otolith.base.AtomicFiles;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.ResultTable;
import org.otolith.report.Rendering;

/** Saves a figure or a table, in the light colours that print needs. */
final class ExportDialog extends FormDialog {
  private static final String FOLDER = "exportFolder";
  private static final List<String> EXTENSIONS = List.of("csv", "png", "svg");

  private final Exhibit exhibit;
  private final String name;

  private ExportDialog(Shell parent, Exhibit exhibit, String title) {
    super(parent, "Export", title, "Export");
    this.exhibit = exhibit;
    this.name = Rendering.fileName(title);
  }

  static void open(Shell parent, Figure figure) {
    new ExportDialog(parent, figure, figure.title()).open();
  }

  static void open(Shell parent, ResultTable table) {
    new ExportDialog(parent, table, table.title()).open();
  }

  @Override
  protected BooleanSupplier createFields(Composite grid) {
    List<String> formats =
        List.of(
            "CSV: the numbers",
            "PNG: an image at print resolution",
            "SVG: a drawing that can be edited");
    Combo format =
        choice(grid, "Format", exhibit instanceof Figure ? formats : formats.subList(0, 1));
    format.select(1);
    Text file = field(grid, "Name", name);
    String last =
        Objects.requireNonNullElse(settings().get(FOLDER), System.getProperty("user.home"));
    Text folder = pathField(grid, "Folder", last, () -> chooseFolder(getShell(), "Export to"));
    return () -> {
      String extension = EXTENSIONS.get(format.getSelectionIndex());
      String base = file.getText().strip().replaceFirst("(?i)\\.(csv|png|svg)$", "");
      AtomicBoolean saved = new AtomicBoolean();
      Failures.attempt(
          getShell(),
          "Export",
          () -> saved.set(save(Path.of(folder.getText().strip()), base, extension)));
      return saved.get();
    };
  }

  private boolean save(Path folder, String base, String extension) throws IOException {
    Path file = folder.resolve((base.isEmpty() ? name : base) + "." + extension);
    if (Files.exists(file)
        && !MessageDialog.openConfirm(getShell(), "Export", "Replace " + file + "?")) {
      return false;
    }
    Files.createDirectories(folder);
    if (exhibit instanceof ResultTable table) {
      AtomicFiles.write(file, Rendering.csv(table));
    } else if (exhibit instanceof Figure figure) {
      switch (extension) {
        case "png" -> AtomicFiles.write(file, Rendering.png(figure));
        case "svg" -> AtomicFiles.write(file, Rendering.svg(figure));
        default -> AtomicFiles.write(file, Rendering.csv(figure));
      }
    }
    settings().put(FOLDER, folder.toString());
    return true;
  }

  private static IDialogSettings settings() {
    return PlatformUI.getDialogSettingsProvider(FrameworkUtil.getBundle(ExportDialog.class))
        .getDialogSettings();
  }
}
