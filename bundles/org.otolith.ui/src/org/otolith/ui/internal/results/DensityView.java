package org.otolith.ui.internal.results;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Figures;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.Estimate;
import org.otolith.ui.internal.widgets.Plots;

/**
 * The posterior of the selected variables; for a likelihood fit, the estimates and their intervals.
 */
public final class DensityView extends VariableView {
  @Override
  Figure.Builder draw(Run run, List<String> variables) {
    if (run.isEstimated()) {
      return intervals(run, variables);
    }
    requireChains(run, variables);
    Figure.Builder figure = Plots.densities("Posterior density");
    variables.forEach(name -> figure.panel(name, Plots.density(run.draws().pooled(name))));
    return figure;
  }

  private static Figure.Builder intervals(Run run, List<String> variables) {
    List<Estimate.Row> rows =
        variables.stream().map(run.estimates()::get).filter(Objects::nonNull).toList();
    Function<ToDoubleFunction<Estimate.Row>, double[]> column =
        value -> rows.stream().mapToDouble(value).toArray();
    Mark intervals =
        Mark.intervals(
            Figures.positions(rows.size()),
            column.apply(Estimate.Row::estimate),
            column.apply(Estimate.Row::lower),
            column.apply(Estimate.Row::upper));
    return Figure.titled("Estimates")
        .x(Scale.linear("estimate"))
        .y(Scale.categories("", rows.stream().map(Estimate.Row::variable).toList()))
        .panel("", intervals.horizontal());
  }
}
