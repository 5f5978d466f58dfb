package org.otolith.process.catchatage.internal.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problems;

/**
 * Tells which file of an assessment's input folder holds what, by its index file or else by the
 * names that are in use.
 */
final class LowestoftFolder {
  /** What a file holds, with its name in SAM first and those of the Lowestoft suite after it. */
  enum Content {
    CATCH("catch numbers", 2, "cn", "canum"),
    MASS("stock weights", 4, "sw", "west"),
    MATURITY("maturity", 6, "mo", "matprop", "mat"),
    MORTALITY("natural mortality", 5, "nm", "natmor"),
    SURVEYS("surveys", 0, "survey", "surveys", "fleet", "fleets", "tun", "tuning", "cpue"),
    F_BEFORE_SPAWNING("F before spawning", 7, "pf", "fprop"),
    M_BEFORE_SPAWNING("M before spawning", 8, "pm", "mprop");

    private final String words;

    /** The suite's number for this kind of data, which is its place in an index too; or 0. */
    private final int code;

    private final List<String> names;

    Content(String words, int code, String... names) {
      this.code = code;
      this.words = words;
      this.names = List.of(names);
    }
  }

  private final Path folder;
  private final List<Path> files;
  private final List<LowestoftIndex> indexes;
  private final Map<Path, Content> taken = new LinkedHashMap<>();

  LowestoftFolder(Path folder) {
    // SAM keeps the files one level down.
    Path inner = folder.resolve("data");
    this.folder = folder;
    List<Path> here = list(folder);
    boolean notHere =
        matches(here, Content.CATCH).isEmpty() && LowestoftIndex.among(here).isEmpty();
    files = Files.isDirectory(inner) && notHere ? list(inner) : here;
    indexes = LowestoftIndex.among(files);
  }

  boolean isOne() {
    return !candidates(Content.CATCH).isEmpty();
  }

  String name() {
    return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
  }

  Optional<Path> find(Content content) {
    List<Path> found = candidates(content);
    if (found.size() > 1) {
      String names =
          found.stream().map(LowestoftFolder::quoted).collect(Collectors.joining(" and "));
      throw new InputException(
          Location.of(folder.toString()),
          names + " could each hold the " + content.words + "; keep one of them in the folder");
    }
    found.forEach(file -> taken.put(file, content));
    return found.stream().findFirst();
  }

  /** Names each file that has been found, and each that was passed over. */
  void report(Problems notes) {
    for (LowestoftIndex index : indexes) {
      Location location = Location.of(index.file().toString());
      notes.note(location, "took this as the index, which lists the files to use");
      index
          .absent()
          .forEach(
              name ->
                  notes.warning(
                      location, "it lists " + Names.quote(name) + ", which is not in the folder"));
    }
    taken.forEach(
        (file, content) ->
            notes.note(Location.of(file.toString()), "took this as the " + content.words));
    List<Path> others = new ArrayList<>(files);
    others.removeAll(taken.keySet());
    indexes.forEach(index -> others.remove(index.file()));
    for (Path other : others) {
      taken.forEach(
          (file, content) -> {
            if (!isListed(file) && isVersionOf(other, file)) {
              notes.warning(
                  Location.of(other.toString()),
                  "passed over, though it may be another version of the "
                      + content.words
                      + "; to use it, put it in the place of "
                      + quoted(file));
            }
          });
    }
    if (!others.isEmpty()) {
      notes.note(
          Location.of(folder.toString()),
          "passed over "
              + others.stream().map(LowestoftFolder::quoted).collect(Collectors.joining(", ")));
    }
  }

  /** An index's word counts before any name. Surveys, which it seldom lists, are found by name. */
  private List<Path> candidates(Content content) {
    List<Path> listed =
        indexes.stream().flatMap(index -> listedBy(index, content).stream()).distinct().toList();
    return listed.isEmpty() ? matches(files, content) : listed;
  }

  /** Second lines are often copied from another file, so a usual name counts before their code. */
  private static List<Path> listedBy(LowestoftIndex index, Content content) {
    List<Path> named = matches(index.listed(), content);
    if (named.size() == 1) {
      return named;
    }
    String versions = "(.+[-_. ])?(" + String.join("|", content.names) + ")[-_. \\d].*";
    List<Path> renamed =
        index.listed().stream().filter(file -> key(file).matches(versions)).toList();
    if (renamed.size() == 1 || content.code == 0) {
      return renamed;
    }
    List<Path> coded = index.ofKind(content.code);
    return coded.size() == 1
        ? coded
        : index.at(content.code, Content.M_BEFORE_SPAWNING.code).map(List::of).orElse(coded);
  }

  private boolean isListed(Path file) {
    return indexes.stream().anyMatch(index -> index.listed().contains(file));
  }

  /** As west_revised.txt or old-west.txt is of west.txt. */
  private static boolean isVersionOf(Path other, Path file) {
    String stem = Pattern.quote(key(file).replaceFirst("\\.[^.]*$", ""));
    return key(other).matches("(.+[-_. ])?" + stem + "([-_ \\d].*)?\\.(dat|txt)");
  }

  private static String key(Path file) {
    return Names.key(String.valueOf(file.getFileName()));
  }

  private static String quoted(Path file) {
    return Names.quote(String.valueOf(file.getFileName()));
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
      List<Path> found = files.stream().filter(file -> key(file).matches(pattern)).toList();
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
