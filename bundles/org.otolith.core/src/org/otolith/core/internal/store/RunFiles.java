package org.otolith.core.internal.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Location;

/**
 * Where everything lies in a run folder. Chains are counted from 0 here and from 1 in file names.
 *
 * @param folder the run folder
 */
public record RunFiles(Path folder) {
  /** The name of the warm-up, in file names and as a task. */
  public static final String WARM_UP = "warm-up";

  /** Says in plain words why a file of a run cannot be used. */
  public static InputException damaged(Path file, Exception cause) {
    String what = cause instanceof NoSuchFileException ? "missing" : "damaged or unreadable";
    return new InputException(
        Location.of(file.toString()),
        "this file of the run is " + what + "; restore it from a copy, or fit the model again",
        cause);
  }

  /** Says that a file cannot be read as it is, though it may be rebuilt. */
  public static InputException needsRepair(Path file) {
    return new InputException(
        Location.of(file.toString()),
        "this file of the run is "
            + fault(file)
            + "; `otolith resume` on the run rebuilds what it can");
  }

  /** What is wrong with a file that failed its check. */
  public static String fault(Path file) {
    return Files.exists(file) ? "damaged" : "missing";
  }

  /** Says in plain words why something could not be written. */
  public static String reason(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause != null) {
      return reason(cause);
    }
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof AccessDeniedException) {
      return "no permission for " + message;
    }
    if (failure instanceof FileAlreadyExistsException) {
      return message + " is a file, not a folder";
    }
    return failure instanceof NoSuchFileException
        ? message + " is gone or cannot be made"
        : message;
  }

  /** Deletes a file or a folder with all it holds, without following links. */
  public static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> children = Files.list(path)) {
        for (Path child : children.toList()) {
          delete(child);
        }
      }
    }
    Files.deleteIfExists(path);
  }

  public Path info() {
    return folder.resolve("run.json");
  }

  /** A second {@code run.json}, from which a damaged one is restored. */
  public Path infoCopy() {
    return store().resolve("run-copy.json");
  }

  /** Whether the folder holds a run's record, or the copy of it. */
  public boolean hasRecord() {
    return Files.isRegularFile(info()) || Files.isRegularFile(infoCopy());
  }

  public Path summary() {
    return folder.resolve("summary.csv");
  }

  public Path report() {
    return folder.resolve("report.html");
  }

  public Path incompleteNotice() {
    return folder.resolve("INCOMPLETE.txt");
  }

  public Path inputs() {
    return folder.resolve("inputs");
  }

  public Path csvFolder() {
    return folder.resolve("draws");
  }

  public Path csv(int chain) {
    return csvFolder().resolve(chainName(chain) + ".csv");
  }

  public Path store() {
    return folder.resolve("store");
  }

  public Path lock() {
    return folder.resolve(".lock");
  }

  public Path lock(String part) {
    return store().resolve(part + ".lock");
  }

  public Path columns() {
    return store().resolve("columns.json");
  }

  public Path schedule() {
    return store().resolve("schedule.json");
  }

  public Path blocks(int chain) {
    return store().resolve(chainName(chain) + ".bin");
  }

  public Path checkpoint(String part) {
    return store().resolve(part + ".checkpoint");
  }

  public Path checkpoint(int chain) {
    return checkpoint(chainName(chain));
  }

  public Path warmStarts() {
    return store().resolve("warm-starts.bin");
  }

  public Path notes() {
    return store().resolve("notes.txt");
  }

  public Path bestPoint() {
    return store().resolve("best-point.bin");
  }

  public Path jobs() {
    return folder.resolve("jobs");
  }

  /** Where files are made again, to be checked before they replace the damaged ones. */
  public RunFiles rebuilding() {
    return new RunFiles(store().resolve("rebuilding"));
  }

  /** Where the files are kept that a repair has replaced. */
  public Path replaced() {
    return store().resolve("replaced");
  }

  /** The path of a file within the run, with forward slashes on every system. */
  public String nameOf(Path file) {
    return folder.relativize(file).toString().replace('\\', '/');
  }

  public static String chainName(int chain) {
    return "chain-" + (chain + 1);
  }
}
