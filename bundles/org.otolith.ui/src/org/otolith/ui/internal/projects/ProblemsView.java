package org.otolith.ui.internal.projects;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.base.Severity;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.SimpleView;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.Icon;
import org.otolith.ui.internal.widgets.SortableTable;

/** The mistakes in every open specification and in the tables that it reads. */
public final class ProblemsView extends SimpleView {
  private record Found(Path specification, Problem problem) {
    Path file() {
      String name = problem.location().file();
      try {
        Path named = specification.resolveSibling(name);
        return Files.isRegularFile(named) ? named : specification;
      } catch (InvalidPathException e) {
        return specification;
      }
    }
  }

  @Override
  protected Control createContent(Composite parent, Session session) {
    Composite sheet = Controls.sheet(parent, 1, 0);
    SortableTable<Found> list = new SortableTable<>(sheet, Found.class, SWT.SINGLE);
    list.column(
        "Message",
        78,
        found -> found.problem.message(),
        found -> Optional.of(Icon.of(found.problem.severity())));
    list.column("File", 16, found -> String.valueOf(found.file().getFileName()));
    list.numbers(
        "Line",
        6,
        found -> found.problem.location().line(),
        line -> line > 0 ? String.valueOf((int) line) : "");
    list.onOpen(ProblemsView::reveal);
    session.problems().watch(sheet, all -> show(all, list));
    return sheet;
  }

  private void show(Map<Path, List<Problem>> all, SortableTable<Found> list) {
    List<Found> rows = new ArrayList<>();
    all.forEach(
        (file, problems) -> problems.forEach(problem -> rows.add(new Found(file, problem))));
    rows.sort(
        Comparator.comparing(
            found ->
                List.of(Severity.ERROR, Severity.WARNING, Severity.NOTE)
                    .indexOf(found.problem.severity())));
    list.show(rows);
    long errors = rows.stream().filter(found -> found.problem.isError()).count();
    setPartName(errors == 0 ? "Problems" : "Problems (" + Numbers.count(errors, "error") + ")");
  }

  private static void reveal(Found found) {
    Editors.open(found.file())
        .filter(Editors.Revealing.class::isInstance)
        .map(Editors.Revealing.class::cast)
        .ifPresent(editor -> editor.reveal(found.problem.location()));
  }
}
