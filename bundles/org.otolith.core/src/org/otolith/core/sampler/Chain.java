package org.otolith.core.sampler;

/**
 * One Markov chain. Different chains are advanced at the same time; one chain is advanced by one
 * thread at a time, though not always the same one.
 */
public interface Chain {
  /**
   * Takes the next draw.
   *
   * @param values receives every variable of the graph, by its index, in natural units
   * @param statistics receives the statistics that {@link Ensemble#statistics} names
   */
  void next(double[] values, double[] statistics);

  /** Everything needed to go on with the very same draws, the random generator included. */
  byte[] checkpoint();
}
