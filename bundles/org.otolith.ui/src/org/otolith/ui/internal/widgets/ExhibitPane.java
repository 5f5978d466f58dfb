package org.otolith.ui.internal.widgets;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.ToolBar;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.report.Rendering;

/** A page of figures, tables and findings, as a diagnostic or a study returns them. */
public final class ExhibitPane extends Scroller {
  private final BackgroundWork background = new BackgroundWork(this, "Computing results");

  /** An empty page. */
  public ExhibitPane(Composite parent) {
    super(parent, 1, 14);
  }

  /** Shows only a sentence. */
  public void showMessage(String text) {
    background.cancel();
    clear();
    Controls.text(body(), text, ThemeColour.MUTED);
    reflow();
  }

  /** Computes the exhibits in the background, and shows them. */
  public void compute(Callable<List<Exhibit>> work) {
    showMessage("Working…");
    background.run(work, this::show, failure -> show(List.of(Finding.failure(failure))));
  }

  /** Shows exhibits in their order. */
  public void show(List<Exhibit> exhibits) {
    if (exhibits.isEmpty()) {
      showMessage("There is nothing to show for this run.");
      return;
    }
    background.cancel();
    Controls.clear(body());
    for (Exhibit exhibit : exhibits) {
      if (exhibit instanceof Figure figure) {
        add(figure);
      } else if (exhibit instanceof ResultTable table) {
        add(table);
      } else if (exhibit instanceof Finding finding) {
        add(finding);
      }
    }
    reflow();
  }

  /** Asks where to save a table, and saves it. */
  public static void export(Shell shell, ResultTable table) {
    ExportDialog.open(shell, table);
  }

  private void add(Figure figure) {
    ToolBar tools = heading(figure.title());
    FigureCanvas canvas = Controls.wide(new FigureCanvas(body()));
    canvas.showTall(figure);
    Controls.tool(
        tools, Icon.ZOOM_IN, "Zoom in (Ctrl and the wheel; drag to move)", () -> canvas.zoom(1));
    Controls.tool(tools, Icon.ZOOM_OUT, "Zoom out", () -> canvas.zoom(-1));
    Controls.tool(tools, Icon.EXPORT, "Export this figure", canvas::export);
    caption(figure.caption());
  }

  private void add(ResultTable table) {
    Controls.tool(
        heading(table.title()), Icon.EXPORT, "Export this table", () -> export(getShell(), table));
    List<ResultTable.Row> rows = table.rows();
    List<VirtualTable.Heading> headings = new ArrayList<>();
    for (String name : table.columns()) {
      int column = headings.size();
      headings.add(
          new VirtualTable.Heading(
              name, rows.stream().anyMatch(row -> row.cells().get(column) instanceof Number)));
    }
    Controls.wide(new VirtualTable(body()))
        .show(
            headings,
            rows.size(),
            (row, column) -> Rendering.cell(rows.get(row).cells().get(column)),
            row -> rows.get(row).flagged());
    caption(table.caption());
  }

  private void add(Finding finding) {
    Composite row = Controls.row(body(), 2);
    Controls.icon(
        row,
        switch (finding.level()) {
          case PASS -> Icon.DONE;
          case NOTE -> Icon.NOTE;
          case WARNING -> Icon.WARNING;
          case FAILURE -> Icon.ERROR;
        });
    Controls.text(row, finding.text(), ThemeColour.TEXT);
  }

  private ToolBar heading(String title) {
    Composite row = Controls.row(body(), 2);
    ((GridData) row.getLayoutData()).verticalIndent = body().getChildren().length > 1 ? 10 : 0;
    Controls.heading(row, title, 1);
    return Theme.paint(new ToolBar(row, SWT.FLAT), ThemeColour.TEXT, ThemeColour.PAPER);
  }

  private void caption(String text) {
    if (!text.isEmpty()) {
      Controls.text(body(), text, ThemeColour.MUTED);
    }
  }
}
