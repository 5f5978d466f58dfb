package org.otolith.cli.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.core.task.Execution;
import picocli.CommandLine.Option;

/** The options that say where work runs. None of them changes a result. */
final class ExecutionOptions {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use so many threads (default: all cores). The results stay the same.")
  @Nullable
  Integer threads;

  @Option(
      names = "--executor",
      paramLabel = "ID",
      description = "Run the work elsewhere, such as on `slurm` (default: local).")
  String executor = "";

  @Option(names = "--partition", paramLabel = "NAME", description = "The cluster's partition.")
  String partition = "";

  @Option(names = "--account", paramLabel = "NAME", description = "The account to charge.")
  String account = "";

  @Option(
      names = "--time",
      paramLabel = "LIMIT",
      description = "The time limit of each job, such as 2:00:00.")
  String time = "";

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "The memory of each job, such as 2G.")
  String memory = "";

  @Option(
      names = "--executor-option",
      paramLabel = "KEY=VALUE",
      description = "Any other setting of the executor. May be repeated.")
  Map<String, String> others = new LinkedHashMap<>();

  Execution execution() {
    Integer count = threads;
    if (count != null && count < 1) {
      throw new InputException("--threads must be at least 1, not " + count);
    }
    if (!executor.isEmpty()) {
      Interruption.endAtHangUp();
    }
    Map<String, String> settings = new TreeMap<>(others);
    Map.of("partition", partition, "account", account, "time", time, "memory", memory)
        .forEach(
            (key, value) ->
                settings.merge(key, value, (other, own) -> own.isEmpty() ? other : own));
    settings.values().removeIf(String::isEmpty);
    return new Execution(executor, settings, count == null ? 0 : count);
  }
}
