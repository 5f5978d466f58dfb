package org.otolith.sampler.nuts.internal.metric;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Threads among which numbered jobs are shared. No result may depend on how many there are. */
@FunctionalInterface
public interface ParallelRunner {
  /** The calling thread. */
  ParallelRunner ALONE = (jobs, job) -> IntStream.range(0, jobs).forEach(job);

  /** Runs the jobs, and waits for them all. */
  void run(int jobs, IntConsumer job);
}
