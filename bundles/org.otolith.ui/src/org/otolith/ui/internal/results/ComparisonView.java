package org.otolith.ui.internal.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.base.InputException;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.Comparison;
import org.otolith.ui.internal.session.RunOpener;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.SimpleView;
import org.otolith.ui.internal.widgets.ExhibitPane;
import org.otolith.ui.internal.widgets.Failures;

/** Compares the runs that are selected in the Runs view. */
public final class ComparisonView extends SimpleView {
  @Override
  protected Control createContent(Composite parent, Session session) {
    ExhibitPane pane = new ExhibitPane(parent);
    session
        .chosen()
        .watch(
            pane,
            folders -> {
              if (folders.size() < 2) {
                pane.showMessage("Hold Ctrl and select two or more runs to compare them.");
              } else {
                pane.compute(() -> compare(folders));
              }
            });
    return pane;
  }

  private static List<Exhibit> compare(List<Path> folders) {
    List<Run> runs = folders.stream().map(folder -> RunOpener.open(folder, () -> false)).toList();
    List<Exhibit> exhibits = new ArrayList<>();
    try {
      exhibits.addAll(Comparison.scores(runs));
    } catch (InputException e) {
      // Runs of different data have no common score, but their estimates can still be seen
      // together.
      exhibits.add(Finding.note(Failures.explain(e)));
    }
    exhibits.addAll(Comparison.trajectories(runs));
    return exhibits;
  }
}
