package org.otolith.core.internal.repair;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.core.internal.run.RunRecord;
import org.otolith.core.internal.run.RunWriter;
import org.otolith.core.internal.sampling.FitContext;
import org.otolith.core.internal.store.Checksums;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.model.Model;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Progress;
import org.otolith.core.run.Run;
import org.otolith.core.run.RunInfo;
import org.otolith.core.task.Execution;

/**
 * What the steps of one run's repair share. A whole run may lie where nothing can be written, so
 * the lock is taken only once something has to be rebuilt. That is done in a folder apart, and
 * replaces nothing until it has been checked.
 */
final class RepairSession implements Closeable {
  private final RunFiles files;
  private final RunRecord record;
  private final Run run;
  private final Execution execution;
  private final Monitor monitor;
  private @Nullable RunWriter writer;
  private Path inHand;

  RepairSession(Run run, Execution execution, Monitor monitor) {
    this.run = run;
    this.execution = execution;
    this.monitor = monitor;
    files = new RunFiles(run.folder());
    record = RunRecord.read(files);
    inHand = files.folder();
  }

  RunFiles files() {
    return files;
  }

  /** The record as it was before any repair. */
  RunRecord record() {
    return record;
  }

  RunInfo info() {
    return run.info();
  }

  int threads() {
    return execution.localThreads();
  }

  /** The model; empty if it cannot be built, as without its plug-in. Most reading needs none. */
  Optional<Model> modelIfAny() {
    return ifReadable(run::model);
  }

  /** What a reader returns; empty if it finds its file missing or damaged. */
  static <T> Optional<T> ifReadable(Supplier<T> reader) {
    try {
      return Optional.of(reader.get());
    } catch (InputException unreadable) {
      return Optional.empty();
    }
  }

  /** Takes the lock in order to rebuild a file, and returns the folder in which to do that. */
  RunFiles beginRebuilding(Path damaged) throws IOException {
    inHand = damaged;
    writer();
    Files.createDirectories(files.rebuilding().store());
    return files.rebuilding();
  }

  /** The file that is being rebuilt, which a failure should name. */
  Path inHand() {
    return inHand;
  }

  RunWriter writer() throws IOException {
    RunWriter open = writer;
    if (open == null) {
      open = RunWriter.open(files);
      writer = open;
      if (open.record().status() != info().status()
          || open.record().info().drawsPerChain() != info().drawsPerChain()) {
        throw new InputException(
            Location.of(files.folder().toString()),
            "another process has just changed this run; give the command again");
      }
      RunFiles.delete(files.rebuilding().folder());
    }
    return open;
  }

  /** The context in which the run's sampler can do its work again, with the same start. */
  FitContext contextForRefit(Path damaged) throws IOException {
    RunFiles scratch = beginRebuilding(damaged);
    if (Files.exists(files.warmStarts())) {
      Files.copy(files.warmStarts(), scratch.warmStarts(), StandardCopyOption.REPLACE_EXISTING);
    }
    Monitor progressOnly =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return monitor.cancelled();
          }

          @Override
          public void progress(Progress progress) {
            monitor.progress(progress);
          }
        };
    return new FitContext(scratch, info().recipe(), run.model(), execution, progressOnly);
  }

  /** Puts the rebuilt version of a file in its place, and says so, unless the two are the same. */
  void replace(Path file) throws IOException {
    Path rebuilt = files.rebuilding().folder().resolve(files.nameOf(file));
    if (!Checksums.matches(file, Checksums.of(rebuilt))) {
      String fault = RunFiles.fault(file);
      String kept = file.startsWith(files.store()) ? "" : keepIfEdited(files, file, rebuilt);
      writer().replace(file, rebuilt);
      warn(file, "this file was " + fault + ", and has been rebuilt" + kept);
    }
  }

  /**
   * Keeps a copy of a file that a user may have edited, unless it is only the beginning of the
   * whole one. Returns the words that say where.
   */
  static String keepIfEdited(RunFiles files, Path file, Path whole) throws IOException {
    if (!Files.isRegularFile(file) || Files.mismatch(file, whole) == Files.size(file)) {
      return "";
    }
    Path kept = files.replaced().resolve(file.getFileName());
    for (int number = 2; Files.exists(kept); number++) {
      kept = files.replaced().resolve(number + "-" + file.getFileName());
    }
    Files.createDirectories(files.replaced());
    Files.copy(file, kept);
    return "; what it held is kept as " + files.nameOf(kept);
  }

  void warn(Path file, String message) {
    monitor.problem(Problem.warning(Location.of(file.toString()), message));
  }

  /** Tells the user why some slow work is about to begin. */
  void announce(Path damaged, String work) {
    monitor.problem(
        Problem.note(Location.of(damaged.toString()), "this file fails its check, so " + work));
  }

  /** The error for a file that the installed software does not make again as it was. */
  static InputException notReproduced(Path file) {
    return new InputException(
        Location.of(file.toString()),
        "this file of the run is "
            + RunFiles.fault(file)
            + ", and doing the work again gave other results; restore it from a copy, use the versions that run.json names, or fit the model again");
  }

  @Override
  public void close() throws IOException {
    RunWriter open = writer;
    if (open != null) {
      try (open) {
        RunFiles.delete(files.rebuilding().folder());
      }
    }
  }
}
