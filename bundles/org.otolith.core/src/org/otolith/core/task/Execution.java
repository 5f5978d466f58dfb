package org.otolith.core.task;

import java.util.Map;

/**
 * Where work runs. It has no effect on the results.
 *
 * @param executor the id of an {@code executors} contribution; empty for this process
 * @param settings the executor's own settings, such as {@code partition}
 * @param threads how many threads a process may use; 0 for all its cores
 */
public record Execution(String executor, Map<String, String> settings, int threads) {
  /** In this process, on all cores. */
  public static final Execution LOCAL = onThreads(0);

  /** In this process, on so many threads. */
  public static Execution onThreads(int threads) {
    return new Execution("", Map.of(), threads);
  }

  /** The number of threads to use in this process. */
  public int localThreads() {
    return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
  }
}
