package org.otolith.ui.internal.widgets;

import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;

/** Does slow work for a control off the display's thread. Only the newest result is delivered. */
public final class BackgroundWork {
  private final Control owner;
  private final String name;
  private final AtomicLong newest = new AtomicLong();
  private final Object turn = new Object();

  /** Work whose results are dropped once the owner is gone. */
  public BackgroundWork(Control owner, String name) {
    this.owner = owner;
    this.name = name;
    owner.addListener(SWT.Dispose, event -> cancel());
  }

  /** Computes a result, then passes it or the words for its failure to the display's thread. */
  public <T> void run(Callable<T> work, Consumer<T> done, Consumer<String> failed) {
    long ticket = newest.incrementAndGet();
    Display display = owner.getDisplay();
    ICoreRunnable task =
        monitor -> {
          synchronized (turn) {
            if (ticket == newest.get()) {
              Runnable delivery = attempt(work, done, failed);
              post(display, () -> deliver(ticket, delivery));
            }
          }
        };
    Job.createSystem(name, task).schedule();
  }

  /** Drops whatever has not been delivered. */
  public void cancel() {
    newest.incrementAndGet();
  }

  /** Runs an action on the display's thread, unless the workbench has closed. */
  public static void post(Display display, Runnable action) {
    if (!display.isDisposed()) {
      display.asyncExec(action);
    }
  }

  private void deliver(long ticket, Runnable delivery) {
    if (ticket == newest.get()) {
      delivery.run();
    }
  }

  private static <T> Runnable attempt(Callable<T> work, Consumer<T> done, Consumer<String> failed) {
    try {
      T result = work.call();
      return () -> done.accept(result);
    } catch (Exception | LinkageError | OutOfMemoryError e) {
      String words = Failures.explain(e);
      return () -> failed.accept(words);
    }
  }
}
