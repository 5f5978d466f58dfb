package org.otolith.cli.internal;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.core.run.Progress;

/** A bar with the time left on a terminal, and an occasional plain line in a log. */
final class ProgressDisplay {
  private static final int BAR = 20;
  private static final int WIDTH = 79;
  private static final double REDRAW_SECONDS = 0.1;
  private static final double LOG_SECONDS = 10;
  private static final double SECONDS_BEFORE_GUESSING = 1;

  private final PrintWriter err;
  private final boolean interactive;
  private final LongSupplier nanos;
  private Progress.@Nullable Phase phase;
  private double fraction;
  private double startFraction;
  private double startSeconds;
  private double movedSeconds;
  private double shownSeconds;
  private int drawnLength;

  ProgressDisplay(PrintWriter err, boolean interactive, LongSupplier nanos) {
    this.err = err;
    this.interactive = interactive;
    this.nanos = nanos;
  }

  synchronized void show(Progress progress) {
    double now = nanos.getAsLong() / 1e9;
    boolean newPhase = progress.phase() != phase;
    // When the end moves away, the pace so far no longer says how long the rest takes.
    if (newPhase || progress.fraction() < fraction - 0.05) {
      startFraction = progress.fraction();
      startSeconds = now;
    }
    if (newPhase || progress.fraction() != fraction) {
      movedSeconds = now;
    }
    phase = progress.phase();
    fraction = progress.fraction();
    if (newPhase || now - shownSeconds >= (interactive ? REDRAW_SECONDS : LOG_SECONDS)) {
      shownSeconds = now;
      if (interactive) {
        draw(bar(progress));
      } else {
        say(line(progress, newPhase));
      }
    }
  }

  /** Writes a line that stays. */
  synchronized void say(String line) {
    clear();
    err.println(line);
    err.flush();
  }

  synchronized void clear() {
    if (drawnLength > 0) {
      draw("");
      err.print('\r');
      err.flush();
    }
  }

  private String bar(Progress progress) {
    int full = (int) (fraction * BAR);
    String bar = " [" + "#".repeat(full) + ".".repeat(BAR - full) + "] ";
    return progress.phase().label() + bar + remarks(progress);
  }

  private String line(Progress progress, boolean newPhase) {
    boolean plain = newPhase && progress.phase() != Progress.Phase.FITTING;
    return progress.phase().label() + (plain ? "" : ": " + remarks(progress));
  }

  private String remarks(Progress progress) {
    String done = progress.detail().isEmpty() ? (int) (100 * fraction) + "%" : progress.detail();
    double spent = movedSeconds - startSeconds;
    if (spent < SECONDS_BEFORE_GUESSING || fraction <= startFraction || fraction >= 1) {
      return done;
    }
    return done + ", " + duration(spent * (1 - fraction) / (fraction - startFraction)) + " left";
  }

  private static String duration(double seconds) {
    long minutes = Math.round(seconds / 60);
    if (seconds < 100) {
      return (long) Math.ceil(seconds) + " s";
    }
    return minutes < 100 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }

  private void draw(String text) {
    String fitted = text.substring(0, Math.min(WIDTH, text.length()));
    err.print('\r' + fitted + " ".repeat(Math.max(0, drawnLength - fitted.length())));
    err.flush();
    drawnLength = fitted.length();
  }
}
