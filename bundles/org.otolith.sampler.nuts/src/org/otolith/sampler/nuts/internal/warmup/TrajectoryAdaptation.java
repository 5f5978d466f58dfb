package org.otolith.sampler.nuts.internal.warmup;

import java.util.List;
import org.otolith.sampler.nuts.internal.hmc.StaticTrajectory;
import org.otolith.sampler.nuts.internal.hmc.TrajectoryLength;
import org.otolith.sampler.nuts.internal.hmc.Transition;

/** Adapts the lengths of trajectories, from the last round of warm-up. */
final class TrajectoryAdaptation {
  /**
   * A round normal coordinate turns back after a time of pi and comes home after two. This lies
   * between, so that slower coordinates get to move and the quick ones are not back at their start.
   */
  private static final double LONG_TRAJECTORY = 1.6 * Math.PI;

  /** Above this correlation between successive draws, longer trajectories repay their cost. */
  private static final double SLOW_CORRELATION = 0.15;

  /** The largest of many correlations is mostly noise, which grows by this for each e-fold more. */
  private static final double NOISE_PER_LOG_DIMENSION = 0.065;

  /** Doubling overshoots a least time by half, on average. */
  private static final double OVERSHOOT = 1.5;

  /**
   * Where more draws than this share split a step or diverge, NUTS gets further than static HMC.
   */
  private static final double ROUGH_SHARE = 0.25;

  private TrajectoryAdaptation() {}

  /** NUTS alone, ending at its first U-turn. */
  static TrajectoryLength initial(int mostDoublings) {
    return new TrajectoryLength(0, mostDoublings, StaticTrajectory.NONE);
  }

  /** The lengths that suit some windows; NUTS alone if divergences have forced a retuning. */
  static TrajectoryLength adapted(
      List<AdaptationWindow> windows, Tuning tuning, int mostDoublings, boolean retuned) {
    int dimension = tuning.metric().dimension();
    double slow = SLOW_CORRELATION + NOISE_PER_LOG_DIMENSION * Math.log1p(dimension);
    double leastTime = AdaptationWindow.autocorrelation(windows) > slow ? LONG_TRAJECTORY : 0;
    double treeTime =
        Math.max(AdaptationWindow.mean(windows, Transition::treeTime), OVERSHOOT * leastTime);
    double roughShare =
        AdaptationWindow.mean(windows, each -> each.divergent() || each.splits() > 0 ? 1 : 0);
    return new TrajectoryLength(
        leastTime,
        mostDoublings,
        retuned || roughShare > ROUGH_SHARE
            ? StaticTrajectory.NONE
            : StaticTrajectory.like(treeTime, tuning.stepSize(), dimension));
  }
}
