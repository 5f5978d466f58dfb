package org.otolith.ui.internal.results;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.SimpleView;
import org.otolith.ui.internal.widgets.ExhibitPane;

/** The figures, tables and findings of the last study. */
public final class StudyView extends SimpleView {
  @Override
  protected Control createContent(Composite parent, Session session) {
    ExhibitPane pane = new ExhibitPane(parent);
    session
        .study()
        .watch(
            pane,
            exhibits -> {
              if (exhibits.isEmpty()) {
                pane.showMessage(
                    "Start a study from the Run menu. Earlier ones are in the project's runs folder.");
              } else {
                pane.show(exhibits);
              }
            });
    return pane;
  }
}
