package org.otolith.core.internal.store;

import java.io.IOException;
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

  public static String chainName(int chain) {
    return "chain-" + (chain + 1);
  }
}
