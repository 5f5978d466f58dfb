package org.otolith.diagnostics.internal.shared;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.run.Run;
import org.otolith.graph.Graph;

/** Evenly spaced draws of a whole model, held in memory: as many as its size allows. */
public record ThinnedDraws(List<double[]> all) {

  private static final int MOST = 1000;
  private static final int FEWEST = 100;
  private static final int MOST_VALUES = 4_000_000;

  /** Those of a run. */
  public static ThinnedDraws of(Run run) {
    return run.shared(ThinnedDraws.class, ThinnedDraws::read);
  }

  private static ThinnedDraws read(Run run) {
    Graph graph = run.model().graph();
    int limit = Math.max(FEWEST, Math.min(MOST, MOST_VALUES / Math.max(1, graph.size())));
    return new ThinnedDraws(run.draws().points(graph, limit));
  }

  /** Up to so many of them, evenly spaced. */
  public List<double[]> thinned(int most) {
    int count = Math.min(most, all.size());
    List<double[]> kept = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      kept.add(all.get((int) ((i + 0.5) * all.size() / count)));
    }
    return kept;
  }

  /** The draws of one variable of the graph. */
  public double[] column(int index) {
    double[] values = new double[all.size()];
    for (int s = 0; s < values.length; s++) {
      values[s] = all.get(s)[index];
    }
    return values;
  }
}
