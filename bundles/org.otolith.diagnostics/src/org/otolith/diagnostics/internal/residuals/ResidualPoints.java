package org.otolith.diagnostics.internal.residuals;

import java.util.List;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.shared.ThinnedDraws;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.graph.Rng;
import org.otolith.likelihood.StatesAtEstimates;

/**
 * The draws at which residuals are taken: a run's own, or a Laplace fit's states at its estimates.
 */
record ResidualPoints(ThinnedDraws draws) {
  private static final long STREAM = 0x5EED_0008L;
  private static final int MOST_DRAWS = 1000;
  private static final int MOST_VALUES = 4_000_000;

  /** Up to so many of them. */
  static List<double[]> of(Run run, int most) {
    return run.shared(ResidualPoints.class, ResidualPoints::choose).draws().thinned(most);
  }

  private static ResidualPoints choose(Run run) {
    ThinnedDraws own = ThinnedDraws.of(run);
    if (LinearGaussian.find(run.model().graph()).isPresent()) {
      return new ResidualPoints(own);
    }
    int count = Math.min(MOST_DRAWS, MOST_VALUES / (run.model().graph().size() + 1));
    Rng random = Rng.of(run.info().recipe().seed(), STREAM);
    return new ResidualPoints(
        StatesAtEstimates.draw(run, count, random).map(ThinnedDraws::new).orElse(own));
  }
}
