package org.otolith.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.run.Status;
import org.otolith.report.Page;
import org.otolith.report.Rendering;
import org.otolith.studies.Study;
import org.otolith.studies.StudyResult;
import org.otolith.studies.Subject;
import picocli.CommandLine.Mixin;

/** The options that all studies share, and how their results are shown. */
final class StudyOptions {
  @Mixin ModelOptions model = new ModelOptions();
  @Mixin FitCommandOptions fit = new FitCommandOptions();

  /** A specification or a run. A run's own fit serves unless the options change its model. */
  Subject subject(Path path, Terminal terminal) {
    if (!Files.isDirectory(path)) {
      return Subject.of(model.applyTo(fit.applyTo(FitRequest.of(path, path))));
    }
    Subject run = Subject.of(terminal.openRun(path));
    boolean same = model.data == null && model.overrides.isEmpty() && fit.sampler == null;
    return new Subject(
        run.name(),
        model.applyTo(fit.applyTo(run.request())),
        same ? run.fitted() : Optional.empty());
  }

  /**
   * Runs a study in {@code --out}, or in a new folder named after it, and returns the exit code.
   */
  int run(Terminal terminal, String kind, Subject first, Function<Study, StudyResult> body)
      throws IOException {
    String stem = first.name().replaceFirst("(?<=.)\\.[^.]*$", "");
    Path folder = fit.folder(Path.of(stem + "-" + kind + ".study"));
    StudyResult result =
        body.apply(new Study(folder, fit.overwrite, fit.execution(), terminal.monitor()));
    if (result.status() == Status.INCOMPLETE) {
      terminal
          .err()
          .println(
              "Stopped. The finished fits are kept; to go on, give the same command with --out "
                  + ShellWords.of(folder));
      return ExitCode.CANCELLED;
    }
    PrintWriter out = terminal.out();
    out.println(result.title());
    out.println();
    result.exhibits().stream()
        .limit(1)
        .filter(ResultTable.class::isInstance)
        .forEach(table -> print((ResultTable) table, out));
    out.println(result.conclusion().text());
    out.flush();
    for (Finding finding : result.findings()) {
      terminal
          .err()
          .println(
              (finding.level() == Finding.Level.NOTE ? "note: " : "warning: ") + finding.text());
    }
    terminal.err().flush();
    out.println();
    out.println("Results: " + folder);
    if (!result.exhibits().isEmpty()) {
      new Page(result.title(), "")
          .verdict(result.conclusion(), result.findings())
          .section("Results")
          .add(result.exhibits())
          .write(result.reportFile());
      out.println("Report:  " + result.reportFile());
    }
    return ExitCode.of(result.status());
  }

  private static void print(ResultTable table, PrintWriter out) {
    TextTable text = TextTable.ofNumbers(table.columns().toArray(String[]::new));
    table
        .rows()
        .forEach(row -> text.add(row.cells().stream().map(Rendering::cell).toArray(String[]::new)));
    text.print(out);
    out.println();
  }
}
