package org.otolith.sampler.nuts.internal.space;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.otolith.graph.internal.Node;
import org.otolith.sampler.nuts.internal.io.Decoder;
import org.otolith.sampler.nuts.internal.io.Encoder;

/**
 * How a latent variable must move, as the variables before it change, to keep the later
 * observations' means where they were. Recruits that are seen only years later must rise with the
 * mortality in between; that ridge bends with every parameter of the mortality, and following it
 * straightens it.
 *
 * @param path the nodes between the variable and those means, in order
 * @param frozen the nodes beside the path that need later variables, and are therefore held still
 * @param frozenValues their values
 * @param means the nodes of the means
 * @param weights the variable's move for a unit shortfall in each mean
 * @param goal the weighted sum of the means that is to be kept
 */
record Track(
    int[] path, int[] frozen, double[] frozenValues, int[] means, double[] weights, double goal) {
  static final Track NONE =
      new Track(new int[0], new int[0], new double[0], new int[0], new double[0], 0);

  private static final int STEPS = 2;

  /** A longer path would cost each gradient more than the straighter ridge saves. */
  private static final int LONGEST = 300;

  /** The track of the variable at a place, given how much each mean says about it; may be none. */
  static Track of(Anatomy anatomy, Sensitivities at, int place, int[] means, double[] weights) {
    int variable = anatomy.order()[place];
    Set<Integer> path = new TreeSet<>();
    Set<Integer> frozen = new TreeSet<>();
    Deque<Integer> open = new ArrayDeque<>();
    Arrays.stream(means).forEach(open::add);
    boolean bent = false;
    while (!open.isEmpty()) {
      int number = open.removeLast();
      Node node = anatomy.dag().node(number);
      if (anatomy.latest(number) < place) {
        bent |= !anatomy.isLinear(number);
      } else if (!at.row(number).has(variable) && !addsEarlier(anatomy, node, place)) {
        frozen.add(number);
      } else if (path.add(number)) {
        IntStream.range(0, node.arity()).forEach(j -> open.add(node.argument(j)));
        bent |= node.op() == Op.MULTIPLY && !anatomy.isLinear(number);
      }
    }
    double goal =
        IntStream.range(0, means.length).mapToDouble(k -> weights[k] * at.value(means[k])).sum();
    if (!bent || path.size() > LONGEST || !Double.isFinite(goal)) {
      return NONE;
    }
    return new Track(
        path.stream().mapToInt(Integer::intValue).toArray(),
        frozen.stream().mapToInt(Integer::intValue).toArray(),
        frozen.stream().mapToDouble(at::value).toArray(),
        means,
        weights,
        goal);
  }

  /** Whether a node is a sum with a term that needs only earlier variables, as M is in M + F. */
  private static boolean addsEarlier(Anatomy anatomy, Node node, int place) {
    return (node.op() == Op.ADD || node.op() == Op.SUBTRACT)
        && IntStream.range(0, node.arity())
            .map(j -> anatomy.latest(node.argument(j)))
            .anyMatch(latest -> latest >= 0 && latest < place);
  }

  static Track read(Decoder in) {
    return new Track(
        in.integers(), in.integers(), in.numbers(), in.integers(), in.numbers(), in.number());
  }

  void write(Encoder out) {
    out.integers(path)
        .integers(frozen)
        .numbers(frozenValues)
        .integers(means)
        .numbers(weights)
        .number(goal);
  }

  /**
   * The move from an anchor, by Newton steps with fixed slopes.
   *
   * @param images the expressions of the nodes that need only earlier variables
   * @param toVariable makes the variable from a value on the scale where it is normal
   */
  Expr move(Dag dag, Expr[] images, double anchor, UnaryOperator<Expr> toVariable) {
    Map<Integer, Expr> known = new HashMap<>();
    for (int k = 0; k < frozen.length; k++) {
      known.put(frozen[k], Expr.of(frozenValues[k]));
    }
    Expr move = Expr.ZERO;
    for (int step = 0; step < STEPS && path.length > 0; step++) {
      for (int number : path) {
        Node node = dag.node(number);
        Expr[] arguments = new Expr[node.arity()];
        for (int j = 0; j < arguments.length; j++) {
          arguments[j] = known.getOrDefault(node.argument(j), images[node.argument(j)]);
        }
        known.put(
            number,
            node.op() == Op.VARIABLE
                ? toVariable.apply(move.plus(anchor))
                : node.source().withArguments(arguments));
      }
      List<Expr> terms = new ArrayList<>(List.of(move, Expr.of(goal)));
      for (int k = 0; k < means.length; k++) {
        terms.add(known.getOrDefault(means[k], Expr.ZERO).times(-weights[k]));
      }
      move = Functions.sum(terms);
    }
    return move;
  }
}
