package org.otolith.core.internal.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Spreads numbered jobs over threads, of which the caller's is one. */
public final class WorkerThreads {
  private final int jobs;
  private final IntConsumer job;
  private final AtomicInteger next = new AtomicInteger();
  private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();

  private WorkerThreads(int jobs, IntConsumer job) {
    this.jobs = jobs;
    this.job = job;
  }

  /** Runs all jobs and waits for them. After a failure no more are begun, and it is thrown here. */
  public static void run(int threads, int jobs, IntConsumer job) {
    WorkerThreads workers = new WorkerThreads(jobs, job);
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, jobs); i++) {
      Thread helper = new Thread(workers::workAndRecord, "Otolith worker " + i);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    workers.workAndRecord();
    helpers.forEach(WorkerThreads::join);
    workers.throwFirstFailure();
  }

  private void workAndRecord() {
    try {
      for (int i = next.getAndIncrement(); i < jobs; i = next.getAndIncrement()) {
        job.accept(i);
      }
    } catch (RuntimeException | Error failure) {
      next.set(jobs);
      failures.add(failure);
    }
  }

  private void throwFirstFailure() {
    for (Throwable failure : failures) {
      if (failure instanceof Error error) {
        throw error;
      }
    }
    if (failures.peek() instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Waits even when interrupted, since a helper may be writing to the run folder. */
  private static void join(Thread helper) {
    boolean interrupted = false;
    while (helper.isAlive()) {
      try {
        helper.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
