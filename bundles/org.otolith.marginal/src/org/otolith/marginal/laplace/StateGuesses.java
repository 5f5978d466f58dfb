package org.otolith.marginal.laplace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.graph.Graph;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.VariableNames;
import org.otolith.graph.internal.start.InitialGuesses;

/** Places from which to look for the mode of the states, when no earlier mode serves. */
final class StateGuesses {
  private final List<Variable> kept;
  private final List<Variable> states;
  private final InitialGuesses guesses;
  private final double[] hints;

  StateGuesses(Graph graph, List<Variable> kept, List<Variable> states) {
    this.kept = kept;
    this.states = states;
    guesses = new InitialGuesses(graph, new BitSet());
    hints = guesses.hints();
  }

  /** Takes the states of an earlier fit as hints; it has NaN for those that it lacked. */
  void prefer(double[] point) {
    for (Variable state : states) {
      int i = state.index();
      hints[i] = Double.isNaN(point[i]) ? hints[i] : point[i];
    }
  }

  /**
   * Points with the given parameters: one where each state without a hint follows the process with
   * no noise, and one where it stays as the first of its series, since a process can run away.
   */
  List<double[]> at(double[] marginalPoint) {
    double[] given = hints.clone();
    IntStream.range(0, kept.size()).forEach(i -> given[kept.get(i).index()] = marginalPoint[i]);
    double[] following = guesses.guess(given, 0, false, Rng.of(0));
    IntStream.range(0, kept.size()).forEach(i -> following[kept.get(i).index()] = marginalPoint[i]);
    double[] level = following.clone();
    Map<String, Double> firsts = new HashMap<>();
    for (Variable state : states) {
      int i = state.index();
      double first = firsts.computeIfAbsent(VariableNames.arrayOf(state), any -> following[i]);
      level[i] = Double.isNaN(hints[i]) ? first : level[i];
    }
    return Arrays.equals(following, level) ? List.of(following) : List.of(following, level);
  }
}
