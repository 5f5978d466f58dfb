package org.otolith.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.otolith.base.Problem;
import org.otolith.core.fit.Fits;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Progress;
import org.otolith.core.run.Run;

/** Where a command writes: results to standard output, progress and warnings to standard error. */
public final class Terminal {
  private final PrintWriter out;
  private final PrintWriter err;
  private final ProgressDisplay display;
  private final BooleanSupplier cancelled;
  private volatile boolean watched;

  /**
   * Writes to these streams.
   *
   * @param interactive whether a person watches standard error, so that a line can be redrawn
   * @param cancelled whether the user has asked to stop
   */
  public Terminal(
      PrintWriter out, PrintWriter err, boolean interactive, BooleanSupplier cancelled) {
    this.out = out;
    this.err = err;
    this.cancelled = cancelled;
    display = new ProgressDisplay(err, interactive, System::nanoTime);
  }

  /** For results. Asking for it takes any progress bar off the screen. */
  PrintWriter out() {
    display.clear();
    return out;
  }

  /** For remarks. Asking for it takes any progress bar off the screen. */
  PrintWriter err() {
    display.clear();
    return err;
  }

  void show(Problem problem) {
    display.say(problem.toString());
  }

  /** Shows progress and problems. A command that asks for it is given time to stop at Ctrl-C. */
  Monitor monitor() {
    watched = true;
    return new Monitor() {
      @Override
      public boolean cancelled() {
        return cancelled.getAsBoolean();
      }

      @Override
      public void progress(Progress progress) {
        display.show(progress);
      }

      @Override
      public void problem(Problem problem) {
        show(problem);
      }
    };
  }

  /**
   * Does a fit whose verdict will be printed. That gives the sampler's warnings, so they are shown
   * here only if the fit does not finish.
   */
  Run fit(Function<Monitor, Run> fitting) {
    Monitor shown = monitor();
    Queue<String> held = new ConcurrentLinkedQueue<>();
    try {
      Run run =
          fitting.apply(
              new Monitor() {
                @Override
                public boolean cancelled() {
                  return shown.cancelled();
                }

                @Override
                public void progress(Progress progress) {
                  shown.progress(progress);
                }

                @Override
                public void problem(Problem problem) {
                  shown.problem(problem);
                }

                @Override
                public void samplerWarned(String message) {
                  held.add(message);
                }
              });
      if (run.status().isFinished()) {
        held.clear();
      }
      return run;
    } finally {
      held.forEach(shown::samplerWarned);
    }
  }

  /** Opens a run with its files checked, and shows what had to be rebuilt. */
  Run openRun(Path folder) {
    boolean before = watched;
    try {
      return Fits.open(folder, monitor());
    } finally {
      watched = before;
    }
  }

  boolean isWatched() {
    return watched;
  }
}
