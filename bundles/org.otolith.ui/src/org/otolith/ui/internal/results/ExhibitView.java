package org.otolith.ui.internal.results;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Run;
import org.otolith.ui.RunView;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.widgets.ExhibitPane;

/** A view that computes figures and tables from the chosen run. */
abstract class ExhibitView extends RunView {
  static final String NO_RUN = "No run is chosen. Fit a model, or select a run in the Runs view.";

  private Optional<ExhibitPane> pane = Optional.empty();

  /** What to show. It is called in the background. */
  abstract List<Exhibit> compute(Run run, Plugins plugins);

  @Override
  protected Control createContent(Composite parent) {
    pane = Optional.of(new ExhibitPane(parent));
    return pane.get();
  }

  @Override
  protected void show(Optional<Run> run) {
    Plugins plugins = Session.current().plugins();
    run.ifPresentOrElse(
        found -> pane.orElseThrow().compute(() -> compute(found, plugins)),
        () -> pane.orElseThrow().showMessage(NO_RUN));
  }
}
