package org.otolith.ui.internal.results;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.base.InputException;
import org.otolith.core.figure.Figure;
import org.otolith.core.run.Run;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.SimpleView;
import org.otolith.ui.internal.widgets.BackgroundWork;
import org.otolith.ui.internal.widgets.FigureCanvas;

/** A figure of the variables that are selected in the parameter table. */
abstract class VariableView extends SimpleView {
  private static final int MAX_VARIABLES = 4;

  /** The figure of one or more variables. It is called in the background. */
  abstract Figure.Builder draw(Run run, List<String> variables);

  @Override
  protected final Control createContent(Composite parent, Session session) {
    FigureCanvas canvas = new FigureCanvas(parent);
    BackgroundWork background = new BackgroundWork(canvas, "Drawing " + getPartName());
    Runnable update =
        () -> {
          List<String> variables = session.variables().get().stream().limit(MAX_VARIABLES).toList();
          Optional<Run> run = session.run().get().filter(found -> !variables.isEmpty());
          if (run.isPresent()) {
            background.run(
                () -> draw(run.get(), variables), canvas::showFitted, canvas::showMessage);
          } else {
            background.cancel();
            canvas.showMessage("Select a variable in the Parameters view.");
          }
        };
    session.run().watch(canvas, run -> update.run());
    session.variables().watch(canvas, variables -> update.run());
    return canvas;
  }

  /** Throws, with words for the user, unless the run has chains of all the variables. */
  static void requireChains(Run run, List<String> variables) {
    if (!run.isSampled()) {
      throw new InputException(
          "This run has no chains: "
              + (run.isEstimated()
                  ? "it was fitted by maximum likelihood."
                  : "it has not drawn yet."));
    }
    if (!variables.stream().allMatch(run.draws()::has)) {
      throw new InputException("Select a variable in the Parameters view.");
    }
  }
}
