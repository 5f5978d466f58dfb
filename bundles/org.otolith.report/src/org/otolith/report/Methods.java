package org.otolith.report;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Prior;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.TableAccount;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.run.Recipe;
import org.otolith.core.run.Run;
import org.otolith.core.run.RunInfo;

/** The methods section: enough to describe a run in a paper, and to repeat it. */
final class Methods {

  private static final int MOST_SPECIFICATION_CHARACTERS = 20_000;

  private final Run run;
  private final Model model;
  private final Page page;

  Methods(Run run, Page page) {
    this.run = run;
    this.model = run.model();
    this.page = page;
  }

  /** Writes the section, given the plug-ins that fitted and checked the model. */
  void write(List<Contribution> sampler, List<Contribution> checks) {
    page.section("Methods").heading("Model");
    for (Contribution part : model.contributions()) {
      page.paragraph(part.name() + ". " + part.description());
    }
    if (!model.equations().isEmpty()) {
      page.verbatim(String.join("\n", model.equations()));
    }
    priors();
    data();
    inference(sampler);
    specification();
    Set<String> citations = new LinkedHashSet<>();
    for (List<Contribution> group : List.of(model.contributions(), sampler, checks)) {
      group.forEach(part -> citations.addAll(part.citations()));
    }
    if (!citations.isEmpty()) {
      page.heading("References").list(citations.stream().sorted().toList());
    }
  }

  private void priors() {
    String meaning =
        run.isEstimated()
            ? "Maximum likelihood uses a parameter's prior only for its bounds."
            : "The normal and lognormal take a standard deviation, and the gamma a rate.";
    ResultTable.Builder table =
        ResultTable.titled("Priors and fixed values", "Parameter", "Meaning", "Prior", "Set by")
            .caption(meaning);
    for (Parameter parameter : model.parameters()) {
      List<Prior> priors = parameter.priors();
      int from = 0;
      for (int i = 1; i <= priors.size(); i++) {
        Prior first = priors.get(from);
        if (i == priors.size() || !alike(priors.get(i), first)) {
          String span = first.name() + (i - from > 1 ? " to " + priors.get(i - 1).name() : "");
          String name = priors.size() > 1 && i - from == priors.size() ? parameter.name() : span;
          String source = first.fromSpecification() ? "specification" : "default";
          table.row(
              name,
              parameter.title().equals(parameter.name()) ? "" : parameter.title(),
              first.text(),
              source);
          from = i;
        }
      }
    }
    if (!table.isEmpty()) {
      page.heading("Priors").add(List.of(table.build()));
    }
  }

  private static boolean alike(Prior one, Prior other) {
    return one.text().equals(other.text()) && one.fromSpecification() == other.fromSpecification();
  }

  private void data() {
    ResultTable.Builder sets =
        ResultTable.titled("Observations", "Name", "Observes", "Distribution", "Years", "Values");
    for (ObservationSet set : model.observationSets()) {
      IntSummaryStatistics years = new IntSummaryStatistics();
      Set<String> families = new LinkedHashSet<>();
      int fitted = 0;
      for (Datum datum : set.data()) {
        datum.year().ifPresent(years);
        families.add(datum.observation().distribution().family().name());
        fitted += datum.observation().heldOut() ? 0 : 1;
      }
      sets.row(
          set.name(),
          set.quantity().map(Quantity::title).orElse(set.title()),
          String.join(", ", families),
          years.getCount() == 0 ? "" : years.getMin() + "–" + years.getMax(),
          fitted);
    }
    ResultTable.Builder files =
        ResultTable.titled("Input files", "File", "SHA-256")
            .caption("The run's folder keeps a copy of each under inputs/.");
    for (RunInfo.Input input : run.info().inputs()) {
      files.row(input.name(), input.sha256());
    }
    page.heading("Data");
    for (TableAccount account : model.tableAccounts()) {
      page.paragraph(account.name() + ": " + account.summary() + ".").list(account.details());
    }
    if (!model.problems().isEmpty()) {
      page.paragraph("How the input was understood:")
          .list(model.problems().stream().map(Problem::message).toList());
    }
    page.add(sets.isEmpty() ? List.of(files.build()) : List.of(sets.build(), files.build()));
  }

  private void inference(List<Contribution> sampler) {
    RunInfo info = run.info();
    page.heading("Inference and software");
    sampler.forEach(part -> page.paragraph(part.name() + ". " + part.description()));
    List<String> lines = new ArrayList<>(List.of("Seed: " + info.recipe().seed()));
    if (run.isSampled()) {
      lines.add(
          Numbers.count(info.recipe().chains(), "chain")
              + " of "
              + Numbers.count(info.drawsPerChain(), "draw")
              + " after warm-up. Convergence asks of every reported variable a rank-normalised"
              + " R-hat of at most "
              + Numbers.format(info.recipe().goal().rhat())
              + ", and bulk and tail effective sample sizes of at least "
              + Numbers.format(info.recipe().goal().ess())
              + ".");
    }
    List<String> details = new ArrayList<>();
    info.details().forEach((key, value) -> details.add(key.replace('_', ' ') + " " + brief(value)));
    if (!details.isEmpty()) {
      lines.add("Tuning: " + String.join(", ", details));
    }
    List<String> versions = new ArrayList<>();
    info.versions().forEach((name, version) -> versions.add(name + " " + version));
    lines.add("Versions: " + String.join(", ", versions));
    page.list(lines);
  }

  private static String brief(String detail) {
    return detail.matches("-?\\d+\\.\\d{5,}")
        ? Numbers.format(Double.parseDouble(detail), 3)
        : detail;
  }

  private void specification() {
    Recipe recipe = run.info().recipe();
    String text = model.specification().text();
    page.heading("Specification");
    if (!recipe.overrides().isEmpty()) {
      page.paragraph(
          recipe.specification()
              + ", with these changes: "
              + String.join("; ", recipe.overrides()));
    }
    page.verbatim(
        text.length() > MOST_SPECIFICATION_CHARACTERS
            ? text.substring(0, MOST_SPECIFICATION_CHARACTERS) + "\n… (the rest is in inputs/)"
            : text);
  }
}
