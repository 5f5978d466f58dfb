package org.otolith.marginal.laplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Named;
import org.otolith.graph.Observation;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.diff.Approximated;
import org.otolith.graph.internal.rewrite.ExprWalk;

/**
 * The Laplace approximation for the first so many observations of a sequence, with the parameters
 * held. It is compiled once, with a switch for each term. A state that nothing needs yet is held
 * where the full fit had it, since a process that is left to run free may run away.
 */
final class GrowingModel {
  /** A state with a flat prior gets a normal one this wide about 0, as SAM gives its first year. */
  private static final double VAGUE_SD = 10;

  /**
   * A state further from 0 than this many of those is no logarithm, and is scaled by its own size.
   */
  private static final double FAR = 3;

  final UnboundedStates scales;
  final LaplaceSolver solver;
  final double[] position;
  private final double[] fitted;
  private final int[] states;
  private final int[] firstNeeded;
  private final int switches;
  private final int shifts;
  private final int stateSwitches;
  private final double[] gradient;

  GrowingModel(
      LaplaceUnknowns unknowns, BitSet nonCentred, List<Observation> sequence, double[] point) {
    Graph graph = unknowns.graph;
    states = unknowns.stateIndices();
    scales = new UnboundedStates(graph, unknowns.states, nonCentred);
    firstNeeded = firstNeeded(graph, sequence);
    switches = graph.size();
    shifts = switches + sequence.size();
    stateSwitches = shifts + sequence.size();
    position = Arrays.copyOf(scales.position(point), stateSwitches + states.length);
    fitted = position.clone();
    gradient = new double[position.length];
    GraphBuilder names = new GraphBuilder();
    List<Variable> inputs =
        IntStream.range(0, position.length)
            .mapToObj(i -> names.parameter("input " + i, Distributions.flat()))
            .toList();
    List<Expr> terms = new ArrayList<>();
    graph.factors().forEach(factor -> terms.add(scales.ofPosition(factor.expr())));
    for (int k = 0; k < sequence.size(); k++) {
      terms.add(
          inputs
              .get(switches + k)
              .times(scales.ofPosition(logDensity(sequence.get(k), inputs.get(shifts + k)))));
    }
    for (int k = 0; k < states.length; k++) {
      Variable state = unknowns.states.get(k);
      Expr on = inputs.get(stateSwitches + k);
      double here = position[state.index()];
      Expr own =
          state.distribution().isFlat() ? vague(here).logDensity(state) : scales.logDensity(state);
      terms.add(
          on.times(own)
              .plus(Expr.ONE.minus(on).times(Distributions.normal(here, 1).logDensity(state))));
    }
    solver =
        new LaplaceSolver(
            position.length, Approximated.madeExact(Functions.sum(terms)).negate(), states);
  }

  static boolean isGaussian(Observation observation) {
    return observation.distribution().isNormal() || observation.distribution().isLognormal();
  }

  /** The value of a normal observation, or the logarithm of a lognormal one. */
  static double gaussianValue(Observation observation) {
    return observation.distribution().isLognormal()
        ? Math.log(observation.value())
        : observation.value();
  }

  private static Expr logDensity(Observation observation, Expr shift) {
    Distribution own = observation.distribution();
    return isGaussian(observation)
        ? Distributions.normal(own.argument(0), own.argument(1))
            .logDensity(shift.plus(gaussianValue(observation)))
        : observation.logLikelihood();
  }

  private static Distribution vague(double value) {
    return Math.abs(value) < FAR * VAGUE_SD
        ? Distributions.normal(0, VAGUE_SD)
        : Distributions.normal(value, VAGUE_SD * Math.abs(value));
  }

  /** For each variable, how many observations come before the first that depends on it. */
  private static int[] firstNeeded(Graph graph, List<Observation> sequence) {
    int[] first = new int[graph.size()];
    Arrays.fill(first, Integer.MAX_VALUE);
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int k = -1; k < sequence.size(); k++) {
      int before = k;
      List<Expr> roots =
          k < 0
              ? graph.factors().stream().map(Named::expr).toList()
              : sequence.get(k).distribution().inputs();
      for (Expr root : roots) {
        ExprWalk.postOrder(
            root,
            ExprWalk::parents,
            seen::contains,
            expr -> {
              seen.add(expr);
              if (expr instanceof Variable variable) {
                first[variable.index()] = before;
              }
            });
      }
    }
    return first;
  }

  /** Holds the parameters at other values. */
  void setParameters(List<Variable> parameters, double[] values) {
    for (int i = 0; i < values.length; i++) {
      position[parameters.get(i).index()] = values[i];
      fitted[parameters.get(i).index()] = values[i];
    }
  }

  /**
   * Finds the mode given the first so many observations, and says whether there is one.
   *
   * @param needed the states of this many observations take part
   */
  boolean solve(int given, int needed) {
    Arrays.fill(position, switches, switches + given, 1);
    Arrays.fill(position, switches + given, shifts, 0);
    for (int k = 0; k < states.length; k++) {
      position[stateSwitches + k] = firstNeeded[states[k]] < needed ? 1 : 0;
    }
    if (solver.findMode(position)) {
      return true;
    }
    System.arraycopy(fitted, 0, position, 0, switches);
    return solver.findMode(position);
  }

  /**
   * After {@link #solve}: the slope of minus the log-likelihood by a Gaussian observation's value.
   */
  double slopeByValue(int place) {
    solver.gradient(gradient);
    return gradient[shifts + place];
  }
}
