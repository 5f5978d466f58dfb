package org.otolith.core.sampler;

import java.util.List;

/**
 * The uncertainty about a maximum of the likelihood. Its points have a value for each variable of
 * the model's graph. For one thread.
 *
 * @since 1.1
 */
public interface Uncertainty {
  /** A new draw of parameters and states. */
  double[] draw();

  /** Steps along each direction in which the likelihood is flat. No draw moves in these. */
  List<FlatStep> flatSteps();

  /**
   * Two points that fit the data equally well, with states drawn from the same random numbers. What
   * differs between them is not determined by the data.
   *
   * @param from the point before the step
   * @param to the point after it
   * @param negligible the share of its standard deviation by which a determined value may differ
   */
  record FlatStep(double[] from, double[] to, double negligible) {}
}
