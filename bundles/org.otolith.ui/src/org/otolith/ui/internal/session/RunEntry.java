package org.otolith.ui.internal.session;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.otolith.base.InputException;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.ui.internal.widgets.Icon;

/**
 * A run as the Runs view lists it.
 *
 * @param folder where it is
 * @param modified when its {@code run.json} last changed
 * @param created when it was started
 * @param status how far it has come; empty if it cannot be read
 * @param busy whether a process is writing it
 */
public record RunEntry(
    Path folder, long modified, Instant created, Optional<Status> status, boolean busy) {

  /** Looks at a run, reading it only if it may differ from how it was {@code known}. */
  static RunEntry of(Path folder, List<RunEntry> known) {
    long modified = folder.resolve("run.json").toFile().lastModified();
    return known.stream()
        .filter(
            entry ->
                entry.folder.equals(folder)
                    && entry.modified == modified
                    && entry.isFinished()
                    && !entry.busy)
        .findFirst()
        .orElseGet(() -> read(folder, modified));
  }

  /** The folder's name. */
  public String name() {
    return String.valueOf(folder.getFileName());
  }

  /** Whether the fit ran to its end. */
  public boolean isFinished() {
    return status.filter(Status::isFinished).isPresent();
  }

  /** The status in a word or two. */
  public String word() {
    if (busy) {
      return "running";
    }
    return status
        .map(found -> found == Status.INCOMPLETE ? "stopped" : found.word().replace('-', ' '))
        .orElse("unreadable");
  }

  /** The status as a picture. */
  public Icon icon() {
    if (busy) {
      return Icon.RUNNING;
    }
    return switch (status.orElse(Status.FAILED)) {
      case CONVERGED -> Icon.DONE;
      case NOT_CONVERGED -> Icon.WARNING;
      case INCOMPLETE -> Icon.PAUSED;
      case FAILED -> Icon.ERROR;
    };
  }

  private static RunEntry read(Path folder, long modified) {
    try {
      Run run = Run.open(folder);
      return new RunEntry(
          folder, modified, run.info().created(), Optional.of(run.status()), run.isBeingWritten());
    } catch (InputException | UncheckedIOException e) {
      return new RunEntry(
          folder, modified, Instant.ofEpochMilli(modified), Optional.empty(), false);
    }
  }
}
