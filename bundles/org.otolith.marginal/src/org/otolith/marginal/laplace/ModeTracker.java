package org.otolith.marginal.laplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.internal.diff.Approximated;

/**
 * Follows the mode of the states, on one choice of their scales, as the parameters change. Each
 * search starts from the latest mode or the best, whichever suits. For one thread.
 */
final class ModeTracker {
  final UnboundedStates scales;

  /** Minus the joint log density of states and data at a position. */
  final Evaluator joint;

  final LaplaceSolver solver;
  private final LaplaceUnknowns unknowns;
  private double @Nullable [] latest;
  private double @Nullable [] best;
  private double bestValue = Double.POSITIVE_INFINITY;

  ModeTracker(LaplaceUnknowns unknowns, BitSet nonCentred) {
    this.unknowns = unknowns;
    Graph graph = unknowns.graph;
    scales = new UnboundedStates(graph, unknowns.states, nonCentred);
    List<Expr> terms = new ArrayList<>();
    unknowns.states.forEach(state -> terms.add(scales.logDensity(state)));
    graph.factors().forEach(factor -> terms.add(scales.ofPosition(factor.expr())));
    unknowns.fitted().forEach(one -> terms.add(scales.ofPosition(one.logLikelihood())));
    Expr f = Approximated.madeExact(Functions.sum(terms)).negate();
    joint = Evaluator.of(graph, f);
    solver = new LaplaceSolver(graph.size(), f, unknowns.stateIndices());
  }

  /** Forgets the modes found so far. */
  void forget() {
    latest = null;
    best = null;
    bestValue = Double.POSITIVE_INFINITY;
  }

  /** Looks for the next mode from this point alone. */
  void startFrom(double[] point) {
    forget();
    latest = scales.position(point);
  }

  /** Lets the next mode be the best, after a change in the approximation. */
  void forgetBestValue() {
    bestValue = Double.POSITIVE_INFINITY;
  }

  /** Whether the mode last found has the highest likelihood so far. */
  boolean isAtBest() {
    return solver.value() <= bestValue;
  }

  /** Leaves the solver at the mode for some parameters, and returns that position. */
  Optional<double[]> find(double[] marginalPoint, StateGuesses guesses) {
    double[] start = null;
    double lowest = Double.POSITIVE_INFINITY;
    for (double[] earlier : Stream.of(latest, best).filter(Objects::nonNull).distinct().toList()) {
      double[] position = unknowns.withParameters(earlier, marginalPoint);
      double value = joint.value(position);
      if (value < lowest) {
        start = position;
        lowest = value;
      }
    }
    Optional<double[]> mode =
        start == null
            ? fromGuesses(guesses.at(marginalPoint))
            : Optional.of(start).filter(solver::findMode);
    if (mode.isPresent()) {
      latest = mode.get();
      if (isAtBest()) {
        best = latest;
        bestValue = solver.value();
      }
    }
    return mode;
  }

  private Optional<double[]> fromGuesses(List<double[]> guesses) {
    Optional<double[]> found = Optional.empty();
    double lowest = Double.POSITIVE_INFINITY;
    for (double[] guess : guesses) {
      double[] position = scales.position(guess);
      Arrays.setAll(position, i -> unknowns.isKnown(i) ? position[i] : Double.NaN);
      if (solver.findMode(position) && solver.value() < lowest) {
        found = Optional.of(position);
        lowest = solver.value();
      }
    }
    return found.filter(solver::findMode);
  }
}
