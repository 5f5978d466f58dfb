package org.otolith.ui.internal.fitting;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.otolith.core.run.Monitor;
import org.otolith.ui.internal.widgets.Failures;
import org.otolith.ui.internal.widgets.Icon;

/** One fit or study, as a background job. */
final class Activity extends Job {
  /** The work itself. It returns what to do on the display's thread once it is over. */
  @FunctionalInterface
  interface Work {
    Outcome run(Monitor monitor) throws IOException;
  }

  /** How the work ended: a sentence, and a way to show its results. */
  record Outcome(Icon icon, String words, Optional<Runnable> results) {}

  private final LiveState state = new LiveState();
  private final Work work;
  private volatile Optional<Outcome> outcome = Optional.empty();
  private volatile Instant started = Instant.now();

  Activity(String name, Work work) {
    super(name);
    this.work = work;
  }

  LiveState live() {
    return state;
  }

  Optional<Outcome> outcome() {
    return outcome;
  }

  Duration elapsed() {
    return Duration.between(started, Instant.now());
  }

  @Override
  @NonNullByDefault({})
  protected IStatus run(IProgressMonitor monitor) {
    started = Instant.now();
    try {
      outcome = Optional.of(state.cancelled() ? stopped() : work.run(state));
    } catch (CancellationException e) {
      outcome = Optional.of(stopped());
    } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
      outcome = Optional.of(new Outcome(Icon.ERROR, Failures.explain(e), Optional.empty()));
    }
    return Status.OK_STATUS;
  }

  @Override
  protected void canceling() {
    state.cancel();
  }

  private static Outcome stopped() {
    return new Outcome(Icon.PAUSED, "Stopped.", Optional.empty());
  }
}
