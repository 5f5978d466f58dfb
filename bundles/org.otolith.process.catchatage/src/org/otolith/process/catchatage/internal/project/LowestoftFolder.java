package org.otolith.process.catchatage.internal.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;

/** Tells which file of an assessment's input folder holds what, by the names that are in use. */
final class LowestoftFolder {
  /** What a file holds, with its name in SAM first and those of the Lowestoft suite after it. */
  enum Content {
    CATCH("catch numbers", "cn", "canum"),
    MASS("stock weights", "sw", "west"),
    MATURITY("maturity", "mo", "matprop", "mat"),
    MORTALITY("natural mortality", "nm", "natmor"),
    SURVEYS("surveys", "survey", "surveys", "fleet", "fleets", "tun", "tuning", "cpue"),
    F_BEFORE_SPAWNING("F before spawning", "pf", "fprop"),
    M_BEFORE_SPAWNING("M before spawning", "pm", "mprop");

    private final String words;
    private final List<String> names;

    Content(String words, String... names) {
      this.words = words;
      this.names = List.of(names);
    }
  }

  private final Path folder;
  private final List<Path> files;

  LowestoftFolder(Path folder) {
    // SAM keeps the files one level down.
    Path inner = folder.resolve("data");
    this.folder = folder;
    List<Path> here = list(folder);
    files = Files.isDirectory(inner) && matches(here, Content.CATCH).isEmpty() ? list(inner) : here;
  }

  boolean isOne() {
    return !matches(files, Content.CATCH).isEmpty();
  }

  String name() {
    return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
  }

  Optional<Path> find(Content content) {
    List<Path> found = matches(files, content);
    if (found.size() > 1) {
      String names =
          found.stream()
              .map(file -> Names.quote(String.valueOf(file.getFileName())))
              .collect(Collectors.joining(" and "));
      throw new InputException(
          Location.of(folder.toString()),
          names + " could each hold the " + content.words + "; keep one of them in the folder");
    }
    return found.stream().findFirst();
  }

  Path require(Content content) {
    return find(content)
        .orElseThrow(
            () ->
                new InputException(
                    Location.of(folder.toString()),
                    "no file here holds the "
                        + content.words
                        + "; add it under the name "
                        + content.names.get(0)
                        + ".dat"));
  }

  /**
   * A file with just the usual name wins over those with a stock's name in front, as cod-cn.dat.
   */
  private static List<Path> matches(List<Path> files, Content content) {
    for (String prefix : List.of("", ".+[-_. ]", ".+")) {
      String pattern = prefix + "(" + String.join("|", content.names) + ")(\\.(dat|txt))?";
      List<Path> found =
          files.stream()
              .filter(file -> Names.key(String.valueOf(file.getFileName())).matches(pattern))
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(Files::isRegularFile)
          .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputException.unreadable(folder.toString(), e);
    }
  }
}
