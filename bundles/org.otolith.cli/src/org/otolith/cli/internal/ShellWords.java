package org.otolith.cli.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.otolith.core.task.Execution;

/** Writes the arguments of a command that the user is told to run, so that it can be pasted. */
final class ShellWords {
  private static final boolean IS_WINDOWS = File.separatorChar == '\\';

  /** The executor's settings that have flags of their own. */
  private static final List<String> FLAGS = List.of("partition", "account", "time", "memory");

  private ShellWords() {}

  /** The arguments with which {@code otolith resume} goes on where the work ran before. */
  static String ofResuming(Path folder, Execution execution) {
    List<String> words = new ArrayList<>();
    if (!execution.executor().isEmpty()) {
      words.addAll(List.of("--executor", execution.executor()));
    }
    new TreeMap<>(execution.settings())
        .forEach(
            (key, value) ->
                words.addAll(
                    FLAGS.contains(key)
                        ? List.of("--" + key, value)
                        : List.of("--executor-option", key + "=" + value)));
    if (execution.threads() > 0) {
      words.addAll(List.of("--threads", String.valueOf(execution.threads())));
    }
    return of(folder) + words.stream().map(word -> " " + of(word)).collect(Collectors.joining());
  }

  /** A path as one word, which cannot be taken for a flag. */
  static String of(Path path) {
    String text = path.toString();
    return of(text.startsWith("-") ? "." + File.separator + text : text);
  }

  private static String of(String word) {
    if (IS_WINDOWS) {
      return word.matches("[\\p{L}\\p{N}_./\\\\:+-]+") ? word : '"' + word + '"';
    }
    return word.matches("[\\p{L}\\p{N}_./:+-][\\p{L}\\p{N}_./:+=,-]*")
        ? word
        : "'" + word.replace("'", "'\\''") + "'";
  }
}
