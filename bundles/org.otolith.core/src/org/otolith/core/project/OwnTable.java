package org.otolith.core.project;

import java.nio.file.Path;
import java.util.Map;
import org.otolith.data.ReadOptions;

/**
 * A file of the user's, in one of a model's {@linkplain TableRole roles}.
 *
 * @param role the name of that role
 * @param file the file, which is copied into the project unchanged
 * @param options how to read it
 * @param columns the heading for each column role; an empty one leaves the role out, and a role
 *     that is not mentioned gets the {@linkplain TableRole#suggest suggested} heading
 */
public record OwnTable(String role, Path file, ReadOptions options, Map<String, String> columns) {
  /** Copies the columns. */
  public OwnTable {
    columns = Map.copyOf(columns);
  }
}
