package org.otolith.gaussian.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Variable;

/** The Gaussian states behind some observations, and what can be computed of them. */
public final class StateSpace {
  /** Means and variances, by position in the list asked for. An unknown has infinite variance. */
  public record Summary(double[] means, double[] variances) {}

  /** The log-likelihood of each group of blocks, and the multiplications it takes for each node. */
  public record Likelihood(List<Expr> terms, double costPerNode) {}

  private final Graph graph;
  private final GaussianNetwork network;
  private final int observations;
  private final int probes;

  /**
   * Finds the system.
   *
   * @param observations normal or lognormal, about means that are affine in the states
   * @param probes the affine expressions whose moments are wanted
   */
  public StateSpace(
      Graph graph, Linearity linearity, List<Observation> observations, List<Expr> probes) {
    this.graph = graph;
    this.observations = observations.size();
    this.probes = probes.size();
    network = new GaussianNetwork(graph, linearity, observations, probes);
  }

  /** The states on which the observations and probes depend, in the graph's order. */
  public List<Variable> states() {
    return network.states().keySet().stream()
        .sorted(Comparator.comparingInt(Variable::index))
        .toList();
  }

  /** The likelihood, with lognormal observations on their log scale. */
  public Likelihood likelihood() {
    FilterPlanner planner = new FilterPlanner(network);
    List<Expr> terms = planner.forLikelihood().stream().map(FilterLikelihood::of).toList();
    return new Likelihood(terms, planner.costPerNode());
  }

  /** Makes simulation smoothers, one for each thread, that overwrite the states in a point. */
  public Supplier<BiConsumer<double[], RandomGenerator>> samplers() {
    FilterBank original = new FilterBank(graph, new FilterPlanner(network).forSmoothing());
    List<Map.Entry<Variable, Integer>> states = new ArrayList<>(network.states().entrySet());
    int[] indices = states.stream().mapToInt(state -> state.getKey().index()).toArray();
    int[] ids = states.stream().mapToInt(Map.Entry::getValue).toArray();
    return () -> {
      FilterBank bank = original.copy();
      double[] byNode = new double[network.nodes().size()];
      return (point, random) -> {
        bank.filter(point, random::nextGaussian);
        bank.smoothMeans(byNode);
        for (int i = 0; i < ids.length; i++) {
          point[indices[i]] = byNode[ids[i]];
        }
      };
    };
  }

  /** The probes given all the observations. A variance lost to rounding is NaN. */
  Function<double[], Summary> smoother() {
    FilterBank bank = new FilterBank(graph, new FilterPlanner(network).forSmoothing());
    return point -> slice(backward(point, bank), network.probe(0), probes);
  }

  /** For one thread: each observation's error given all the others (de Jong 1989). */
  public Function<double[], Summary> deletionErrors() {
    FilterBank bank = new FilterBank(graph, new FilterPlanner(network).forSmoothing());
    return point -> {
      Summary errors = slice(backward(point, bank), network.observation(0), observations);
      for (int i = 0; i < observations; i++) {
        errors.variances()[i] = 1 / errors.variances()[i];
        errors.means()[i] *= errors.variances()[i];
      }
      return errors;
    };
  }

  private Summary backward(double[] point, FilterBank bank) {
    Summary byNode = blank();
    bank.filter(point, null);
    bank.smoothMeans(byNode.means());
    bank.smoothVariances(byNode.variances());
    return byNode;
  }

  /**
   * The innovation of each observation and then the moments of each probe, given the observations
   * before it. At equal times they go in the order listed.
   *
   * @param times the time of each observation and then of each probe
   */
  public Summary filtered(double[] point, IntToDoubleFunction times) {
    int first = network.observation(0);
    List<FilterProgram> programs =
        new FilterPlanner(network).inTime(id -> times.applyAsDouble(id - first));
    return slice(forward(point, new FilterBank(graph, programs)), first, observations + probes);
  }

  /** The probes given all the observations, with no backward pass. Each takes a register. */
  Function<double[], Summary> carrier() {
    FilterBank bank = new FilterBank(graph, new FilterPlanner(network).probesLast());
    return point -> slice(forward(point, bank), network.probe(0), probes);
  }

  private Summary forward(double[] point, FilterBank bank) {
    Summary byNode = blank();
    bank.filter(point, null);
    bank.forEachStep(
        (step, trace) -> {
          for (int column = 0; column < step.nodes().length; column++) {
            int id = step.nodes()[column];
            byNode.means()[id] = trace.mean[column];
            byNode.variances()[id] =
                trace.isUnbounded() ? Double.POSITIVE_INFINITY : trace.variance;
          }
        });
    return byNode;
  }

  private Summary blank() {
    return new Summary(new double[network.nodes().size()], new double[network.nodes().size()]);
  }

  private static Summary slice(Summary all, int from, int length) {
    return new Summary(
        Arrays.copyOfRange(all.means(), from, from + length),
        Arrays.copyOfRange(all.variances(), from, from + length));
  }
}
