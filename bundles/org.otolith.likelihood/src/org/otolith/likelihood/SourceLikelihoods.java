package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Observation;
import org.otolith.marginal.KalmanMarginalisation;
import org.otolith.marginal.laplace.LaplaceMarginalisation;
import org.otolith.marginal.laplace.SequentialLikelihood;

/**
 * Splits a log-likelihood by the source of the data. A source's part is the log density of its
 * values, each given the data of earlier years and of the sources before it in its own.
 */
final class SourceLikelihoods {
  /**
   * The operations that one split may take; a larger model has its years taken several at a time.
   */
  private static final double AFFORDABLE = 1e8;

  private final Maximum maximum;
  private final ApproximateDraws states;
  private final Function<Observation, String> source;
  private final ToDoubleFunction<Observation> time;
  private final List<Observation> fitted;
  private final List<String> sources;

  SourceLikelihoods(
      Maximum maximum,
      ApproximateDraws states,
      Function<Observation, String> source,
      ToDoubleFunction<Observation> time) {
    this.maximum = maximum;
    this.states = states;
    this.source = source;
    this.time = time;
    fitted = maximum.graph().observations().stream().filter(one -> !one.heldOut()).toList();
    sources = fitted.stream().map(source).distinct().toList();
  }

  /** What gives each source's part at a point of the marginal graph. */
  Function<double[], Map<String, Double>> splitter() {
    return maximum.model() instanceof LaplaceMarginalisation laplace
        ? approximated(laplace)
        : filtered((KalmanMarginalisation) maximum.model());
  }

  private Function<double[], Map<String, Double>> filtered(KalmanMarginalisation filter) {
    Evaluator pointwise = Evaluator.pointwise(maximum.graph());
    List<Observation> stateless =
        fitted.stream()
            .filter(one -> one.distribution().inputs().stream().allMatch(filter::isFreeOfStates))
            .toList();
    return marginalPoint -> {
      double[] point = states.centre(marginalPoint);
      double[] terms = pointwise.evaluate(point);
      Map<String, Double> sums = zeros();
      stateless.forEach(one -> sums.merge(source.apply(one), terms[one.index()], Double::sum));
      filter
          .states()
          .innovations(point, time)
          .forEach(
              error ->
                  sums.merge(source.apply(error.observation()), error.logDensity(), Double::sum));
      return sums;
    };
  }

  private Function<double[], Map<String, Double>> approximated(LaplaceMarginalisation laplace) {
    double[] times = fitted.stream().mapToDouble(time).distinct().sorted().toArray();
    int together =
        (int) Math.ceil(times.length * sources.size() * laplace.operations() / AFFORDABLE);
    Map<Integer, List<Observation>> byTurn = new TreeMap<>();
    for (Observation one : fitted) {
      int turn =
          Arrays.binarySearch(times, time.applyAsDouble(one)) / together * sources.size()
              + sources.indexOf(source.apply(one));
      byTurn.computeIfAbsent(turn, any -> new ArrayList<>()).add(one);
    }
    List<List<Observation>> groups = List.copyOf(byTurn.values());
    SequentialLikelihood likelihood =
        new SequentialLikelihood(
            laplace, groups, states.centre(maximum.marginalPoint(ObservedInformation::position)));
    return marginalPoint -> {
      double[] parts = likelihood.logDensities(marginalPoint);
      Map<String, Double> sums = zeros();
      IntStream.range(0, parts.length)
          .forEach(k -> sums.merge(source.apply(groups.get(k).get(0)), parts[k], Double::sum));
      return sums;
    };
  }

  private Map<String, Double> zeros() {
    Map<String, Double> sums = new LinkedHashMap<>();
    sources.forEach(name -> sums.put(name, 0.0));
    return sums;
  }
}
