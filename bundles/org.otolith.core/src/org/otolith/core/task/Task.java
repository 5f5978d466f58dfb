package org.otolith.core.task;

import java.nio.file.Path;
import java.util.List;

/**
 * A prepared run folder, or one part of its work. Any process that sees the folder can finish it by
 * {@code otolith} with {@link #arguments}. A task that was stopped goes on from its checkpoint when
 * run again, and gives the same result.
 *
 * @param folder the run folder, as an absolute path
 * @param part {@code fit} for the whole of it, {@code warm-up}, or a chain such as {@code chain-1}
 */
public record Task(Path folder, String part) {
  /** The command-line arguments that run this task. */
  public List<String> arguments() {
    return List.of("task", folder.toString(), part);
  }

  /** Names the task in messages. */
  public String label() {
    return folder.getFileName() + " (" + part + ")";
  }
}
