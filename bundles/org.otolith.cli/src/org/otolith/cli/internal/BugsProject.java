package org.otolith.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.base.TextFiles;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Progress;

/**
 * A scratch folder with copies of a JAGS user's files and a specification that names them. The run
 * keeps these as its inputs, so it can be repeated anywhere and every study works on it.
 */
final class BugsProject implements AutoCloseable {
  private static final String SPECIFICATION = "model.yaml";

  private final Path folder = Files.createTempDirectory("otolith-bugs");
  private final Map<String, Path> files = new HashMap<>();

  BugsProject() throws IOException {
    files.put(SPECIFICATION, folder.resolve(SPECIFICATION));
  }

  /** Fills the folder, and gives the specification. */
  Path write(Path model, List<Path> data, @Nullable Path inits, List<String> monitors)
      throws IOException {
    String modelName = copy(model);
    List<String> lines =
        new ArrayList<>(
            List.of(
                "otolith: 1",
                "title: " + modelName,
                "process:",
                "  type: bugs",
                "  model: " + modelName));
    List<String> dataNames = new ArrayList<>();
    for (Path file : data) {
      dataNames.add(copy(file));
    }
    lines.add("  data: " + dataNames);
    if (inits != null) {
      lines.add("  inits: " + copy(inits));
    }
    if (!monitors.isEmpty()) {
      lines.add("  monitor: " + monitors.stream().map(BugsProject::quoted).toList());
    }
    return Files.write(folder.resolve(SPECIFICATION), lines);
  }

  /** The same mistakes, without pointing into a specification that the user never wrote. */
  static InputException withoutScratchLocations(InputException mistakes) {
    return new InputException(mistakes.problems().stream().map(BugsProject::relocated).toList());
  }

  /** The same for the warnings of a fit. The terminal watches nothing else. */
  static Monitor withoutScratchLocations(Monitor terminal) {
    return new Monitor() {
      @Override
      public boolean cancelled() {
        return terminal.cancelled();
      }

      @Override
      public void progress(Progress progress) {
        terminal.progress(progress);
      }

      @Override
      public void problem(Problem problem) {
        terminal.problem(relocated(problem));
      }

      @Override
      public void samplerWarned(String message) {
        terminal.samplerWarned(message);
      }
    };
  }

  private static Problem relocated(Problem problem) {
    return problem.location().file().endsWith(SPECIFICATION)
        ? new Problem(problem.severity(), Location.NONE, problem.message())
        : problem;
  }

  private String copy(Path file) throws IOException {
    byte[] content = TextFiles.bytes(file, TextFiles.MAX_BYTES);
    String wanted = String.valueOf(file.getFileName()).replace('\\', '_');
    String name = wanted;
    for (int number = 2; files.containsKey(Names.key(name)); number++) {
      name = number + "-" + wanted;
    }
    files.put(Names.key(name), Files.write(folder.resolve(name), content));
    return quoted(name);
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''").replaceAll("\\p{Cntrl}", " ") + "'";
  }

  @Override
  public void close() throws IOException {
    for (Path file : files.values()) {
      Files.deleteIfExists(file);
    }
    Files.delete(folder);
  }
}
