package org.otolith.marginal.laplace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.Dag;

/**
 * Finds the states that follow a bent path with almost no noise. In their own values the density is
 * then a thin, curved valley, in which Newton's method crawls and a normal draw is far off the
 * floor. In terms of their noise it is round, and the Laplace approximation is the same in both.
 */
final class ThinValleys {
  private ThinValleys() {}

  /**
   * Their indices. States with the same standard deviation go together.
   *
   * @param noise a distance of each state, in standard deviations of its noise
   * @param drawn a point whose states are drawn from the normal approximation
   * @param limit the root mean square of those distances there, above which they are thin
   */
  static BitSet among(
      Graph graph,
      List<Variable> states,
      Function<Variable, Expr> noise,
      double[] drawn,
      double limit) {
    List<Expr> noises = states.stream().map(noise).toList();
    double[] values = Evaluator.of(graph, noises).evaluate(drawn);
    Dag widths = new Dag();
    Map<Integer, List<Integer>> groups = new TreeMap<>();
    for (int k = 0; k < values.length; k++) {
      groups
          .computeIfAbsent(
              widths.add(states.get(k).distribution().argument(1)), any -> new ArrayList<>())
          .add(k);
    }
    BitSet thin = new BitSet();
    for (List<Integer> group : groups.values()) {
      if (group.stream().mapToDouble(k -> values[k] * values[k]).average().orElse(0)
          > limit * limit) {
        group.forEach(k -> thin.set(states.get(k).index()));
      }
    }
    return thin;
  }
}
