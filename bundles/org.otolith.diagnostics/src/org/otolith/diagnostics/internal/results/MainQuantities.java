package org.otolith.diagnostics.internal.results;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.model.Quantity;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.shared.TimeSeriesQuantities;

/** The main quantities over time, for a model whose plug-in brings no figures of its own. */
public final class MainQuantities implements Diagnostic {

  @Override
  public int order() {
    return 10;
  }

  @Override
  public boolean appliesTo(Run run) {
    String bundle = run.model().process().bundle();
    return Plugins.installed().all(ExtensionPoint.DIAGNOSTICS).stream()
            .noneMatch(diagnostic -> diagnostic.bundle().equals(bundle))
        && !TimeSeriesQuantities.main(run.model()).isEmpty();
  }

  @Override
  public List<Exhibit> compute(Run run) {
    List<Exhibit> figures = new ArrayList<>();
    for (Quantity quantity : TimeSeriesQuantities.main(run.model())) {
      figures.add(RunFigures.overTime(run, quantity).build());
    }
    return figures;
  }
}
