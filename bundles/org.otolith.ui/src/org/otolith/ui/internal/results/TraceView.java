package org.otolith.ui.internal.results;

import java.util.List;
import org.otolith.core.figure.Figure;
import org.otolith.core.run.Run;
import org.otolith.ui.internal.widgets.Plots;

/** The chains of the selected variables. */
public final class TraceView extends VariableView {
  @Override
  Figure.Builder draw(Run run, List<String> variables) {
    requireChains(run, variables);
    Figure.Builder figure = Plots.traces();
    variables.forEach(name -> figure.panel(name, Plots.chains(run.draws().byChain(name), 1)));
    return figure;
  }
}
