package org.otolith.ui.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.core.run.Status;
import org.otolith.ui.internal.fitting.FitLauncher;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.Perspective;
import org.otolith.ui.internal.session.ProjectItem;
import org.otolith.ui.internal.session.RunEntry;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.SimpleView;
import org.otolith.ui.internal.session.Views;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.SortableTable;

/**
 * Lists the runs with their status. One selected run fills the other views; several are compared.
 */
public final class RunsView extends SimpleView {
  @Override
  protected Control createContent(Composite parent, Session session) {
    Composite sheet = Controls.sheet(parent, 1, 0);
    SortableTable<RunEntry> list = new SortableTable<>(sheet, RunEntry.class, SWT.MULTI);
    list.column("Run", 62, run -> label(run, session), run -> Optional.of(run.icon()));
    list.column("Status", 38, RunEntry::word);
    Runnable reselect = () -> list.select(run -> session.chosen().get().contains(run.folder()));
    session
        .workspace()
        .runs()
        .watch(
            sheet,
            runs -> {
              list.show(runs);
              reselect.run();
            });
    session.chosen().watch(sheet, folders -> reselect.run());
    list.onSelect(runs -> choose(runs, session));
    list.onOpen(run -> Perspective.RESULTS.show(Views.SUMMARY));
    Controls.menu(list.table(), menu -> fill(menu, list.selection()));
    return sheet;
  }

  private static String label(RunEntry run, Session session) {
    List<ProjectItem> projects = session.workspace().projects().get();
    return projects.stream()
        .filter(project -> projects.size() > 1 && run.folder().startsWith(project.path()))
        .map(project -> project.name() + " / " + run.name())
        .findFirst()
        .orElse(run.name());
  }

  private static void choose(List<RunEntry> runs, Session session) {
    if (!runs.isEmpty()) {
      session.choose(runs.stream().map(RunEntry::folder).toList());
    }
    if (runs.size() > 1) {
      Perspective.RESULTS.show(Views.COMPARISON);
    }
  }

  private static void fill(IMenuManager menu, List<RunEntry> runs) {
    if (runs.size() != 1) {
      return;
    }
    RunEntry run = runs.get(0);
    menu.add(Controls.action("&Show Results", () -> Perspective.RESULTS.show(Views.SUMMARY)));
    if (!run.busy() && run.status().equals(Optional.of(Status.INCOMPLETE))) {
      menu.add(
          Controls.action("&Resume", () -> FitLauncher.resume(run.folder(), OptionalInt.empty())));
    }
    menu.add(Controls.action("Show Fol&der", () -> Editors.launch(run.folder())));
    menu.add(
        Controls.action(
            "&Copy Path", () -> Controls.copy(Editors.shell(), run.folder().toString())));
  }
}
