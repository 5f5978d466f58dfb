package org.otolith.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.base.Severity;
import org.otolith.core.fit.Fits;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Covariate;
import org.otolith.core.model.Model;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Prior;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.TableAccount;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code otolith check}. */
@Command(
    name = "check",
    description =
        "Reads a specification and its tables without fitting. It lists every mistake with its"
            + " file and line, or else says what was understood: the observations, the parameters"
            + " with their priors, the states, and what became of each table's rows and columns.",
    footer = {
      "Examples:",
      "  otolith check model.yaml",
      "  otolith check model.yaml --data survey-2024"
    })
final class CheckCommand extends Subcommand {
  private static final int MOST_LABELS = 8;
  private static final int MOST_PRIORS = 6;

  @Parameters(paramLabel = "SPEC", description = "The specification, a YAML file.")
  Path specification = Path.of("");

  @Mixin ModelOptions options = new ModelOptions();

  @Override
  int run(Terminal terminal) {
    Model model = options.model(specification);
    List<Problem> problems = Fits.problemsOf(model);
    PrintWriter out = terminal.out();
    out.println(model.title());
    out.println(
        "Process " + model.process().id() + ", fitted by " + Fits.samplerOf(model).id() + ".");
    List<TextTable> tables =
        List.of(
            axes(model), observations(model), covariates(model), parameters(model), states(model));
    for (TextTable table : tables) {
      if (!table.isEmpty()) {
        out.println();
        table.print(out);
      }
    }
    for (TableAccount account : model.tableAccounts()) {
      out.println();
      out.println("Table " + account.name() + ": " + account.summary());
      account.details().forEach(line -> out.println("  " + line));
    }
    out.println();
    for (Problem problem : problems) {
      if (problem.severity() == Severity.NOTE) {
        out.println(problem);
      }
    }
    out.println(totals(model.graph()));
    out.flush();
    problems.stream().filter(each -> each.severity() != Severity.NOTE).forEach(terminal::show);
    return ExitCode.DONE;
  }

  private static String totals(Graph graph) {
    long states = graph.variables().stream().filter(v -> v.role() == Variable.Role.STATE).count();
    return Numbers.count(graph.size() - states, "parameter")
        + " and "
        + Numbers.count(states, "state")
        + " will be estimated from "
        + Numbers.count(graph.observations().size(), "observation")
        + ".";
  }

  private static TextTable axes(Model model) {
    Map<String, Axis> longest = new LinkedHashMap<>();
    for (Quantity quantity : model.quantities()) {
      for (Axis axis : quantity.axes()) {
        longest.merge(axis.name(), axis, (one, other) -> other.size() > one.size() ? other : one);
      }
    }
    TextTable table = TextTable.ofText("Axis", "size", "labels");
    longest.forEach((name, axis) -> table.add(name, String.valueOf(axis.size()), labels(axis)));
    return table;
  }

  private static String labels(Axis axis) {
    if (axis.isNumeric() && axis.size() > 1) {
      return axis.first() + " to " + axis.last() + (axis.hasPlusGroup() ? "+" : "");
    }
    String first = axis.labels().stream().limit(MOST_LABELS).collect(Collectors.joining(", "));
    return axis.size() > MOST_LABELS ? first + ", ..." : first;
  }

  private static TextTable observations(Model model) {
    TextTable table = TextTable.ofText("Observations", "values", "of");
    for (ObservationSet set : model.observationSets()) {
      String observed = set.quantity().map(Quantity::title).orElse("");
      table.add(set.name(), String.valueOf(set.data().size()), observed);
    }
    return table;
  }

  private static TextTable covariates(Model model) {
    TextTable table = TextTable.ofText("Covariate", "acts on");
    for (Covariate covariate : model.covariates()) {
      table.add(covariate.name(), covariate.affects().isEmpty() ? "nothing" : covariate.affects());
    }
    return table;
  }

  /** Cells with the same prior share a line. */
  private static TextTable parameters(Model model) {
    TextTable table = TextTable.ofText("Parameter", "prior");
    for (Parameter parameter : model.parameters()) {
      Map<String, List<String>> cells = new LinkedHashMap<>();
      for (Prior prior : parameter.priors()) {
        String text =
            prior.text() + (prior.fromSpecification() ? "  (from the specification)" : "");
        cells.computeIfAbsent(text, key -> new ArrayList<>()).add(prior.name());
      }
      List<String> texts = List.copyOf(cells.keySet());
      int shown = texts.size() > MOST_PRIORS ? 2 : texts.size();
      for (String text : texts.subList(0, shown)) {
        table.add(names(cells.getOrDefault(text, List.of())), text);
      }
      if (shown < texts.size()) {
        table.add(parameter.name() + "[...]", "and " + (texts.size() - shown) + " other priors");
      }
    }
    return table;
  }

  private static String names(List<String> cells) {
    return cells.size() <= 2
        ? String.join(", ", cells)
        : cells.get(0) + " and " + (cells.size() - 1) + " more";
  }

  private static TextTable states(Model model) {
    TextTable table = TextTable.ofText("State", "by", "what it is");
    for (Quantity quantity : model.quantities()) {
      if (quantity.isState()) {
        String axes = quantity.axes().stream().map(Axis::name).collect(Collectors.joining(", "));
        table.add(quantity.name(), axes, quantity.title());
      }
    }
    return table;
  }
}
