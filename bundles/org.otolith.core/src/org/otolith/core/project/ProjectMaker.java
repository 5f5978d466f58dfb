package org.otolith.core.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.data.Table;
import org.otolith.spec.internal.yaml.YamlText;

/**
 * Starts projects of one process model from the user's own data. A process model names its maker in
 * the attribute {@code projects}.
 */
public interface ProjectMaker {
  /** The tables that the user is asked for, the main one first. */
  List<TableRole> tables();

  /**
   * A specification for these tables, from {@code process:} on; the version and the title are put
   * above it.
   */
  String specification(MatchedTables tables);

  /**
   * A project from the input folder of another program, if it is of a kind that this maker knows.
   *
   * @param reader reads a file of the folder with the installed readers
   */
  default Optional<Project> fromFolder(Path folder, Function<Path, Table> reader) {
    return Optional.empty();
  }

  /** The user's text as a YAML value that is safe anywhere on a line. */
  static String quote(String text) {
    return YamlText.quote(text);
  }
}
