package org.otolith.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.otolith.base.AtomicFiles;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.diagnostics.Comparison;
import org.otolith.report.Page;
import org.otolith.report.Rendering;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith compare}. */
@Command(
    name = "compare",
    description =
        "Ranks runs on the same data: by AIC and AICc if they were fitted by maximum likelihood,"
            + " by PSIS-LOO if they were sampled. It also writes the table as CSV, and"
            + " comparison.html with the runs' trajectories overlaid.",
    footer = {"Example:", "  otolith compare runs/invariant runs/varying-productivity"})
final class CompareCommand extends Subcommand {

  @Parameters(paramLabel = "RUN", arity = "1..*", description = "The run folders.")
  List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the page and tables (default: runs/comparison).")
  Path out = Path.of("runs", "comparison");

  @Override
  int run(Terminal terminal) throws IOException {
    List<Run> runs = folders.stream().map(terminal::openRun).toList();
    List<Exhibit> scores = Comparison.scores(runs);
    List<Finding> findings = new ArrayList<>();
    List<ResultTable> tables = new ArrayList<>();
    for (Exhibit exhibit : scores) {
      if (exhibit instanceof ResultTable table) {
        print(table, terminal.out());
        tables.add(table);
      } else if (exhibit instanceof Finding finding) {
        findings.add(finding);
      }
    }
    for (Finding finding : findings) {
      if (finding.level().compareTo(Finding.Level.WARNING) >= 0) {
        terminal.show(Problem.warning(Location.NONE, finding.text()));
      } else {
        terminal.out().println(finding.text());
      }
    }
    terminal.err().println("Figures: " + write(runs, findings, tables));
    boolean trusted = runs.stream().allMatch(run -> run.status() == Status.CONVERGED);
    return trusted ? ExitCode.DONE : ExitCode.UNTRUSTED;
  }

  private Path write(List<Run> runs, List<Finding> findings, List<ResultTable> tables)
      throws IOException {
    Page page =
        new Page("Comparison of " + Numbers.count(runs.size(), "run"), runs.get(0).info().title());
    if (!findings.isEmpty()) {
      page.verdict(findings.get(0), findings.subList(1, findings.size()));
    }
    page.section("Scores").add(tables);
    List<Figure> figures = Comparison.trajectories(runs);
    if (!figures.isEmpty()) {
      page.section("Trajectories").add(figures);
    }
    for (ResultTable table : tables) {
      AtomicFiles.write(
          out.resolve(Rendering.fileName(table.title()) + ".csv"), Rendering.csv(table));
    }
    Path file = out.resolve("comparison.html");
    page.write(file);
    return file;
  }

  private static void print(ResultTable table, PrintWriter out) {
    TextTable text = TextTable.ofNumbers(table.columns().toArray(String[]::new));
    for (ResultTable.Row row : table.rows()) {
      text.add(row.cells().stream().map(CompareCommand::plain).toArray(String[]::new));
    }
    text.print(out);
    out.println();
  }

  private static String plain(Object cell) {
    return cell instanceof Double value && Double.isFinite(value)
        ? String.format(Locale.ROOT, "%.3f", value)
        : "" + cell;
  }
}
