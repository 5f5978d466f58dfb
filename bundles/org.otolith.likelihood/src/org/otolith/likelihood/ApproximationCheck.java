package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.rewrite.ExprWalk;

/** Judges whether the Laplace approximation is good enough for the estimates to be published. */
final class ApproximationCheck {
  /** A bias of this many standard errors takes the coverage of a 95% interval down to 92%. */
  private static final double NOTICEABLE = 0.5;

  /** And one of this many, to 83%. */
  private static final double SERIOUS = 1;

  /** Exact draws that move less often than this show states that are far from normal. */
  private static final double STUCK = 0.1;

  private static final int NAMES_SHOWN = 3;
  private static final String CURE =
      "Fit the same file with --sampler nuts, which needs no approximation.";

  private ApproximationCheck() {}

  static void review(Graph graph, LaplaceAtMaximum laplace, MaximumNotes notes) {
    List<LaplaceAtMaximum.Bias> biased =
        laplace.biases().stream()
            .filter(bias -> Math.abs(bias.size()) > NOTICEABLE && bias.certain() > NOTICEABLE / 2)
            .limit(NAMES_SHOWN)
            .toList();
    String poor = "The Laplace approximation is poor here";
    if (hasLoneBinaryData(graph)) {
      notes.fail(
          poor
              + ": most of the binary observations have a random effect to themselves, whose variance it then misjudges.",
          CURE);
    } else if (laplace.acceptance() < STUCK) {
      notes.fail(poor + ": given the data, the states are far from normal.", CURE);
    } else if (!biased.isEmpty()) {
      String moves =
          biased.stream()
              .map(
                  bias ->
                      String.format(
                          Locale.ROOT,
                          "%s by %.1f",
                          bias.parameter().name(),
                          Math.abs(bias.size())))
              .collect(Collectors.joining(", "));
      String finding = ": the exact likelihood would move " + moves + " standard errors.";
      if (biased.get(0).certain() > SERIOUS) {
        notes.fail(poor + finding, CURE);
      } else {
        notes.warn("The Laplace approximation is rough here" + finding + " " + CURE);
      }
    } else if (notes.failures.isEmpty() && hasStates(graph)) {
      notes.notes.add(
          "The Laplace approximation holds: the exact likelihood would move no estimate by clearly more than half a standard error.");
    }
  }

  private static boolean hasStates(Graph graph) {
    return graph.informed().stream()
        .anyMatch(i -> graph.variables().get(i).role() == Variable.Role.STATE);
  }

  /**
   * This is the approximation's worst case (Joe 2008, Computational Statistics and Data Analysis
   * 52). It often puts the variance at 0, where no check at the optimum could see any error.
   */
  private static boolean hasLoneBinaryData(Graph graph) {
    List<List<Expr>> binary = new ArrayList<>();
    List<Expr> others = new ArrayList<>();
    for (Observation observation : graph.observations()) {
      Distribution own = observation.distribution();
      if (own.family().isDiscrete() && own.lower().is(0) && own.upper().is(1)) {
        binary.add(own.inputs());
      } else {
        others.addAll(own.inputs());
      }
    }
    if (binary.isEmpty()) {
      return false;
    }
    graph.variables().forEach(variable -> others.addAll(variable.distribution().inputs()));
    graph.factors().forEach(factor -> others.add(factor.expr()));
    BitSet elsewhere = ExprWalk.variablesIn(others);
    List<int[]> reads =
        binary.stream().map(inputs -> ExprWalk.variablesIn(inputs).stream().toArray()).toList();
    int[] readers = new int[graph.size()];
    reads.forEach(read -> IntStream.of(read).forEach(i -> readers[i]++));
    IntPredicate lone =
        i ->
            readers[i] == 1
                && !elsewhere.get(i)
                && graph.variables().get(i).role() == Variable.Role.STATE;
    return 2 * reads.stream().filter(read -> IntStream.of(read).anyMatch(lone)).count()
        > reads.size();
  }
}
