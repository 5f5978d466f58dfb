package org.otolith.cli.internal;

import java.nio.file.Path;
import org.otolith.core.fit.Fits;
import org.otolith.core.run.Monitor;
import org.otolith.core.task.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith task}, which a cluster's jobs run. */
@Command(
    name = "task",
    description = "Does one task of a prepared run. Executors call this; people use `resume`.")
final class TaskCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "RUN", description = "The run folder.")
  Path folder = Path.of("");

  @Parameters(index = "1", paramLabel = "PART", description = "fit, warm-up, or chain-N.")
  String part = "";

  @Option(names = "--threads", paramLabel = "N", description = "Use so many threads.")
  int threads;

  @Override
  int run(Terminal terminal) {
    Monitor monitor = terminal.monitor();
    Fits.run(new Task(folder.toAbsolutePath(), part), threads, monitor);
    return monitor.cancelled() ? ExitCode.CANCELLED : ExitCode.DONE;
  }
}
