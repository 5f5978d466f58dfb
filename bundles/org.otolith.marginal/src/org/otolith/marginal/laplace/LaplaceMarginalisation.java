package org.otolith.marginal.laplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.gaussian.Completer;
import org.otolith.gaussian.Moments;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Primitive;
import org.otolith.graph.Simulator;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.diff.Approximated;
import org.otolith.graph.internal.diff.SparseGradients;
import org.otolith.graph.internal.rewrite.ExprProperty;
import org.otolith.graph.internal.rewrite.GraphCopy;
import org.otolith.marginal.StateIntegral;
import org.otolith.numerics.sparse.SelectedInverse;

/**
 * Integrates out a graph's continuous states by the Laplace approximation. Each search for their
 * mode starts from an earlier one, so results repeat to the last digit only if calls come in the
 * same order.
 */
public final class LaplaceMarginalisation implements StateIntegral {
  private final Graph graph;
  private final List<Variable> kept = new ArrayList<>();
  private final List<Variable> states = new ArrayList<>();
  private final BitSet known = new BitSet();
  private final UnboundedStates scales;
  private final StateGuesses guesses;
  private final Evaluator joint;
  private final LaplaceSolver solver;
  private final Graph marginal;
  private final ExprProperty usesStates;
  private final ExprProperty usesUnknown;
  private double @Nullable [] latest;
  private double @Nullable [] best;
  private double bestValue = Double.POSITIVE_INFINITY;

  /** Differentiates and compiles a graph, whose informed states must be continuous. */
  public LaplaceMarginalisation(Graph graph) {
    this.graph = graph;
    known.or(graph.informed());
    usesUnknown = new ExprProperty(variable -> !known.get(variable.index()));
    usesStates = new ExprProperty(variable -> variable.role() == Variable.Role.STATE);
    for (Variable variable : graph.variables()) {
      if (known.get(variable.index()) || integratesToOne(variable)) {
        known.set(variable.index());
        (variable.role() == Variable.Role.STATE ? states : kept).add(variable);
      }
    }
    scales = new UnboundedStates(graph, states);
    guesses = new StateGuesses(graph, kept, states);
    List<Expr> terms = new ArrayList<>(List.of(scales.logDensity()));
    fitted().forEach(observation -> terms.add(scales.ofPosition(observation.logLikelihood())));
    Expr f = Approximated.madeExact(Functions.sum(terms)).negate();
    joint = Evaluator.of(graph, f);
    solver = new LaplaceSolver(graph.size(), f, stateIndices());
    GraphCopy copy = GraphCopy.ofVariables(graph, kept);
    copy.factor(
        "the Laplace approximation",
        Functions.call(new ApproximateLikelihood(), kept.toArray(new Expr[0])));
    marginal = copy.build();
  }

  /**
   * Whether no data inform a state, and yet the approximation is exact for it. Taking it in then
   * changes no likelihood, and gives it a standard error like any other's.
   */
  private boolean integratesToOne(Variable variable) {
    Distribution own = variable.distribution();
    return variable.role() == Variable.Role.STATE
        && (own.isNormal() || own.isLognormal())
        && own.inputs().stream().noneMatch(usesUnknown::holds)
        && !usesStates.holds(own.argument(1));
  }

  Graph graph() {
    return graph;
  }

  UnboundedStates scales() {
    return scales;
  }

  Stream<Observation> fitted() {
    return graph.observations().stream().filter(observation -> !observation.heldOut());
  }

  int[] stateIndices() {
    return states.stream().mapToInt(Variable::index).toArray();
  }

  @Override
  public Graph marginal() {
    return marginal;
  }

  @Override
  public List<Variable> kept() {
    return kept;
  }

  @Override
  public List<Variable> integrated() {
    return states;
  }

  /** About how many arithmetic operations one Newton step for the states takes. */
  public double operations() {
    return solver.operations();
  }

  /** Looks for the states near those of an earlier fit, which has NaN for those that it lacked. */
  public synchronized void prefer(double[] point) {
    guesses.prefer(point);
  }

  /** Forgets the modes found so far, which a search from far away may have left in a poor place. */
  public synchronized void forgetModes() {
    latest = null;
    best = null;
    bestValue = Double.POSITIVE_INFINITY;
  }

  /** The first guess at the full graph's point, which can show why there is no likelihood. */
  public synchronized double[] guess(double[] marginalPoint) {
    return guesses.at(marginalPoint).get(0);
  }

  /** The normal approximation to the states, given a point of the marginal graph that has one. */
  public synchronized Optional<NormalStates> statesAt(double[] marginalPoint) {
    return findMode(marginalPoint)
        .map(mode -> new NormalStates(stateIndices(), mode, solver.factor().copy()));
  }

  /** Minus the joint log density of states and data at a position, for one thread. */
  Evaluator joint() {
    return joint.copy();
  }

  /** Makes, for one thread, what turns a position into a point and draws what no data inform. */
  public BiFunction<double[], RandomGenerator, double[]> positionCompleter() {
    Simulator simulator =
        Simulator.of(graph, v -> !known.get(v.index()) && !v.distribution().isFlat());
    return (position, random) -> {
      double[] point;
      synchronized (this) {
        point = scales.point(position);
      }
      simulator.draw(point, random);
      return point;
    };
  }

  @Override
  public Completer completer() {
    BiFunction<double[], RandomGenerator, double[]> completer = positionCompleter();
    return (marginalPoint, point, random) -> {
      Arrays.fill(point, Double.NaN);
      statesAt(marginalPoint)
          .map(normal -> completer.apply(normal.draw(random), random))
          .ifPresent(drawn -> System.arraycopy(drawn, 0, point, 0, drawn.length));
    };
  }

  @Override
  public synchronized boolean isFreeOfStates(Expr value) {
    return !usesStates.holds(value);
  }

  @Override
  public synchronized boolean hasMoments(Expr value) {
    return !usesUnknown.holds(value);
  }

  /** The values at the states' mode, with their variances by the delta method. */
  @Override
  public synchronized List<Moments> moments(double[] point, List<Expr> values) {
    Optional<double[]> mode = findMode(restrict(point));
    if (mode.isEmpty()) {
      return Collections.nCopies(values.size(), new Moments(Double.NaN, Double.NaN));
    }
    SparseGradients gradients =
        new SparseGradients(
            stateIndices(), solver.derived(), values.stream().map(scales::ofPosition).toList());
    gradients.moveTo(mode.get());
    SelectedInverse covariances = solver.covariances();
    return IntStream.range(0, values.size())
        .mapToObj(gradients::of)
        .map(one -> new Moments(one.value(), covariances.variance(one.coordinates(), one.slopes())))
        .toList();
  }

  /** Leaves the solver at the mode for some parameters, and returns that position. */
  private Optional<double[]> findMode(double[] marginalPoint) {
    double[] start = null;
    double lowest = Double.POSITIVE_INFINITY;
    for (double[] earlier : Stream.of(latest, best).filter(Objects::nonNull).distinct().toList()) {
      double[] position = earlier.clone();
      IntStream.range(0, kept.size())
          .forEach(i -> position[kept.get(i).index()] = marginalPoint[i]);
      double value = joint.value(position);
      if (value < lowest) {
        start = position;
        lowest = value;
      }
    }
    Optional<double[]> mode =
        start == null ? fromGuesses(marginalPoint) : Optional.of(start).filter(solver::findMode);
    mode.ifPresent(this::remember);
    return mode;
  }

  private Optional<double[]> fromGuesses(double[] marginalPoint) {
    Optional<double[]> found = Optional.empty();
    double lowest = Double.POSITIVE_INFINITY;
    for (double[] guess : guesses.at(marginalPoint)) {
      double[] position = scales.position(guess);
      Arrays.setAll(position, i -> known.get(i) ? position[i] : Double.NaN);
      if (solver.findMode(position) && solver.value() < lowest) {
        found = Optional.of(position);
        lowest = solver.value();
      }
    }
    return found.filter(solver::findMode);
  }

  private void remember(double[] mode) {
    latest = mode;
    if (solver.value() <= bestValue) {
      best = mode;
      bestValue = solver.value();
    }
  }

  /** The log-likelihood at a point of the marginal graph; writes its gradient if asked to. */
  private synchronized double logLikelihood(double[] marginalPoint, double @Nullable [] gradient) {
    if (findMode(marginalPoint).isEmpty()) {
      return Double.NaN;
    }
    if (gradient != null) {
      solver.gradient(gradient);
    }
    return -solver.value();
  }

  /** The approximate log-likelihood as a function of the kept variables. */
  private final class ApproximateLikelihood implements Primitive {
    @Override
    public String label() {
      return "laplace";
    }

    @Override
    public Kernel kernel(int calls, boolean[] varies) {
      double[] marginalPoint = new double[kept.size()];
      double[] gradient = new double[graph.size()];
      return (arguments, values, partials) -> {
        for (int call = 0; call < calls; call++) {
          for (int i = 0; i < marginalPoint.length; i++) {
            marginalPoint[i] = arguments[i][call];
          }
          values[call] = logLikelihood(marginalPoint, partials == null ? null : gradient);
          for (int i = 0; partials != null && i < marginalPoint.length; i++) {
            partials[i][call] = -gradient[kept.get(i).index()];
          }
        }
      };
    }
  }
}
