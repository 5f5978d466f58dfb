package org.otolith.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.gaussian.internal.Linearity;
import org.otolith.gaussian.internal.Smoother;
import org.otolith.gaussian.internal.StateSpace;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Named;
import org.otolith.graph.Observation;
import org.otolith.graph.Simulator;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.rewrite.GraphCopy;

/**
 * A model whose normal states can be integrated out exactly, by a Kalman filter that is derived
 * from its graph.
 *
 * <p>The states in question are the variables with the role {@link Variable.Role#STATE} that are
 * normal, or flat without bounds (diffuse). They must reach the data only through the means of one
 * another and of normal or lognormal observations, and those means must be affine in them. All
 * other variables are given: coefficients and standard deviations may be any functions of them.
 *
 * <p>Standard deviations may be 0 and covariances singular. The likelihood of diffuse states is the
 * integral under a density of 1, which is the exact diffuse likelihood with no {@code ln 2 pi} term
 * for a diffuse step. It is 0 where the data leave a diffuse state undetermined.
 *
 * <p>Instances may be shared among threads.
 */
public final class LinearGaussian {
  /** Beyond this many multiplications a state or observation, sampling the states is quicker. */
  private static final double WORTHWHILE_COST = 500;

  private record Completion(
      Supplier<BiConsumer<double[], RandomGenerator>> samplers, BitSet simulated) {}

  private record Analysis(Optional<LinearGaussian> found, String obstacle) {}

  private final Graph graph;
  private final Linearity linearity;
  private final List<Observation> filtered;
  private final StateSpace system;
  private final StateSpace.Likelihood likelihood;
  private final BitSet informed;
  private final List<Variable> kept;
  private final Graph marginal;
  private @Nullable Completion completion;

  private LinearGaussian(Graph graph, Linearity linearity) {
    this.graph = graph;
    this.linearity = linearity;
    filtered =
        graph.observations().stream().filter(o -> !o.heldOut() && !linearity.isFree(o)).toList();
    system = new StateSpace(graph, linearity, filtered, List.of());
    likelihood = system.likelihood();
    informed = graph.informed();
    kept =
        graph.variables().stream()
            .filter(v -> informed.get(v.index()) && !Linearity.isGaussianState(v))
            .toList();
    marginal = buildMarginal();
  }

  /**
   * The structure of a model, if it has states that can be integrated out and doing so costs less
   * than sampling them would. It gives up at the first term that is in the way.
   */
  public static Optional<LinearGaussian> find(Graph graph) {
    if (graph.variables().stream().noneMatch(Linearity::isGaussianState)) {
      return Optional.empty();
    }
    return analyse(graph)
        .found()
        .filter(
            found ->
                !found.filtered.isEmpty() && found.likelihood.costPerNode() <= WORTHWHILE_COST);
  }

  /**
   * The structure of a model, whatever it costs, and even if it has no states.
   *
   * @throws NotLinearGaussianException if its normal states cannot be integrated out
   */
  public static LinearGaussian of(Graph graph) {
    Analysis analysis = analyse(graph);
    return analysis.found().orElseThrow(() -> new NotLinearGaussianException(analysis.obstacle()));
  }

  /** A fit and its checks ask for the same structure in turn, and finding it is slow. */
  private static Analysis analyse(Graph graph) {
    return graph.shared(
        Analysis.class,
        same -> {
          Linearity linearity = new Linearity();
          return obstacle(graph, linearity)
              .map(why -> new Analysis(Optional.empty(), why))
              .orElseGet(() -> new Analysis(Optional.of(new LinearGaussian(graph, linearity)), ""));
        });
  }

  private static Optional<String> obstacle(Graph graph, Linearity linearity) {
    for (Observation observation : graph.observations()) {
      Optional<String> obstacle =
          observation.heldOut() ? Optional.empty() : linearity.obstacle(observation);
      if (obstacle.isPresent()) {
        return obstacle;
      }
    }
    for (Named factor : graph.factors()) {
      Optional<String> obstacle = linearity.obstacle(factor.name(), factor.expr());
      if (obstacle.isPresent()) {
        return obstacle;
      }
    }
    return Optional.empty();
  }

  private Graph buildMarginal() {
    GraphCopy copy = new GraphCopy(graph, kept, linearity::isFree);
    likelihood.terms().forEach(term -> copy.factor("the Kalman filter", term));
    double jacobian = 0;
    for (Observation observation : filtered) {
      jacobian -= observation.distribution().isLognormal() ? Math.log(observation.value()) : 0;
    }
    if (jacobian != 0) {
      copy.factor("the logarithms of lognormal data", Expr.of(jacobian));
    }
    return copy.build();
  }

  /**
   * The model without the states: the other variables that the data inform, under the same names,
   * with the likelihood of each independent group of states as a factor. It reports nothing.
   */
  public Graph marginal() {
    return marginal;
  }

  /** The full graph's variables that are in the marginal one, in the marginal one's order. */
  public List<Variable> kept() {
    return kept;
  }

  /** The full graph's variables that are integrated out. */
  public List<Variable> states() {
    return system.states();
  }

  /** A new completer, for one thread. */
  public Completer completer() {
    Completion shared = completion();
    BiConsumer<double[], RandomGenerator> sampler;
    synchronized (this) {
      sampler = shared.samplers().get();
    }
    Simulator simulator = Simulator.of(graph, v -> shared.simulated().get(v.index()));
    int[] indices = kept.stream().mapToInt(Variable::index).toArray();
    return (marginalPoint, point, random) -> {
      Arrays.fill(point, 0, graph.size(), Double.NaN);
      for (int i = 0; i < indices.length; i++) {
        point[indices[i]] = marginalPoint[i];
      }
      sampler.accept(point, random);
      simulator.draw(point, random);
    };
  }

  private synchronized Completion completion() {
    Completion made = completion;
    if (made == null) {
      BitSet simulated = new BitSet();
      for (Variable variable : graph.variables()) {
        simulated.set(
            variable.index(), !informed.get(variable.index()) && !variable.distribution().isFlat());
      }
      made = new Completion(system.samplers(), simulated);
      completion = made;
    }
    return made;
  }

  /** Whether an expression is affine in the states, so that its moments can be had. */
  public synchronized boolean isAffine(Expr value) {
    return linearity.isAffine(value);
  }

  /** Whether an expression depends on no normal or diffuse state. */
  public synchronized boolean isFreeOfStates(Expr value) {
    return linearity.isFree(value);
  }

  /**
   * The moments of some expressions given all the data. Hindcasts and forecasts are included.
   *
   * @param point a point of the full graph, whose states are not read
   * @param values expressions that are {@linkplain #isAffine affine}
   */
  public List<Moments> smoothed(double[] point, List<Expr> values) {
    return moments(new Smoother(values, this::probing).apply(point), 0);
  }

  /**
   * The moments of some expressions, each given the data up to and including its own time.
   *
   * @param point a point of the full graph, whose states are not read
   * @param values expressions that are {@linkplain #isAffine affine}
   * @param times the time of each expression
   * @param time the time of each observation
   */
  public List<Moments> filtered(
      double[] point, List<Expr> values, double[] times, ToDoubleFunction<Observation> time) {
    int count = filtered.size();
    StateSpace.Summary summary =
        probing(values)
            .filtered(
                point, i -> i < count ? time.applyAsDouble(filtered.get(i)) : times[i - count]);
    return moments(summary, count);
  }

  /**
   * The one-step-ahead errors, in the graph's order of observations. Each is given the observations
   * at earlier times, and those at its own time that the graph lists before it. An observation that
   * served to fix a diffuse state has none, nor has one that was known exactly beforehand.
   *
   * @param point a point of the full graph, whose states are not read
   * @param time the time of each observation
   */
  public List<Innovation> innovations(double[] point, ToDoubleFunction<Observation> time) {
    return innovations(filtered, system.filtered(point, i -> time.applyAsDouble(filtered.get(i))));
  }

  /**
   * Gives, at any point of the full graph, the error of each observation of the states as predicted
   * from all the others. One without which a diffuse state would be unknown has none. The function
   * is quick to call again, and is for one thread.
   */
  public Function<double[], List<Innovation>> leaveOneOut() {
    return system.deletionErrors().andThen(errors -> innovations(filtered, errors));
  }

  /**
   * Gives, at any point of the full graph, the error of each held-out observation of the states as
   * predicted from the fitted ones. With the states integrated out its density stays well behaved
   * where an observation error is near 0. One that is not normal or lognormal about an affine mean
   * has none. The function is quick to call again, and is for one thread.
   */
  public synchronized Function<double[], List<Innovation>> heldOut() {
    List<Observation> held =
        graph.observations().stream()
            .filter(o -> o.heldOut() && !linearity.isFree(o) && linearity.obstacle(o).isEmpty())
            .toList();
    Smoother means =
        new Smoother(held.stream().map(o -> o.distribution().argument(0)).toList(), this::probing);
    Evaluator spreads =
        Evaluator.of(graph, held.stream().map(o -> o.distribution().argument(1)).toList());
    return point -> {
      StateSpace.Summary predicted = means.apply(point);
      double[] sds = spreads.evaluate(point);
      for (int i = 0; i < sds.length; i++) {
        Observation one = held.get(i);
        predicted.means()[i] =
            (one.distribution().isLognormal() ? Math.log(one.value()) : one.value())
                - predicted.means()[i];
        predicted.variances()[i] += sds[i] * sds[i];
      }
      return innovations(held, predicted);
    };
  }

  private static List<Innovation> innovations(
      List<Observation> observations, StateSpace.Summary summary) {
    List<Innovation> innovations = new ArrayList<>();
    for (int i = 0; i < observations.size(); i++) {
      double variance = summary.variances()[i];
      if (variance > 0 && Double.isFinite(variance)) {
        innovations.add(new Innovation(observations.get(i), summary.means()[i], variance));
      }
    }
    return innovations;
  }

  private synchronized StateSpace probing(List<Expr> values) {
    for (Expr value : values) {
      if (!linearity.isAffine(value)) {
        throw new IllegalArgumentException(value + " is not affine in the states");
      }
    }
    return new StateSpace(graph, linearity, filtered, values);
  }

  private static List<Moments> moments(StateSpace.Summary summary, int from) {
    List<Moments> moments = new ArrayList<>();
    for (int i = from; i < summary.means().length; i++) {
      double variance = summary.variances()[i];
      moments.add(
          new Moments(Double.isInfinite(variance) ? Double.NaN : summary.means()[i], variance));
    }
    return moments;
  }
}
