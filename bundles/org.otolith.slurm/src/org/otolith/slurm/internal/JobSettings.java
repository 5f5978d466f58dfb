package org.otolith.slurm.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.otolith.base.InputException;
import org.otolith.core.task.Execution;
import org.otolith.core.task.Task;

/** The user's settings, as the options of {@code sbatch} and the command that a job runs. */
final class JobSettings {
  private static final String LAUNCHER = "launcher";
  private static final String PROGRAMS = "programs";
  private static final String CLUSTERS = "clusters";
  private static final String TIMEOUT = "timeout";

  /**
   * Six times the MessageTimeout after which Slurm's programs give up by themselves, by default.
   */
  private static final String USUAL_TIMEOUT_SECONDS = "60";

  private static final Map<String, String> SBATCH_OPTIONS =
      Map.of(
          "partition",
          "--partition",
          "account",
          "--account",
          "time",
          "--time",
          "memory",
          "--mem",
          "qos",
          "--qos",
          "constraint",
          "--constraint",
          "reservation",
          "--reservation",
          CLUSTERS,
          "--clusters");

  private final Execution execution;
  private final Map<String, String> settings;
  private final Duration timeout;

  JobSettings(Execution execution) {
    this.execution = execution;
    settings = new TreeMap<>(execution.settings());
    Set<String> known = new TreeSet<>(SBATCH_OPTIONS.keySet());
    known.addAll(List.of(LAUNCHER, PROGRAMS, TIMEOUT));
    for (String key : settings.keySet()) {
      if (!known.contains(key)) {
        throw new InputException(
            "slurm has no setting `" + key + "`; it has " + String.join(", ", known));
      }
    }
    String seconds = settings.getOrDefault(TIMEOUT, USUAL_TIMEOUT_SECONDS);
    if (!seconds.matches("[1-9]\\d{0,5}")) {
      throw new InputException(
          "slurm's `timeout` must be a whole number of seconds, not `" + seconds + "`");
    }
    timeout = Duration.ofSeconds(Integer.parseInt(seconds));
  }

  /** How long one of Slurm's programs may take. */
  Duration timeout() {
    return timeout;
  }

  /** The clusters among which {@code sbatch} chooses, or empty for this computer's own. */
  String clusters() {
    return settings.getOrDefault(CLUSTERS, System.getenv().getOrDefault("SBATCH_CLUSTERS", ""));
  }

  /** The cores of one job. A chain can use only one. */
  int threads(Task task) {
    return task.part().startsWith("chain-") ? 1 : Math.max(1, execution.threads());
  }

  List<String> sbatchOptions() {
    List<String> options = new ArrayList<>();
    settings.forEach(
        (key, value) -> {
          if (SBATCH_OPTIONS.containsKey(key)) {
            options.add(SBATCH_OPTIONS.get(key) + "=" + value);
          }
        });
    return options;
  }

  /** One of Slurm's programs, on the search path unless the user named their folder. */
  String program(String name) {
    String folder = settings.getOrDefault(PROGRAMS, "");
    return folder.isEmpty() ? name : Path.of(folder, name).toString();
  }

  /** The {@code otolith} that the nodes run. */
  String launcher() {
    String given = settings.getOrDefault(LAUNCHER, "");
    String home = System.getProperty("otolith.home", "");
    if (given.isEmpty() && home.isEmpty()) {
      throw new InputException(
          "it is not known where the nodes find Otolith;"
              + " say so with --executor-option launcher=/path/to/bin/otolith");
    }
    return given.isEmpty() ? Path.of(home, "bin", "otolith").toAbsolutePath().toString() : given;
  }
}
