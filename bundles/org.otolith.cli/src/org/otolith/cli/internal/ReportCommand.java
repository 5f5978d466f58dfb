package org.otolith.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code otolith report}. */
@Command(
    name = "report",
    description =
        "Writes a run's report.html again, with the checks of all the plug-ins that are installed"
            + " now, and prints where it is. It works on what a cancelled run had drawn, too.",
    footer = {"Example:", "  otolith report runs/model"})
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "RUN", description = "The run folder.")
  Path folder = Path.of("");

  @Override
  int run(Terminal terminal) throws IOException {
    Run run = terminal.openRun(folder);
    if (!run.isSampled() && !run.isEstimated()) {
      throw new InputException(
          Location.of(folder.toString()),
          "this run has no results yet; finish it with `otolith resume`");
    }
    if (run.status() != Status.CONVERGED) {
      terminal.show(Problem.warning(Location.NONE, run.verdict().headline()));
    }
    terminal.out().println(Report.write(run));
    return ExitCode.DONE;
  }
}
