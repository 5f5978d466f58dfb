package org.otolith.studies.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Summariser;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;

/**
 * How well a run predicts held-out data.
 *
 * @param pointwise for each datum, minus the log of its posterior mean density
 * @param error the Monte Carlo standard error of their sum
 */
public record HeldOutScore(double[] pointwise, double error) {
  private static final int MOST_DRAWS = 20_000;
  private static final int MOST_VALUES = 8_000_000;
  private static final int LEAST_DRAWS = 400;

  /** Scores some of the observations of a run's model, by their indices. */
  public static HeldOutScore of(Run run, List<Integer> indices) {
    List<Observation> all = run.model().graph().observations();
    List<Expr> terms = indices.stream().map(index -> all.get(index).logLikelihood()).toList();
    if (terms.isEmpty()) {
      return new HeldOutScore(new double[0], 0);
    }
    double[][] logs = run.evaluate(terms, drawsFor(terms.size()));
    integrateStates(run, indices, logs);
    int draws = logs[0].length;
    double[] pointwise = new double[logs.length];
    // To first order, the sum's error is that of the mean of these sums of relative densities.
    double[] influence = new double[draws];
    for (int i = 0; i < logs.length; i++) {
      double[] own =
          DoubleStream.of(logs[i])
              .map(x -> Double.isNaN(x) ? Double.NEGATIVE_INFINITY : x)
              .toArray();
      double peak = DoubleStream.of(own).max().orElse(0);
      if (peak == Double.NEGATIVE_INFINITY) {
        pointwise[i] = Double.POSITIVE_INFINITY;
        continue;
      }
      double[] density = DoubleStream.of(own).map(x -> Math.exp(x - peak)).toArray();
      double mean = DoubleStream.of(density).sum() / draws;
      pointwise[i] = -(peak + Math.log(mean));
      Arrays.setAll(influence, s -> influence[s] + density[s] / mean);
    }
    double error =
        new Summariser(run.draws().chains(), draws / run.draws().chains())
            .summarise(influence)
            .mcseMean();
    return new HeldOutScore(pointwise, Double.isNaN(error) ? 0 : error);
  }

  /**
   * Where the states are linear and Gaussian, takes each density with them integrated out. Its mean
   * is the same, but draws of the states would seldom come near a precise observation.
   */
  private static void integrateStates(Run run, List<Integer> indices, double[][] logs) {
    Set<Integer> held = Set.copyOf(run.info().recipe().options().heldOut());
    Graph graph = run.model().graph().holdingOut(observation -> held.contains(observation.index()));
    Map<Integer, double[]> byIndex = new HashMap<>();
    IntStream.range(0, logs.length).forEach(i -> byIndex.put(indices.get(i), logs[i]));
    LinearGaussian.find(graph)
        .map(LinearGaussian::heldOut)
        .ifPresent(
            errors ->
                run.draws()
                    .forEachPoint(
                        graph,
                        drawsFor(indices.size()),
                        (point, draw) -> {
                          for (var error : errors.apply(point)) {
                            double[] own = byIndex.get(error.observation().index());
                            if (own != null) {
                              own[draw] = error.logDensity();
                            }
                          }
                        }));
  }

  /** The most draws that are used for so many data. */
  static int drawsFor(int data) {
    return Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, MOST_VALUES / Math.max(data, 1)));
  }
}
