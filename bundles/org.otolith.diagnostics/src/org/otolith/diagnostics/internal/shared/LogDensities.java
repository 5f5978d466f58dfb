package org.otolith.diagnostics.internal.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.numerics.Psis;
import org.otolith.gaussian.Innovation;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;

/**
 * The leave-one-out figures of a run, with its states integrated out where they can be.
 *
 * @param observations those that were fitted
 * @param pointwise the leave-one-out figures of each of them
 * @param draws how many points those figures rest on
 */
public record LogDensities(List<Observation> observations, List<Psis.Point> pointwise, int draws) {

  /** The table of observations by draws is kept to 64 MB, by using fewer draws. */
  private static final int MOST_CELLS = 16_000_000;

  private static final int FEWEST_DRAWS = 100;

  /** Whether a run has the draws and the observations for a leave-one-out score. */
  public static boolean canScore(Run run) {
    return run.isSampled()
        && run.draws().chains() * run.draws().perChain() >= FEWEST_DRAWS
        && run.model().graph().observations().stream().anyMatch(one -> !one.heldOut());
  }

  /** Those of a sampled run. */
  public static LogDensities of(Run run) {
    return run.shared(LogDensities.class, LogDensities::compute);
  }

  private static LogDensities compute(Run run) {
    Graph graph = run.model().graph();
    List<Observation> fitted = new ArrayList<>(graph.observations());
    fitted.removeIf(Observation::heldOut);
    int n = fitted.size();
    int affordable = Math.max(FEWEST_DRAWS, MOST_CELLS / Math.max(1, n));
    List<double[]> points = ThinnedDraws.of(run).thinned(affordable);
    float[][] table = new float[n][points.size()];
    Evaluator evaluator = Evaluator.pointwise(graph);
    Function<double[], List<Innovation>> integrated =
        LinearGaussian.find(run.model().graph())
            .map(filter -> filter.leaveOneOut())
            .orElse(point -> List.of());
    double[] values = new double[graph.observations().size()];
    int[] indices = fitted.stream().mapToInt(Observation::index).toArray();
    for (int s = 0; s < points.size(); s++) {
      evaluator.evaluate(points.get(s), values);
      for (Innovation error : integrated.apply(points.get(s))) {
        values[error.observation().index()] = error.logDensity();
      }
      store(values, indices, table, s);
    }
    return new LogDensities(fitted, smooth(table, points.size()), points.size());
  }

  private static void store(double[] values, int[] indices, float[][] table, int draw) {
    for (int i = 0; i < indices.length; i++) {
      table[i][draw] = (float) values[indices[i]];
    }
  }

  private static List<Psis.Point> smooth(float[][] table, int draws) {
    Psis psis = new Psis(draws);
    double[] row = new double[draws];
    List<Psis.Point> pointwise = new ArrayList<>();
    for (float[] stored : table) {
      for (int s = 0; s < draws; s++) {
        row[s] = stored[s];
      }
      pointwise.add(psis.of(row));
    }
    return pointwise;
  }
}
