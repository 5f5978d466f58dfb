package org.otolith.marginal.laplace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.gaussian.Completer;
import org.otolith.gaussian.Moments;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.Primitive;
import org.otolith.graph.Rng;
import org.otolith.graph.Simulator;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.diff.SparseGradients;
import org.otolith.graph.internal.rewrite.GraphCopy;
import org.otolith.marginal.StateIntegral;
import org.otolith.numerics.sparse.SelectedInverse;

/**
 * Integrates out a graph's continuous states by the Laplace approximation. Each search for their
 * mode starts from an earlier one, so results repeat to the last digit only if calls come in the
 * same order.
 */
public final class LaplaceMarginalisation implements StateIntegral {
  /**
   * States are non-centred during a search once a normal draw misses their path by so many times
   * their noise, which is when Newton's method begins to suffer.
   */
  private static final double THIN_FOR_NEWTON = 30;

  /** At the optimum they are from so many times on, which is when draws begin to suffer. */
  private static final double THIN_FOR_DRAWS = 2;

  private final LaplaceUnknowns unknowns;
  private final StateGuesses guesses;
  private final Graph marginal;
  private ModeTracker tracker;
  private @Nullable FoldWatch watch;
  private Map<Integer, Double> stiffening = Map.of();

  /** Differentiates and compiles a graph, whose informed states must be continuous. */
  public LaplaceMarginalisation(Graph graph) {
    unknowns = new LaplaceUnknowns(graph);
    guesses = new StateGuesses(graph, kept(), integrated());
    tracker = new ModeTracker(unknowns, new BitSet());
    GraphCopy copy = GraphCopy.ofVariables(graph, kept());
    copy.factor(
        "the Laplace approximation",
        Functions.call(new ApproximateLikelihood(), kept().toArray(new Expr[0])));
    marginal = copy.build();
  }

  @Override
  public Graph marginal() {
    return marginal;
  }

  @Override
  public List<Variable> kept() {
    return unknowns.kept;
  }

  @Override
  public List<Variable> integrated() {
    return unknowns.states;
  }

  LaplaceUnknowns unknowns() {
    return unknowns;
  }

  int[] stateIndices() {
    return unknowns.stateIndices();
  }

  synchronized UnboundedStates scales() {
    return tracker.scales;
  }

  /** Minus the joint log density of states and data at a position, for one thread. */
  synchronized Evaluator joint() {
    return tracker.joint.copy();
  }

  /** About how many arithmetic operations one Newton step for the states takes. */
  public synchronized double operations() {
    return tracker.solver.operations();
  }

  /** Looks for the states near those of an earlier fit, which has NaN for those that it lacked. */
  public synchronized void prefer(double[] point) {
    guesses.prefer(point);
  }

  /** Forgets the modes found so far, which a search from far away may have left in a poor place. */
  public synchronized void forgetModes() {
    tracker.forget();
    watchForFolds(watch != null);
  }

  /** Gives what makes the next search start from the mode that some parameters have now. */
  public synchronized Runnable bookmark(double[] marginalPoint) {
    Optional<double[]> point = tracker.find(marginalPoint, guesses).map(tracker.scales::point);
    return () -> point.ifPresent(found -> tracker.startFrom(found));
  }

  /** Says whether a gradient at a new best point may end in a {@link FoldException}. */
  public synchronized void watchForFolds(boolean on) {
    watch = on ? new FoldWatch(stateIndices(), tracker.joint) : null;
  }

  /**
   * Changes the approximation, by adding precisions to the Hessian whose determinant it takes.
   *
   * @param precisions by the place of a state among the {@link #integrated} ones
   */
  public synchronized void stiffen(Map<Integer, Double> precisions) {
    stiffening = new TreeMap<>(precisions);
    double[] byState = new double[precisions.isEmpty() ? 0 : integrated().size()];
    precisions.forEach((state, precision) -> byState[state] = precision);
    tracker.solver.stiffen(byState);
    tracker.forgetBestValue();
  }

  /** The states that are stiffened. */
  public synchronized List<Variable> stiffened() {
    return stiffening.keySet().stream().map(integrated()::get).toList();
  }

  /** The first guess at the full graph's point, which can show why there is no likelihood. */
  public synchronized double[] guess(double[] marginalPoint) {
    return guesses.at(marginalPoint).get(0);
  }

  /** The normal approximation to the states, given a point of the marginal graph that has one. */
  public synchronized Optional<NormalStates> statesAt(double[] marginalPoint) {
    return tracker
        .find(marginalPoint, guesses)
        .map(mode -> new NormalStates(stateIndices(), mode, tracker.solver.factor().copy()));
  }

  /** Puts the states on scales on which normal draws suit them, at the estimates. */
  public synchronized void suitDrawsAt(double[] marginalPoint) {
    tracker.find(marginalPoint, guesses).ifPresent(mode -> nonCentreThin(mode, THIN_FOR_DRAWS));
  }

  /** A cheap stand-in for the likelihood near a point of the marginal graph that has one. */
  public synchronized Optional<OneStepLikelihood> standInAt(double[] marginalPoint) {
    int[] indices = kept().stream().mapToInt(Variable::index).toArray();
    return statesAt(marginalPoint).map(normal -> new OneStepLikelihood(normal, joint(), indices));
  }

  /** Makes, for one thread, what turns a position into a point and draws what no data inform. */
  public BiFunction<double[], RandomGenerator, double[]> positionCompleter() {
    Simulator simulator =
        Simulator.of(
            unknowns.graph, v -> !unknowns.isKnown(v.index()) && !v.distribution().isFlat());
    return (position, random) -> {
      double[] point = scales().point(position);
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
  public boolean isFreeOfStates(Expr value) {
    return !unknowns.usesStates(value);
  }

  @Override
  public boolean hasMoments(Expr value) {
    return !unknowns.usesSimulated(value);
  }

  /** The values at the states' mode, with their variances by the delta method. */
  @Override
  public synchronized List<Moments> moments(double[] point, List<Expr> values) {
    Optional<double[]> mode = tracker.find(restrict(point), guesses);
    if (mode.isEmpty()) {
      return Collections.nCopies(values.size(), new Moments(Double.NaN, Double.NaN));
    }
    SparseGradients gradients =
        new SparseGradients(
            stateIndices(),
            tracker.solver.derived(),
            values.stream().map(tracker.scales::ofPosition).toList());
    gradients.moveTo(mode.get());
    SelectedInverse covariances = tracker.solver.covariances();
    return IntStream.range(0, values.size())
        .mapToObj(gradients::of)
        .map(one -> new Moments(one.value(), covariances.variance(one.coordinates(), one.slopes())))
        .toList();
  }

  /** The log-likelihood at a point of the marginal graph; writes its gradient if asked to. */
  private synchronized double logLikelihood(double[] marginalPoint, double @Nullable [] gradient) {
    Optional<double[]> mode = tracker.find(marginalPoint, guesses);
    if (mode.isEmpty()) {
      return Double.NaN;
    }
    LaplaceSolver solver = tracker.solver;
    if (gradient != null) {
      solver.gradient(gradient);
      FoldWatch folds = watch;
      if (folds != null && tracker.isAtBest() && !nonCentreThin(mode.get(), THIN_FOR_NEWTON)) {
        Map<Integer, Double> found = folds.examine(mode.get(), solver.factor(), solver.variances());
        if (!found.isEmpty()) {
          throw new FoldException(marginalPoint, found);
        }
      }
    }
    return -solver.value();
  }

  /** Non-centres the states that lie in {@link ThinValleys}, and says whether there were any. */
  private boolean nonCentreThin(double[] mode, double limit) {
    double[] drawn =
        new NormalStates(stateIndices(), mode, tracker.solver.factor()).draw(Rng.of(0));
    // A normal draw costs half a unit for each state, and each thin state far more.
    double excess =
        tracker.joint.value(drawn) - tracker.joint.value(mode) - integrated().size() / 2.0;
    if (!(excess > limit * limit)) {
      return false;
    }
    BitSet nonCentred = tracker.scales.nonCentred();
    List<Variable> stiff = stiffened();
    List<Variable> candidates =
        integrated().stream()
            .filter(
                v -> !nonCentred.get(v.index()) && unknowns.hasPlainNoise(v) && !stiff.contains(v))
            .toList();
    BitSet thin =
        ThinValleys.among(
            unknowns.graph,
            candidates,
            UnboundedStates::noiseOf,
            tracker.scales.point(drawn),
            limit);
    if (thin.isEmpty()) {
      return false;
    }
    nonCentred.or(thin);
    double[] point = tracker.scales.point(mode);
    tracker = new ModeTracker(unknowns, nonCentred);
    tracker.startFrom(point);
    stiffen(stiffening);
    watchForFolds(watch != null);
    return true;
  }

  /** The approximate log-likelihood as a function of the kept variables. */
  private final class ApproximateLikelihood implements Primitive {
    @Override
    public String label() {
      return "laplace";
    }

    @Override
    public Kernel kernel(int calls, boolean[] varies) {
      double[] marginalPoint = new double[kept().size()];
      double[] gradient = new double[unknowns.graph.size()];
      return (arguments, values, partials) -> {
        for (int call = 0; call < calls; call++) {
          for (int i = 0; i < marginalPoint.length; i++) {
            marginalPoint[i] = arguments[i][call];
          }
          values[call] = logLikelihood(marginalPoint, partials == null ? null : gradient);
          for (int i = 0; partials != null && i < marginalPoint.length; i++) {
            partials[i][call] = -gradient[kept().get(i).index()];
          }
        }
      };
    }
  }
}
