package org.otolith.sampler.nuts.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Op;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;
import org.otolith.graph.internal.start.Spreads;

/** What a graph's structure says about how to sample it. Every variable must be continuous. */
public final class GraphStructure {
  private static final Set<String> RUGGED =
      Set.of("min", "max", "less", "less_or_equal", "abs", "floor", "sin", "cos");

  private final Graph graph;
  private final Dag dag = new Dag();
  private final int[][] variableInputs;
  private final int[][] observationInputs;
  private final int[] variableNodes;
  private final int inputNodes;
  private final int density;
  private final Intercepts intercepts;
  private final int[] order;
  private final int[] latest;
  private final BitSet spreads;
  private final BitSet linear;
  private final boolean rugged;

  /** Takes a graph apart. */
  public GraphStructure(Graph graph) {
    this.graph = graph;
    variableInputs = new int[graph.size()][];
    variableNodes = new int[graph.size()];
    for (Variable variable : graph.variables()) {
      Distribution distribution = variable.distribution();
      List<Expr> inputs = distribution.inputs();
      inputs.add(distribution.lower());
      inputs.add(distribution.upper());
      variableInputs[variable.index()] = dag.addAll(inputs);
      variableNodes[variable.index()] = dag.add(variable);
    }
    observationInputs = new int[graph.observations().size()][];
    for (Observation observation : graph.observations()) {
      observationInputs[observation.index()] = dag.addAll(observation.distribution().inputs());
    }
    inputNodes = dag.size();
    density = dag.add(graph.logDensity());
    intercepts = new Intercepts(this);
    order = findOrder();
    latest = findLatest();
    spreads = Spreads.of(graph);
    linear = findLinear();
    rugged = findRugged();
  }

  /** The graph. */
  public Graph graph() {
    return graph;
  }

  /**
   * The parameters that set how widely something else varies, in a model with latent variables. The
   * joint density has no useful maximum in them.
   */
  public BitSet spreads() {
    return spreads;
  }

  /**
   * Whether a variable is centred by the data: an intercept, or a latent normal of unknown width.
   */
  public boolean isCentred(int variable) {
    return isIntercept(variable)
        || isGaussian(variable) && !distribution(variable).argument(1).isConstant();
  }

  /** Whether a variable is normal, itself or in logarithm, and is latent or an intercept. */
  boolean isGaussian(int variable) {
    Distribution distribution = distribution(variable);
    return isIntercept(variable)
        || (distribution.isNormal() || distribution.isLognormal()) && !isRoot(variable);
  }

  /** See {@link Intercepts}. */
  boolean isIntercept(int variable) {
    return intercepts.has(variable);
  }

  /** See {@link Intercepts#signal}. */
  int signal(int observation) {
    return intercepts.signal(observation);
  }

  Distribution distribution(int variable) {
    return graph.variables().get(variable).distribution();
  }

  Dag dag() {
    return dag;
  }

  /** The nodes of a variable's inputs, followed by those of its lower and upper bound. */
  int[] variableInputs(int variable) {
    return variableInputs[variable];
  }

  int[] observationInputs(int observation) {
    return observationInputs[observation];
  }

  int variableNode(int variable) {
    return variableNodes[variable];
  }

  /** The nodes below this number are all that the distributions' inputs need. */
  int inputNodes() {
    return inputNodes;
  }

  int densityNode() {
    return density;
  }

  /** The variables in an order of dependence: the roots, the latent ones, then the intercepts. */
  int[] order() {
    return order;
  }

  /** The last place in {@link #order} of a variable that a node depends on; -1 if there is none. */
  int latest(int node) {
    return latest[node];
  }

  /** Whether a node is a linear function of variables and of their logarithms. */
  boolean isLinear(int node) {
    return linear.get(node);
  }

  boolean isRoot(int variable) {
    for (int input : variableInputs[variable]) {
      if (dag.node(input).op() != Op.CONSTANT) {
        return false;
      }
    }
    return true;
  }

  private int[] findOrder() {
    return IntStream.range(0, graph.size())
        .boxed()
        .sorted(Comparator.comparingInt(i -> isIntercept(i) ? 2 : isRoot(i) ? 0 : 1))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private int[] findLatest() {
    int[] places = new int[dag.size()];
    Arrays.fill(places, -1);
    for (int place = 0; place < order.length; place++) {
      places[variableNodes[order[place]]] = place;
    }
    for (int number = 0; number < places.length; number++) {
      DagNode node = dag.node(number);
      for (int j = 0; j < node.arity(); j++) {
        places[number] = Math.max(places[number], places[node.argument(j)]);
      }
    }
    return places;
  }

  private BitSet findLinear() {
    BitSet found = new BitSet();
    for (int number = 0; number < inputNodes; number++) {
      DagNode node = dag.node(number);
      int varying = 0;
      boolean all = true;
      for (int j = 0; j < node.arity(); j++) {
        varying += latest[node.argument(j)] < 0 ? 0 : 1;
        all &= found.get(node.argument(j));
      }
      found.set(
          number,
          switch (node.op()) {
            case CONSTANT, VARIABLE, ADD, SUBTRACT -> all;
            case MULTIPLY -> all && varying < 2;
            case DIVIDE -> all && latest[node.argument(1)] < 0;
            case LOG -> dag.node(node.argument(0)).op() == Op.VARIABLE;
            case EXP, CALL -> false;
          });
    }
    return found;
  }

  /** Whether the model has floors, jumps or cycles, which can give its density many peaks. */
  public boolean isRugged() {
    return rugged;
  }

  private boolean findRugged() {
    // The distributions' own densities have comparisons too, so only what the model wrote counts.
    Dag factors = new Dag();
    graph.factors().forEach(factor -> factors.add(factor.expr()));
    return Stream.concat(
            IntStream.range(0, inputNodes).mapToObj(dag::node),
            IntStream.range(0, factors.size()).mapToObj(factors::node))
        .anyMatch(
            node -> node.op() == Op.CALL && RUGGED.contains(node.source().primitive().label()));
  }

  /** The logarithms of the distributions' widths, summed: it rises as a spread widens them. */
  public Expr logWidths() {
    Set<Expr> widths = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Expr> logs = new ArrayList<>();
    Stream.concat(
            graph.variables().stream().map(Variable::distribution),
            graph.observations().stream().map(Observation::distribution))
        .filter(distribution -> distribution.isNormal() || distribution.isLognormal())
        .map(distribution -> distribution.argument(1))
        .filter(widths::add)
        .forEach(width -> logs.add(Functions.log(width)));
    return Functions.sum(logs);
  }
}
