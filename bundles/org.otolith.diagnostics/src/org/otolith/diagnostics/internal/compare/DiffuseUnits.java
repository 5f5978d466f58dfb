package org.otolith.diagnostics.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.otolith.core.run.Run;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;

/**
 * The units of a run's diffuse states. A diffuse likelihood is an integral over those states, so
 * writing one in another unit, as a Ricker slope is when the spawners are multiplied by k, changes
 * its logarithm by ln k and the model not at all. The unit shows in how far the state moves each
 * fitted value.
 */
public final class DiffuseUnits {
  /** Two patterns of effects are the same if they agree to about as many digits as tables have. */
  private static final double SAME = 1e-3;

  /** For each state, its effects scaled to a length of 1. */
  private final List<double[]> patterns = new ArrayList<>();

  private double logSize;

  /**
   * Measures the states of a maximum-likelihood run.
   *
   * @param places its fitted observations, in an order common to all the runs
   */
  public DiffuseUnits(Run run, int[] places) {
    Graph graph = run.model().graph();
    double[] best = run.bestPoint().orElseThrow();
    List<Variable> diffuse = new ArrayList<>();
    Substitution noiseless = new Substitution();
    for (Variable variable : graph.variables()) {
      Distribution own = variable.distribution();
      if (variable.role() == Variable.Role.STATE && own.isFlat()) {
        diffuse.add(variable);
      } else if (variable.role() == Variable.Role.STATE && own.isNormal()) {
        noiseless.put(variable, noiseless.apply(own.argument(0)));
      }
    }
    if (diffuse.isEmpty()) {
      return;
    }
    List<Observation> fitted = graph.observations().stream().filter(one -> !one.heldOut()).toList();
    Evaluator locations =
        Evaluator.of(
            graph,
            IntStream.of(places)
                .mapToObj(place -> noiseless.apply(fitted.get(place).distribution().argument(0)))
                .toList());
    double[] before = locations.evaluate(best);
    for (Variable state : diffuse) {
      double[] moved = best.clone();
      double step = Math.max(1, Math.abs(best[state.index()]));
      moved[state.index()] += step;
      double[] change = MathArrays.ebeSubtract(locations.evaluate(moved), before);
      double length = MathArrays.safeNorm(change);
      if (length > 0 && Double.isFinite(length)) {
        patterns.add(MathArrays.scale(1 / length, change));
        logSize += Math.log(length / step);
      }
    }
  }

  /** What to add to this run's log-likelihood to have it in the units of another's states. */
  double shiftTo(DiffuseUnits other) {
    return logSize - other.logSize;
  }

  /** Whether another run has the same diffuse states, in whatever units. */
  boolean isLike(DiffuseUnits other) {
    return patterns.size() == other.patterns.size()
        && patterns.stream()
            .allMatch(
                own ->
                    other.patterns.stream()
                        .anyMatch(theirs -> MathArrays.distance(own, theirs) < SAME));
  }
}
