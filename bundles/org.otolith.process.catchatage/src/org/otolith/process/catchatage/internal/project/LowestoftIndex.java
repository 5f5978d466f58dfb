package org.otolith.process.catchatage.internal.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.otolith.base.Names;
import org.otolith.base.TextFiles;

/** The index file of the Lowestoft suite, which lists the files that an assessment used. */
final class LowestoftIndex {
  /** An index is a dozen lines, so a larger file is something else. */
  private static final int MOST_BYTES = 8192;

  /** A note that mentions a file or two is no index. */
  private static final int FEWEST_FILES = 3;

  private static final Pattern FILE_NAME = Pattern.compile("(?i).*\\.(?:dat|txt)");

  private final Path file;
  private final List<String> names;
  private final Map<String, Path> present;

  private LowestoftIndex(Path file, List<String> names, Map<String, Path> present) {
    this.file = file;
    this.names = names;
    this.present = present;
  }

  /**
   * Those of a folder's files that list others of them, one on each line below a title and a code.
   */
  static List<LowestoftIndex> among(List<Path> files) {
    Map<String, Path> present = new HashMap<>();
    files.forEach(file -> present.put(Names.key(String.valueOf(file.getFileName())), file));
    List<LowestoftIndex> found = new ArrayList<>();
    for (Path file : files) {
      List<String> lines = file.toFile().length() > MOST_BYTES ? List.of() : lines(file);
      if (lines.size() > 2 && lines.get(1).matches("\\d+\\b.*")) {
        List<String> names =
            lines.stream()
                .skip(2)
                .filter(line -> !line.isEmpty())
                .map(line -> fileName(line, present))
                .toList();
        if (names.stream().filter(present::containsKey).count() >= FEWEST_FILES) {
          found.add(new LowestoftIndex(file, names, present));
        }
      }
    }
    return found;
  }

  Path file() {
    return file;
  }

  /** The listed files that are in the folder. */
  List<Path> listed() {
    return names.stream().flatMap(name -> named(name).stream()).distinct().toList();
  }

  /** The listed files that are not. */
  List<String> absent() {
    return names.stream()
        .filter(name -> !present.containsKey(name) && FILE_NAME.matcher(name).matches())
        .toList();
  }

  /** The listed files whose second line gives this code for the kind of their data. */
  List<Path> ofKind(int code) {
    return listed().stream()
        .filter(
            one ->
                lines(one).stream()
                    .skip(1)
                    .limit(1)
                    .anyMatch(line -> line.matches("\\d[ ,]+" + code + "\\b.*")))
        .toList();
  }

  /**
   * The file at a place of the list, counted from 1, if the list is long enough to be the whole
   * one.
   */
  Optional<Path> at(int place, int wholeLength) {
    return names.size() >= wholeLength ? named(names.get(place - 1)) : Optional.empty();
  }

  private Optional<Path> named(String name) {
    return present.containsKey(name)
        ? Optional.of(Objects.requireNonNull(present.get(name)))
        : Optional.empty();
  }

  /** A line may give the path on its author's computer, and a remark after the name. */
  private static String fileName(String line, Map<String, Path> present) {
    String whole = Names.key(line.replaceAll("[\"']", "").replaceFirst("^.*[/\\\\]", ""));
    return present.containsKey(whole)
        ? whole
        : Names.key(
            line.replaceAll("[\"']", "").split("[ ,]", 2)[0].replaceFirst("^.*[/\\\\]", ""));
  }

  private static List<String> lines(Path file) {
    return TextFiles.decode(TextFiles.bytes(file, TextFiles.MAX_BYTES))
        .lines()
        .map(Names::clean)
        .toList();
  }
}
