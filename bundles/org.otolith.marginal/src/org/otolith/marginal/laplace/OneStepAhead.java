package org.otolith.marginal.laplace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.Special;
import org.otolith.graph.internal.diff.SparseGradients;

/**
 * One-step-ahead residuals (Thygesen, Albertsen, Berg, Kristensen and Nielsen 2017, Environmental
 * and Ecological Statistics 24): each observation against its prediction from those before it, with
 * the parameters held. They are independent and standard normal if the model is true.
 */
public final class OneStepAhead {
  /** Finding a mode for each observation may take this many operations, which is some seconds. */
  private static final double AFFORDABLE = 5e9;

  /** A mode with its gradient costs about this many Newton steps. */
  private static final int STEPS_PER_MODE = 5;

  /** Where that is too dear, observations share a mode in batches of up to this many. */
  private static final int LARGEST_BATCH = 200;

  /** Even in batches, each observation costs a pass over all the unknowns. */
  private static final double MOST_PAIRS = 2e8;

  /** States whose noise is this many times less than their uncertainty are non-centred. */
  private static final double THIN = 30;

  private final LaplaceUnknowns unknowns;
  private final List<Observation> sequence;
  private final GrowingModel model;
  private final RandomGenerator random;
  private final double[][] inputs;
  private final double[] residuals;

  OneStepAhead(
      Graph graph,
      List<Observation> sequence,
      double[] point,
      double[] draw,
      RandomGenerator random) {
    this.sequence = sequence;
    this.random = random;
    unknowns = new LaplaceUnknowns(graph);
    model = new GrowingModel(unknowns, thin(point, draw), sequence, point);
    double[] all =
        Evaluator.of(
                graph,
                sequence.stream().flatMap(one -> one.distribution().inputs().stream()).toList())
            .evaluate(point);
    inputs = new double[sequence.size()][];
    for (int k = 0, at = 0; k < inputs.length; at += inputs[k++].length) {
      inputs[k] = Arrays.copyOfRange(all, at, at + sequence.get(k).distribution().inputs().size());
    }
    residuals = new double[graph.observations().size()];
    Arrays.fill(residuals, Double.NaN);
  }

  /**
   * The residual of each observation by its index, with NaN where it has none; empty if the model
   * is too large for them.
   *
   * @param sequence the fitted observations, in the order in which they are predicted
   * @param point the estimates, with the states at their mode
   * @param draw a draw about that point
   */
  public static Optional<double[]> residuals(
      Graph graph,
      List<Observation> sequence,
      double[] point,
      double[] draw,
      RandomGenerator random) {
    if ((double) sequence.size() * graph.size() > MOST_PAIRS) {
      return Optional.empty();
    }
    OneStepAhead predictions = new OneStepAhead(graph, sequence, point, draw, random);
    return Optional.of(predictions.run(predictions.affordableBatch()));
  }

  private BitSet thin(double[] point, double[] draw) {
    double[] moved = point.clone();
    List<Variable> plain = unknowns.states.stream().filter(unknowns::hasPlainNoise).toList();
    plain.forEach(state -> moved[state.index()] = draw[state.index()]);
    Function<Variable, Expr> distance =
        state ->
            (state.distribution().isLognormal()
                    ? Functions.log(state.over(point[state.index()]))
                    : state.minus(point[state.index()]))
                .over(state.distribution().argument(1));
    return ThinValleys.among(unknowns.graph, plain, distance, moved, THIN);
  }

  private int affordableBatch() {
    double cost = sequence.size() * STEPS_PER_MODE * model.solver.operations();
    return cost < AFFORDABLE ? 1 : (int) Math.min(LARGEST_BATCH, Math.ceil(4 * cost / AFFORDABLE));
  }

  /** The residuals, with this many observations sharing each search for the states. */
  double[] run(int size) {

    if (size == 1 && sequence.stream().allMatch(GrowingModel::isGaussian)) {
      fromLikelihoodRatios();
    } else {
      inBatches(size);
    }
    return residuals;
  }

  /** The z-score under the normal density that has the predictive one's height and slope. */
  private void fromLikelihoodRatios() {
    double before = model.solve(0, 0) ? model.solver.value() : Double.NaN;
    for (int k = 0; k < sequence.size(); k++) {
      double after = model.solve(k + 1, k + 1) ? model.solver.value() : Double.NaN;
      if (!Double.isNaN(after - before)) {
        double slope = model.slopeByValue(k);
        double square =
            Special.wrightOmega(
                2 * (after - before - Special.HALF_LOG_2PI + Math.log(Math.abs(slope))));
        residuals[sequence.get(k).index()] = Math.copySign(Math.sqrt(square), slope);
      }
      before = after;
    }
  }

  private void inBatches(int size) {
    List<List<Signal>> signals = sequence.stream().map(this::signalsOf).toList();
    SparseGradients gradients =
        new SparseGradients(
            unknowns.stateIndices(),
            model.solver.derived(),
            signals.stream()
                .flatMap(List::stream)
                .map(signal -> model.scales.ofPosition(signal.linked()))
                .toList());
    int place = 0;
    for (int from = 0; from < sequence.size(); from += size) {
      int to = Math.min(sequence.size(), from + size);
      int count = signals.subList(from, to).stream().mapToInt(List::size).sum();
      if (model.solve(from, to)) {
        gradients.moveTo(model.solver.mean(model.position));
        BatchPrediction batch =
            predict(IntStream.range(place, place + count).mapToObj(gradients::of).toList());
        for (int k = from, first = 0; k < to; first += signals.get(k++).size()) {
          residuals[sequence.get(k).index()] =
              signals.get(k).isEmpty()
                  ? BatchPrediction.plainResidual(sequence.get(k), inputs[k], random)
                  : batch.residual(sequence.get(k), signals.get(k), first, inputs[k], random);
        }
      }
      place += count;
    }
  }

  private List<Signal> signalsOf(Observation observation) {
    List<Expr> all = observation.distribution().inputs();
    return IntStream.range(0, all.size())
        .filter(j -> unknowns.usesStates(all.get(j)))
        .mapToObj(j -> Signal.of(observation.distribution(), j))
        .toList();
  }

  private BatchPrediction predict(List<SparseGradients.Gradient> signals) {
    double[][] covariance = new double[signals.size()][signals.size()];
    for (int i = 0; i < covariance.length; i++) {
      double[] withAll =
          model.solver.factor().covariances(signals.get(i).coordinates(), signals.get(i).slopes());
      for (int j = i; j < covariance.length; j++) {
        SparseGradients.Gradient other = signals.get(j);
        for (int k = 0; k < other.coordinates().length; k++) {
          covariance[i][j] += other.slopes()[k] * withAll[other.coordinates()[k]];
        }
      }
    }
    return new BatchPrediction(
        signals.stream().mapToDouble(SparseGradients.Gradient::value).toArray(), covariance);
  }
}
