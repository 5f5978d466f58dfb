package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.VariableNames;
import org.otolith.graph.internal.rewrite.ExprWalk;
import org.otolith.graph.internal.start.Spreads;

/** Finds the unknowns that a model calls parameters, but that are random effects all the same. */
final class RandomEffects {
  /** A zero-centred prior wider than this is a vague prior, and not the noise of a process. */
  private static final double WIDEST_NOISE = 10;

  /** Fewer values than this are far more often coefficients, as an intercept and a slope are. */
  private static final int FEWEST_NOISES = 3;

  private RandomEffects() {}

  /** Their indices. */
  static BitSet in(Graph graph) {
    BitSet found = hierarchical(graph);
    found.or(nonCentred(graph));
    return found;
  }

  /** Parameters whose priors have an unknown in common, as {@code u ~ normal(mean_u, sd_u)} has. */
  private static BitSet hierarchical(Graph graph) {
    Map<Integer, BitSet> byHyperparameter = new HashMap<>();
    for (Variable variable : graph.variables()) {
      if (variable.role() == Variable.Role.PARAMETER && !variable.distribution().isConstant()) {
        ExprWalk.variablesIn(variable.distribution().inputs()).stream()
            .forEach(
                i ->
                    byHyperparameter.computeIfAbsent(i, any -> new BitSet()).set(variable.index()));
      }
    }
    BitSet found = new BitSet();
    byHyperparameter.values().stream().filter(group -> group.cardinality() > 1).forEach(found::or);
    return found;
  }

  /** Arrays of noise that reach the data only when scaled by other parameters, as in sd * z. */
  private static BitSet nonCentred(Graph graph) {
    Map<String, List<Variable>> arrays = new LinkedHashMap<>();
    for (Variable variable : graph.variables()) {
      if (variable.role() == Variable.Role.PARAMETER && isNoise(variable.distribution())) {
        String key = VariableNames.arrayOf(variable) + " ~ " + variable.distribution();
        arrays.computeIfAbsent(key, any -> new ArrayList<>()).add(variable);
      }
    }
    arrays.values().removeIf(array -> array.size() < FEWEST_NOISES);
    BitSet found = new BitSet();
    if (!arrays.isEmpty()) {
      NoiseScaling scaling = new NoiseScaling(graph);
      for (List<Variable> array : arrays.values()) {
        if (scaling.isScaled(array, spread(array.get(0).distribution()) == 1)) {
          array.forEach(variable -> found.set(variable.index()));
        }
      }
    }
    return found;
  }

  private static boolean isNoise(Distribution prior) {
    return prior.isConstant()
        && !prior.isTruncated()
        && spread(prior) <= WIDEST_NOISE
        && Math.abs(prior.cdf(0, prior.constantInputs()) - 0.5) < 1e-9;
  }

  private static double spread(Distribution prior) {
    List<Expr> widths = Spreads.widths(prior);
    return widths.size() == 1 ? widths.get(0).constant() : Double.NaN;
  }
}
