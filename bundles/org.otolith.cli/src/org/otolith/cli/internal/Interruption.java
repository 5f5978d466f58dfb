package org.otolith.cli.internal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Holds back the end of the process at Ctrl-C or SIGTERM, until the command has saved its work. */
final class Interruption implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 120;

  private final CountDownLatch done = new CountDownLatch(1);
  private final Thread hook = new Thread(this::interrupt, "Otolith interruption");
  private volatile boolean happened;
  private volatile BooleanSupplier worthWaiting = () -> false;

  /** Begins to listen. The process waits only if the command can be cancelled. */
  void waitIf(BooleanSupplier cancellable) {
    worthWaiting = cancellable;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /**
   * Lets a dropped login end the process at once, without cancelling anything, so that its jobs on
   * a cluster live on. Java would treat that signal as it treats Ctrl-C.
   */
  static boolean endAtHangUp() {
    try {
      ClassLoader platform = ClassLoader.getPlatformClassLoader();
      Class<?> signal = platform.loadClass("sun.misc.Signal");
      Class<?> handler = platform.loadClass("sun.misc.SignalHandler");
      Object hangUp = signal.getConstructor(String.class).newInstance("HUP");
      signal
          .getMethod("handle", signal, handler)
          .invoke(null, hangUp, handler.getField("SIG_DFL").get(null));
      return true;
    } catch (ReflectiveOperationException noSuchSignal) {
      return false;
    }
  }

  boolean hasHappened() {
    return happened;
  }

  private void interrupt() {
    happened = true;
    try {
      if (worthWaiting.getAsBoolean() && !done.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("The work did not stop in time; its last checkpoint is kept.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    done.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      happened = true;
    }
  }
}
