package org.otolith.sampler.nuts.internal.start;

import java.util.BitSet;
import org.otolith.numerics.dense.Vectors;
import org.otolith.numerics.optimise.LimitedMemoryBfgs;
import org.otolith.numerics.optimise.LineSearch;
import org.otolith.numerics.optimise.Objective;
import org.otolith.numerics.optimise.QuasiNewton;
import org.otolith.sampler.nuts.internal.metric.LogDensity;
import org.otolith.sampler.nuts.internal.metric.Metric;

/** Climbs to near a mode of a density, with some coordinates held still. */
public final class ModeFinder {
  /** Chains need only be within this much log density of the top. */
  private static final double CLOSE = 0.01;

  /** So many steps in a row must gain less than that, since one short step proves little. */
  private static final int STALLS = 4;

  private final QuasiNewton minimiser;
  private int gradients;

  /** Stands at a start. */
  public ModeFinder(LogDensity density, Metric metric, BitSet held, double[] start) {
    minimiser =
        new QuasiNewton(
            negated(density),
            new LimitedMemoryBfgs(start.length, metric),
            LineSearch.BACKTRACKING,
            start,
            held.stream().toArray());
  }

  private Objective negated(LogDensity density) {
    return (position, gradient) -> {
      gradients++;
      double value = density.evaluate(position, gradient);
      for (int i = 0; i < gradient.length; i++) {
        gradient[i] = -gradient[i];
      }
      return Double.isFinite(value) && Vectors.isFinite(gradient)
          ? -value
          : Double.POSITIVE_INFINITY;
    };
  }

  /** Where it has got to. */
  public double[] position() {
    return minimiser.position();
  }

  int gradients() {
    return gradients;
  }

  double height() {
    return -minimiser.value();
  }

  /** Takes up to so many steps, and says whether it reached the top. */
  public boolean run(int steps) {
    int stalls = 0;
    for (int step = 0; step < steps && stalls < STALLS; step++) {
      double before = height();
      if (!minimiser.advance()) {
        return true;
      }
      stalls = height() - before < CLOSE ? stalls + 1 : 0;
    }
    return stalls >= STALLS;
  }
}
