package org.otolith.sampler.nuts.internal.space;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Op;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;

/**
 * How a latent variable must move, as the variables before it change, to keep what later data see
 * where it was. Recruits that are seen only years later must rise with the mortality in between;
 * that ridge bends with every parameter of the mortality, and following it straightens it.
 *
 * @param path the nodes from the variable to the one that is seen, in order
 * @param frozen the nodes beside the path that need later variables, and are therefore held still
 * @param frozenValues their values
 * @param goal the value that the last node is to keep
 * @param slope that node's derivative by the variable
 * @param reach the distance over which slopes are measured
 */
record RidgeTrack(
    int[] path, int[] frozen, double[] frozenValues, double goal, double slope, double reach) {
  static final RidgeTrack NONE = new RidgeTrack(new int[0], new int[0], new double[0], 0, 1, 1);

  private static final int STEPS = 2;

  /** Keeps a step finite where the data have stopped responding. */
  private static final double LEAST_RESPONSE = 0.2;

  /** A longer path would cost each gradient more than the straighter ridge saves. */
  private static final int LONGEST = 100;

  /**
   * Where a track leads.
   *
   * @param move how far the variable must move from its anchor
   * @param response how strongly the data then respond to it, as a multiple of what they did
   */
  record Lead(Expr move, Expr response) {}

  /** The track from the variable at a place to a node; none if the metric can follow it unaided. */
  static RidgeTrack of(
      GraphStructure structure, Sensitivities at, int place, int seen, double reach) {
    int variable = structure.order()[place];
    Set<Integer> path = new TreeSet<>();
    Set<Integer> frozen = new TreeSet<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(seen));
    boolean bent = false;
    while (!open.isEmpty() && path.size() <= LONGEST) {
      int number = open.removeLast();
      DagNode node = structure.dag().node(number);
      if (structure.latest(number) < place) {
        bent |= !structure.isLinear(number);
      } else if (at.row(number).slope(variable) == 0 && !addsEarlier(structure, node, place)) {
        frozen.add(number);
      } else if (path.add(number)) {
        IntStream.range(0, node.arity()).forEach(j -> open.add(node.argument(j)));
        bent |= node.op() == Op.MULTIPLY && !structure.isLinear(number);
      }
    }
    if (!bent || path.size() > LONGEST) {
      return NONE;
    }
    return new RidgeTrack(
        path.stream().mapToInt(Integer::intValue).toArray(),
        frozen.stream().mapToInt(Integer::intValue).toArray(),
        frozen.stream().mapToDouble(at::value).toArray(),
        at.value(seen),
        at.row(seen).slope(variable),
        reach);
  }

  /** Whether a node is a sum with a term that needs only earlier variables, as M is in M + F. */
  private static boolean addsEarlier(GraphStructure structure, DagNode node, int place) {
    return (node.op() == Op.ADD || node.op() == Op.SUBTRACT)
        && IntStream.range(0, node.arity())
            .map(j -> structure.latest(node.argument(j)))
            .anyMatch(latest -> latest >= 0 && latest < place);
  }

  static RidgeTrack read(CheckpointReader in) {
    return new RidgeTrack(
        in.integers(), in.integers(), in.numbers(), in.number(), in.number(), in.number());
  }

  void write(CheckpointWriter out) {
    out.integers(path)
        .integers(frozen)
        .numbers(frozenValues)
        .number(goal)
        .number(slope)
        .number(reach);
  }

  /**
   * Follows the track by Newton steps, with slopes from differences.
   *
   * @param images the expressions of the nodes that need only earlier variables
   * @param toVariable makes the variable from its distance to the anchor
   */
  Lead follow(Dag dag, Expr[] images, UnaryOperator<Expr> toVariable) {
    Expr move = Expr.ZERO;
    Expr response = Expr.ONE;
    for (int step = 0; step < STEPS && path.length > 0; step++) {
      Expr here = seen(dag, images, toVariable.apply(move));
      Expr rise = seen(dag, images, toVariable.apply(move.plus(reach))).minus(here);
      response =
          Functions.sqrt(rise.over(reach * slope).squared().plus(LEAST_RESPONSE * LEAST_RESPONSE));
      move = move.minus(here.minus(goal).over(response).over(slope));
    }
    // With later variables held still the path may be undefined where the model is not.
    return new Lead(FiniteFallback.unlessFinite(move, 0), FiniteFallback.unlessFinite(response, 1));
  }

  private Expr seen(Dag dag, Expr[] images, Expr variable) {
    Map<Integer, Expr> known = new HashMap<>();
    for (int k = 0; k < frozen.length; k++) {
      known.put(frozen[k], Expr.of(frozenValues[k]));
    }
    Expr last = variable;
    for (int number : path) {
      DagNode node = dag.node(number);
      Expr[] arguments = new Expr[node.arity()];
      for (int j = 0; j < arguments.length; j++) {
        arguments[j] = known.getOrDefault(node.argument(j), images[node.argument(j)]);
      }
      last = node.op() == Op.VARIABLE ? variable : node.source().withArguments(arguments);
      known.put(number, last);
    }
    return last;
  }
}
