package org.otolith.sampler.nuts.internal.warmup;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.stats.Quantiles;
import org.otolith.sampler.nuts.internal.hmc.StepSizeLevels;

/** Adapts the step size between rounds. Within a round each chain steers its own. */
final class StepSizeAdaptation {
  private StepSizeAdaptation() {}

  /**
   * The step for a round normal posterior, which falls with the fourth root of the dimension
   * (Beskos, Pillai, Roberts, Sanz-Serna and Stuart 2013, Bernoulli 19).
   */
  static double initial(int dimension) {
    return Math.pow(1 + dimension, -0.25);
  }

  /** Takes the medians of the chains' steps and forces, which one stuck chain cannot sway. */
  static Tuning adapted(Tuning tuning, List<AdaptationWindow> windows) {
    double[] logSteps = windows.stream().mapToDouble(AdaptationWindow::logStepSize).toArray();
    double[] forces =
        windows.stream().flatMapToDouble(window -> Arrays.stream(window.squaredForces())).toArray();
    return tuning.with(Math.exp(median(logSteps)), new StepSizeLevels(median(forces)));
  }

  private static double median(double[] values) {
    return Quantiles.of(values, 0.5)[0];
  }
}
