package org.otolith.core.project;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.base.AtomicFiles;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;

/** The files of a project that is not yet written. The first is its main specification. */
public final class Project {
  private final Map<String, byte[]> files = new LinkedHashMap<>();
  private final List<Problem> notes = new ArrayList<>();

  /** Adds a file, by its path within the project. */
  public Project add(String name, byte[] content) {
    files.put(name, content.clone());
    return this;
  }

  /** Adds a text file, which is written as UTF-8. */
  public Project add(String name, String text) {
    return add(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Adds what the user should know about how the project was made. */
  public Project note(List<Problem> remarks) {
    notes.addAll(remarks);
    return this;
  }

  /** The paths of its files. */
  public List<String> fileNames() {
    return List.copyOf(files.keySet());
  }

  /** What the user should know about how the project was made. */
  public List<Problem> notes() {
    return List.copyOf(notes);
  }

  /**
   * Writes the files into a folder, which is made if it is missing.
   *
   * @return the main specification
   * @throws InputException before anything is written, if a file would be replaced; or if the
   *     folder cannot be written to
   */
  public Path writeTo(Path folder) {
    Location location = Location.of(folder.toString());
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(location, "this is a file; name a folder for the project");
    }
    files.keySet().forEach(name -> refuseToReplace(folder, name));
    try {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        AtomicFiles.write(folder.resolve(file.getKey()), file.getValue());
      }
    } catch (IOException e) {
      throw new InputException(
          location,
          "the project cannot be written here (" + e.getMessage() + "); choose another folder",
          e);
    }
    return folder.resolve(fileNames().get(0));
  }

  private static void refuseToReplace(Path folder, String name) {
    Path root = folder.toAbsolutePath().normalize();
    Path target = root.resolve(name).normalize();
    Location location = Location.of(folder.toString());
    if (!target.startsWith(root)) {
      throw new InputException(
          location, "the project's file " + Names.quote(name) + " lies outside its folder");
    }
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(
          location,
          "the folder already holds "
              + Names.quote(name)
              + ", and nothing is replaced; choose a new folder");
    }
  }
}
