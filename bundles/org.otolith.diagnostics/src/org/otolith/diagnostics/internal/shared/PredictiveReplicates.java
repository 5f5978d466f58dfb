package org.otolith.diagnostics.internal.shared;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.run.Run;
import org.otolith.graph.Graph;
import org.otolith.graph.Predictive;
import org.otolith.graph.Rng;

/**
 * New data sets, each simulated from one draw of the parameters and states.
 *
 * @param points the draws
 * @param sets for each draw, a value for every observation of the graph
 * @param predictive the observations' distributions; lock it while it is in use
 */
public record PredictiveReplicates(
    List<double[]> points, List<double[]> sets, Predictive predictive) {

  private static final int MOST = 400;
  private static final int FEWEST = 40;
  private static final int MOST_VALUES = 2_000_000;
  private static final long STREAM = 0x5EED_0001L;

  /** Those of a run. */
  public static PredictiveReplicates of(Run run) {
    return run.shared(PredictiveReplicates.class, PredictiveReplicates::simulate);
  }

  private static PredictiveReplicates simulate(Run run) {
    Graph graph = run.model().graph();
    int affordable = MOST_VALUES / Math.max(1, graph.observations().size());
    List<double[]> points =
        ThinnedDraws.of(run).thinned(Math.max(FEWEST, Math.min(MOST, affordable)));
    Predictive predictive = Predictive.of(graph, graph.observations());
    Rng random = Rng.of(run.info().recipe().seed(), STREAM);
    List<double[]> sets = new ArrayList<>();
    for (double[] point : points) {
      predictive.moveTo(point);
      sets.add(predictive.sample(random));
    }
    return new PredictiveReplicates(points, sets, predictive);
  }
}
