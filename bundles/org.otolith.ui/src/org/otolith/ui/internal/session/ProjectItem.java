package org.otolith.ui.internal.session;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.TextFiles;
import org.otolith.core.run.Run;
import org.otolith.spec.internal.yaml.YamlParser;

/**
 * A file or folder in a project, as it was when last looked at.
 *
 * @param path where it is
 * @param kind what it is
 * @param modified when a file last changed; 0 for a folder
 * @param children what a folder holds
 */
public record ProjectItem(Path path, Kind kind, long modified, List<ProjectItem> children) {
  private static final int MAX_DEPTH = 3;
  private static final int MAX_CHILDREN = 500;

  /** What an item is, in the order of the explorer. */
  public enum Kind {
    PROJECT,
    SPECIFICATION,
    SPECIES,
    TABLE,
    FOLDER,
    RUN,
    OTHER;

    private static final Pattern PROCESS =
        Pattern.compile("(?m)^(?:process|observations|covariates)\\s*:");
    private static final Pattern LIFE_HISTORY =
        Pattern.compile("(?m)^(?:name|ages|oldest-age)\\s*:");

    /** What a file is, by its name and, for YAML, its keys. */
    public static Kind ofFile(Path file) {
      String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
      if (name.matches(".*\\.ya?ml")) {
        return isSpecies(file) ? SPECIES : SPECIFICATION;
      }
      return name.matches(".*\\.(csv|tsv|txt|dat|xlsx|xlsm)") ? TABLE : OTHER;
    }

    private static boolean isSpecies(Path file) {
      try {
        String text = TextFiles.decode(TextFiles.bytes(file, YamlParser.MAX_LENGTH));
        return LIFE_HISTORY.matcher(text).find() && !PROCESS.matcher(text).find();
      } catch (InputException e) {
        return false;
      }
    }
  }

  /** Looks at a project's folder. */
  static ProjectItem project(Path folder) {
    return new ProjectItem(folder, Kind.PROJECT, 0, list(folder, 1));
  }

  /** The file's name. */
  public String name() {
    return String.valueOf(Objects.requireNonNullElse(path.getFileName(), path));
  }

  /** This item and everything in it. */
  public Stream<ProjectItem> flattened() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(ProjectItem::flattened));
  }

  private static ProjectItem at(Path path, int depth) {
    if (!Files.isDirectory(path)) {
      Kind kind = Kind.ofFile(path);
      return new ProjectItem(
          path, kind, kind == Kind.OTHER ? 0 : path.toFile().lastModified(), List.of());
    }
    return Run.isRun(path)
        ? new ProjectItem(path, Kind.RUN, 0, List.of())
        : new ProjectItem(
            path, Kind.FOLDER, 0, depth < MAX_DEPTH ? list(path, depth + 1) : List.of());
  }

  private static List<ProjectItem> list(Path folder, int depth) {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths
          .filter(path -> !String.valueOf(path.getFileName()).startsWith("."))
          .sorted()
          .limit(MAX_CHILDREN)
          .map(path -> at(path, depth))
          .sorted(Comparator.comparing(ProjectItem::kind))
          .toList();
    } catch (IOException | UncheckedIOException e) {
      // A drive may be unplugged for a while; the project stays listed, empty.
      return List.of();
    }
  }
}
