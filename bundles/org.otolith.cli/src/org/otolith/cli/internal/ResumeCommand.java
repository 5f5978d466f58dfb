package org.otolith.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.core.fit.Fits;
import org.otolith.core.run.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith resume}. */
@Command(
    name = "resume",
    description =
        "Finishes a run that was stopped by Ctrl-C, a crash or a full disk. The draws are the very"
            + " ones that an unbroken run would have taken. With --draws it extends a finished run.",
    footer = {
      "Examples:",
      "  otolith resume runs/model",
      "  otolith resume runs/model --draws 5000"
    })
final class ResumeCommand extends Subcommand {
  @Parameters(paramLabel = "RUN", description = "The run folder.")
  Path folder = Path.of("");

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "The draws that each chain should have in all.")
  @Nullable
  Integer draws;

  @Mixin ExecutionOptions where = new ExecutionOptions();

  @Override
  int run(Terminal terminal) throws IOException {
    Integer count = draws;
    OptionalInt wanted = count == null ? OptionalInt.empty() : OptionalInt.of(count);
    Run run = terminal.fit(monitor -> Fits.resume(folder, wanted, where.execution(), monitor));
    return FitSummaryPrinter.present(run, where.execution(), terminal);
  }
}
