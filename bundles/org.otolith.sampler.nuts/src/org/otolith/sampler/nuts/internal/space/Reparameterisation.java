package org.otolith.sampler.nuts.internal.space;

import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.sqrt;

import java.util.ArrayList;
import java.util.List;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Observation;
import org.otolith.graph.Op;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.BoundTransform;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;

/**
 * Rewrites a graph in other coordinates. Coordinate i takes the place of variable i in a point, so
 * the same {@link Variable} stands for both.
 */
final class Reparameterisation {
  /** A centred variable, or its logarithm, as mean + sd u. */
  private record Conditional(Expr mean, Expr sd, Expr variance) {}

  private final GraphStructure structure;
  private final Coordinates coordinates;
  private final Dag dag;

  /** What each node has become. */
  private final Expr[] images;

  /** The nodes, sorted by the last variable that they need, and where each variable's begin. */
  private final int[] nodes;

  private final int[] starts;

  Reparameterisation(GraphStructure structure, Coordinates coordinates) {
    this.structure = structure;
    this.coordinates = coordinates;
    dag = structure.dag();
    images = new Expr[dag.size()];
    nodes = new int[dag.size()];
    starts = new int[structure.order().length + 1];
    for (int number = 0; number < nodes.length; number++) {
      images[number] = dag.node(number).source();
      starts[structure.latest(number) + 1]++;
    }
    for (int place = 1; place < starts.length; place++) {
      starts[place] += starts[place - 1];
    }
    int[] free = starts.clone();
    for (int number = nodes.length - 1; number >= 0; number--) {
      nodes[--free[structure.latest(number) + 1]] = number;
    }
  }

  /** Each coordinate as an expression of the variables. Call it before {@link #forward}. */
  List<Expr> inverse() {
    List<Expr> inverse = new ArrayList<>(structure.graph().variables());
    for (int place = 0; place < structure.order().length; place++) {
      int i = structure.order()[place];
      Expr x = inverse.get(i);
      if (isCentred(i)) {
        Conditional given = conditional(place);
        Expr y = structure.distribution(i).isLognormal() ? log(x) : x;
        inverse.set(i, y.minus(given.mean()).over(given.sd()));
        if (coordinates.centring(i).followed().length > 0) {
          define(place, x, structure.inputNodes());
        }
      } else {
        inverse.set(i, bounds(i).free(x));
      }
    }
    return inverse;
  }

  /** Each variable as an expression of the coordinates, and after them the log density. */
  List<Expr> forward() {
    List<Expr> results = new ArrayList<>(structure.graph().variables());
    List<Expr> terms = new ArrayList<>();
    for (int place = 0; place < structure.order().length; place++) {
      int i = structure.order()[place];
      Expr u = results.get(i);
      if (isCentred(i)) {
        Conditional given = conditional(place);
        Expr y = given.mean().plus(given.sd().times(u));
        boolean logarithm = structure.distribution(i).isLognormal();
        results.set(i, logarithm ? exp(y) : y);
        terms.add(log(given.variance()).times(0.5).plus(logarithm ? y : Expr.ZERO));
      } else {
        results.set(i, bounds(i).constrain(u));
        terms.add(bounds(i).logSlope(u));
      }
      define(place, results.get(i), dag.size());
    }
    terms.add(images[structure.densityNode()]);
    results.add(Functions.sum(terms));
    return results;
  }

  private boolean isCentred(int variable) {
    return structure.isCentred(variable) && !coordinates.areNatural();
  }

  private Expr natural(int variable, Expr y) {
    return structure.distribution(variable).isLognormal() ? exp(y) : y;
  }

  private BoundTransform bounds(int variable) {
    int[] inputs = structure.variableInputs(variable);
    return new BoundTransform(
        images[inputs[inputs.length - 2]],
        images[inputs[inputs.length - 1]],
        coordinates.sharpness(variable));
  }

  private Conditional conditional(int place) {
    int i = structure.order()[place];
    Centring centring = coordinates.centring(i);
    Expr mean = images[structure.variableInputs(i)[0]];
    Expr sd = images[structure.variableInputs(i)[1]];
    Expr followedPrecision = Expr.ZERO;
    for (int k = 0; k < centring.followed().length; k++) {
      followedPrecision = followedPrecision.plus(weight(centring, k));
    }
    RidgeTrack.Lead lead =
        centring.track().follow(dag, images, move -> natural(i, move.plus(centring.anchor())));
    Expr response = lead.response().squared();
    Expr precision = followedPrecision.plus(response.times(centring.precision()));
    Expr kept = Expr.ONE.over(precision.times(sd.squared()).plus(1));
    Expr variance = kept.times(sd.squared());
    Expr pull = lead.move().times(centring.precision()).plus(centring.pull()).times(response);
    Expr centre = kept.times(mean).plus(variance.times(pull));
    if (centring.followed().length > 0) {
      centre =
          centre.plus(variance.times(followedPrecision).times(location(place, followedPrecision)));
    }
    return new Conditional(centre, sqrt(variance), variance);
  }

  /** The precision that a followed observation gives. */
  private Expr weight(Centring centring, int k) {
    Expr sd = images[structure.observationInputs(centring.followed()[k])[1]];
    return Expr.of(Centring.rounded(Math.pow(centring.slopes()[k], 2))).over(sd.squared());
  }

  /** Where the followed observations put a variable, by one Newton step from its anchor. */
  private Expr location(int place, Expr precision) {
    int i = structure.order()[place];
    Centring centring = coordinates.centring(i);
    define(place, natural(i, Expr.of(centring.anchor())), structure.inputNodes());
    boolean alone = centring.followed().length == 1;
    List<Expr> moves = new ArrayList<>();
    for (int k = 0; k < centring.followed().length; k++) {
      Observation observation = structure.graph().observations().get(centring.followed()[k]);
      Expr value = Expr.of(observation.value());
      Expr seen = observation.distribution().isNormal() ? value : log(value);
      Expr move =
          seen.minus(images[structure.observationInputs(observation.index())[0]])
              .over(centring.slopes()[k]);
      moves.add(alone ? move : move.times(weight(centring, k)));
    }
    return FiniteFallback.unlessFinite(Functions.sum(moves).over(alone ? Expr.ONE : precision), 0)
        .plus(centring.anchor());
  }

  /**
   * Gives a variable its expression, and rebuilds the nodes below a number whose last variable it
   * is.
   */
  private void define(int place, Expr value, int limit) {
    for (int k = starts[place]; k < starts[place + 1] && nodes[k] < limit; k++) {
      DagNode node = dag.node(nodes[k]);
      Expr[] arguments = new Expr[node.arity()];
      for (int j = 0; j < arguments.length; j++) {
        arguments[j] = images[node.argument(j)];
      }
      images[nodes[k]] = node.op() == Op.VARIABLE ? value : node.source().withArguments(arguments);
    }
  }
}
