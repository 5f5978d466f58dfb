package org.otolith.diagnostics.internal.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Model;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.stats.DrawSummary;
import org.otolith.diagnostics.internal.shared.Families;

/** The table of parameters, and of derived values that do not change over time. */
public final class Estimates implements Diagnostic {

  private static final String REST = " The run's summary.csv also has the values by year.";
  private static final int MOST_ROWS = 3000;

  @Override
  public int order() {
    return 90;
  }

  @Override
  public boolean appliesTo(Run run) {
    return true;
  }

  @Override
  public List<Exhibit> compute(Run run) {
    ResultTable.Builder table = run.isEstimated() ? estimated(run) : sampled(run);
    return table.isEmpty() ? List.of() : List.of(table.build());
  }

  private static ResultTable.Builder sampled(Run run) {
    ResultTable.Builder table =
        ResultTable.titled(
                "Posterior summary",
                "Name",
                "Meaning",
                "Mean",
                "sd",
                "5%",
                "Median",
                "95%",
                "R-hat",
                "ESS")
            .caption("ESS is the lesser of the bulk and tail effective sample sizes." + REST);
    int rows = 0;
    for (Map.Entry<String, DrawSummary> entry : run.summary().entrySet()) {
      Optional<String> meaning = meaning(run.model(), entry.getKey());
      DrawSummary row = entry.getValue();
      if (meaning.isPresent() && rows++ < MOST_ROWS) {
        table.row(
            entry.getKey(),
            meaning.get(),
            row.mean(),
            row.sd(),
            row.q5(),
            row.q50(),
            row.q95(),
            row.rhat(),
            Math.rint(Math.min(row.essBulk(), row.essTail())));
        table.flagIf(run.info().recipe().goal().shortfall(row) > 1);
      }
    }
    return table;
  }

  private static ResultTable.Builder estimated(Run run) {
    ResultTable.Builder table =
        ResultTable.titled(
                "Maximum-likelihood estimates",
                "Name",
                "Meaning",
                "Estimate",
                "se",
                "Lower 95%",
                "Upper 95%")
            .caption("A dash marks what has no meaning, as at a boundary." + REST);
    for (Estimate.Row row : run.estimates().values()) {
      meaning(run.model(), row.variable())
          .ifPresent(
              meaning ->
                  table.row(
                      row.variable(), meaning, row.estimate(), row.se(), row.lower(), row.upper()));
    }
    return table;
  }

  /** What a reported value is; nothing if it belongs to a series over the years. */
  private static Optional<String> meaning(Model model, String variable) {
    Optional<Quantity> found = model.find(Families.of(variable));
    if (found.isEmpty()) {
      return Optional.of("");
    }
    Quantity quantity = found.get();
    boolean yearly = quantity.axisIndex(model.years().map(Axis::name).orElse("year")) >= 0;
    String unit = quantity.unit().isEmpty() ? "" : " (" + quantity.unit() + ")";
    return yearly && !(quantity instanceof Parameter)
        ? Optional.empty()
        : Optional.of(quantity.title() + unit);
  }
}
