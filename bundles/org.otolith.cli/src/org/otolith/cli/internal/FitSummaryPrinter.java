package org.otolith.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.core.diagnostic.CheckedVerdict;
import org.otolith.core.model.Parameter;
import org.otolith.core.run.Convergence;
import org.otolith.core.run.Run;
import org.otolith.core.run.Verdict;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.sampler.Optimum;
import org.otolith.core.stats.DrawSummary;
import org.otolith.core.task.Execution;
import org.otolith.report.Report;

/** What the user is told at the end of a fit. */
final class FitSummaryPrinter {
  private static final int MOST_ROWS = 45;
  private static final int DIGITS = 3;
  private static final int MOST_DECIMALS = 6;

  private FitSummaryPrinter() {}

  /** Prints the short table and the verdict, writes the report, and returns the exit code. */
  static int present(Run run, Execution execution, Terminal terminal) throws IOException {
    String resuming = ShellWords.ofResuming(run.folder(), execution);
    if (!run.status().isFinished()) {
      String kept = run.isSampled() ? drawCount(run) + " are kept" : "The run is kept";
      terminal.err().println("Stopped. " + kept + "; finish with: otolith resume " + resuming);
      return ExitCode.CANCELLED;
    }
    PrintWriter out = terminal.out();
    out.println(run.info().title());
    out.println();
    if (run.isEstimated()) {
      printEstimates(run, out);
    } else {
      printPosterior(run, out);
    }
    out.flush();
    Report report;
    try {
      report = Report.prepare(run, execution);
    } catch (InputException e) {
      out.println(run.verdict().headline());
      throw e;
    }
    printVerdict(run, report.verdict(), resuming, terminal);
    if (!Report.isWhole(run)) {
      if (Files.exists(run.reportFile())) {
        terminal.show(
            Problem.warning(
                Location.of(run.reportFile().toString()),
                "this file is damaged, and is written again"));
      }
      report.save();
    }
    out.println();
    out.println("Results: " + run.folder());
    out.println("Report:  " + run.reportFile());
    return ExitCode.of(run.status());
  }

  private static void printPosterior(Run run, PrintWriter out) {
    Map<String, DrawSummary> summary = run.summary();
    TextTable table = TextTable.ofNumbers("variable", "mean", "sd", "5%", "95%", "R-hat", "ESS");
    List<String> shown = shown(parameters(run, summary.keySet()));
    for (String name : shown) {
      DrawSummary row = Objects.requireNonNull(summary.get(name));
      table.add(
          name,
          number(row.mean(), row.sd()),
          number(row.sd(), row.sd()),
          number(row.q5(), row.sd()),
          number(row.q95(), row.sd()),
          fixed(row.rhat(), 3),
          fixed(row.essBulk(), 0));
    }
    print(table, summary.size() - shown.size(), out);
    Convergence worst = Convergence.of(summary);
    out.println(drawCount(run) + ", " + run.info().divergences() + " divergent.");
    out.println(
        "Largest R-hat "
            + fixed(worst.rhat().value(), 3)
            + "; least ESS "
            + fixed(worst.essBulk().value(), 0)
            + " in the bulk and "
            + fixed(worst.essTail().value(), 0)
            + " in the tails.");
  }

  private static void printEstimates(Run run, PrintWriter out) {
    Map<String, Estimate.Row> estimates = run.estimates();
    TextTable table = TextTable.ofNumbers("variable", "estimate", "se", "2.5%", "97.5%");
    List<String> shown = shown(parameters(run, estimates.keySet()));
    for (String name : shown) {
      Estimate.Row row = Objects.requireNonNull(estimates.get(name));
      table.add(
          name,
          number(row.estimate(), row.se()),
          number(row.se(), row.se()),
          number(row.lower(), row.se()),
          number(row.upper(), row.se()));
    }
    print(table, estimates.size() - shown.size(), out);
    Optimum optimum = run.info().optimum().orElseThrow();
    out.println(
        "Log-likelihood "
            + fixed(optimum.logLikelihood(), 3)
            + " with "
            + Numbers.count(optimum.parameters(), "parameter")
            + (optimum.diffuseStates() > 0
                ? " and " + Numbers.count(optimum.diffuseStates(), "diffuse state")
                : "")
            + "; AIC "
            + fixed(optimum.aic(), 2)
            + ", AICc "
            + fixed(optimum.aicc(), 2)
            + ".");
  }

  private static void print(TextTable table, int omitted, PrintWriter out) {
    table.print(out);
    if (omitted > 0) {
      out.printf(Locale.ROOT, "and %,d more in summary.csv%n", omitted);
    }
    out.println();
  }

  /** The estimated parameters among these names, or all the names if the model declares none. */
  private static List<String> parameters(Run run, Set<String> names) {
    Set<String> declared = new HashSet<>();
    for (Parameter parameter : run.model().parameters()) {
      if (parameter.priors().stream().anyMatch(prior -> !prior.isFixed())) {
        declared.add(parameter.name());
      }
    }
    List<String> found = names.stream().filter(name -> declared.contains(family(name))).toList();
    return found.isEmpty() ? List.copyOf(names) : found;
  }

  /** As many whole families as fit, the smallest first: the long ones are rarely read. */
  private static List<String> shown(List<String> names) {
    Map<String, Integer> familySizes = new HashMap<>();
    names.forEach(name -> familySizes.merge(family(name), 1, Integer::sum));
    List<String> families =
        names.stream()
            .map(FitSummaryPrinter::family)
            .distinct()
            .sorted(Comparator.comparingInt(family -> familySizes.getOrDefault(family, 0)))
            .toList();
    Set<String> chosen = new HashSet<>();
    int rows = 0;
    for (String family : families) {
      rows += familySizes.getOrDefault(family, 0);
      if (rows <= MOST_ROWS || chosen.isEmpty()) {
        chosen.add(family);
      }
    }
    return names.stream().filter(name -> chosen.contains(family(name))).limit(MOST_ROWS).toList();
  }

  private static String family(String name) {
    return name.contains("[") ? name.substring(0, name.indexOf('[')) : name;
  }

  private static void printVerdict(
      Run run, CheckedVerdict checked, String resuming, Terminal terminal) {
    Verdict verdict = run.verdict();
    terminal.out().println(verdict.headline());
    String qualification =
        checked.conclusion().text().substring(verdict.headline().length()).strip();
    if (!qualification.isEmpty()) {
      terminal.out().println(qualification);
    }
    terminal.out().flush();
    PrintWriter err = terminal.err();
    verdict.failures().forEach(failure -> err.println("warning: " + failure));
    verdict
        .advice()
        .forEach(advice -> err.println("try: " + advice.replace(" RUN ", " " + resuming + " ")));
    checked.concerns().forEach(concern -> err.println("warning: " + concern.text()));
    checked.notes().forEach(note -> err.println("note: " + note));
    err.flush();
  }

  private static String drawCount(Run run) {
    return Numbers.count(run.info().recipe().chains(), "chain")
        + " of "
        + Numbers.count(run.info().drawsPerChain(), "draw");
  }

  /** As many decimals as the uncertainty makes worth reading. */
  private static String number(double value, double spread) {
    int decimals = DIGITS - 1 - (int) Math.floor(Math.log10(spread));
    boolean plain = spread > 0 && Math.abs(decimals) <= MOST_DECIMALS && Double.isFinite(value);
    // Beside a long tail, a small quantile would round to nothing.
    return plain && Math.abs(value) > spread / 100
        ? fixed(value, Math.max(0, decimals))
        : Numbers.format(value, DIGITS + 1);
  }

  private static String fixed(double value, int decimals) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
