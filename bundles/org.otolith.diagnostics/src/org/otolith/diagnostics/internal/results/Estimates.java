package org.otolith.diagnostics.internal.results;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.otolith.diagnostics.internal.shared.VariableGroups;

/** The table of parameters, and of derived values that do not change over time. */
public final class Estimates implements Diagnostic {

  private static final String REST = " Series and long arrays are in the run's summary.csv.";
  private static final int LONGEST_ARRAY = 120;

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
    Map<String, String> meanings =
        meanings(
            run.model(), run.isEstimated() ? run.estimates().keySet() : run.summary().keySet());
    boolean explained = meanings.values().stream().anyMatch(meaning -> !meaning.isEmpty());
    List<String> columns =
        new ArrayList<>(explained ? List.of("Name", "Meaning") : List.of("Name"));
    columns.addAll(
        run.isEstimated()
            ? List.of("Estimate", "se", "Lower 95%", "Upper 95%")
            : List.of("Mean", "sd", "5%", "Median", "95%", "R-hat", "ESS"));
    ResultTable.Builder table =
        run.isEstimated()
            ? ResultTable.titled("Maximum-likelihood estimates", columns)
                .caption("A dash marks what has no meaning, as at a boundary." + REST)
            : ResultTable.titled("Posterior summary", columns)
                .caption("ESS is the lesser of the bulk and tail effective sample sizes." + REST);
    meanings.forEach(
        (name, meaning) -> {
          List<Object> cells = new ArrayList<>(explained ? List.of(name, meaning) : List.of(name));
          cells.addAll(numbers(run, name));
          DrawSummary summary = run.summary().get(name);
          table
              .row(cells.toArray(Object[]::new))
              .flagIf(summary != null && run.info().recipe().goal().shortfall(summary) > 1);
        });
    return table.isEmpty() ? List.of() : List.of(table.build());
  }

  private static List<Double> numbers(Run run, String name) {
    Estimate.Row estimate = run.estimates().get(name);
    if (estimate != null) {
      return List.of(estimate.estimate(), estimate.se(), estimate.lower(), estimate.upper());
    }
    DrawSummary row = Objects.requireNonNull(run.summary().get(name));
    double ess = Math.rint(Math.min(row.essBulk(), row.essTail()));
    return List.of(row.mean(), row.sd(), row.q5(), row.q50(), row.q95(), row.rhat(), ess);
  }

  /** The variables to list, each with what it is. */
  private static Map<String, String> meanings(Model model, Collection<String> variables) {
    Map<String, List<String>> families = new LinkedHashMap<>();
    for (String variable : variables) {
      families.computeIfAbsent(VariableGroups.of(variable), any -> new ArrayList<>()).add(variable);
    }
    Map<String, String> meanings = new LinkedHashMap<>();
    families.forEach(
        (family, members) -> {
          Optional<Quantity> quantity = model.find(family);
          boolean parameter = quantity.isPresent() && quantity.get() instanceof Parameter;
          boolean yearly =
              quantity.isPresent()
                  && quantity.get().axisIndex(model.years().map(Axis::name).orElse("")) >= 0;
          if (parameter || !yearly && members.size() <= LONGEST_ARRAY) {
            String meaning = quantity.map(Estimates::meaning).orElse("");
            members.forEach(member -> meanings.put(member, meaning));
          }
        });
    return meanings;
  }

  private static String meaning(Quantity quantity) {
    String unit = quantity.unit().isEmpty() ? "" : " (" + quantity.unit() + ")";
    return (quantity.title().equals(quantity.name()) ? "" : quantity.title()) + unit;
  }
}
