package org.otolith.marginal.laplace;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.exp;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.gaussian.Innovation;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Family;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Observation;
import org.otolith.graph.Rng;
import org.otolith.graph.internal.Special;

class OneStepAheadTest {
  /** An autoregression that is seen several times at each step, simulated from itself. */
  private static Graph series(int steps, int each, Function<Expr, Distribution> observed) {
    Random random = new Random(4);
    GraphBuilder builder = new GraphBuilder();
    Expr state = Expr.ZERO;
    double value = 0;
    for (int t = 0; t < steps; t++) {
      state = builder.state("x[" + t + "]", normal(state.times(0.8), Expr.of(0.4)));
      value = 0.8 * value + 0.4 * random.nextGaussian();
      Distribution known = observed.apply(Expr.of(value));
      for (int k = 0; k < each; k++) {
        builder.observe("y", known.sample(random, known.constantInputs()), observed.apply(state));
      }
    }
    return builder.build();
  }

  private static double[] residuals(Graph graph, int batch, RandomGenerator random) {
    NormalStates states = new LaplaceMarginalisation(graph).statesAt(new double[0]).orElseThrow();
    return new OneStepAhead(
            graph, graph.observations(), states.mode(), states.draw(Rng.of(1)), random)
        .run(batch);
  }

  @ParameterizedTest
  @CsvSource({"30, 2, 1", "200, 5, 7", "200, 5, 200"})
  void theyAreTheKalmanFiltersWhetherFoundSinglyOrInBatches(int steps, int each, int batch) {
    Graph graph = series(steps, each, x -> Distributions.lognormal(x.plus(2), Expr.of(0.3)));
    double[] residuals = residuals(graph, batch, Rng.of(1));
    List<Innovation> filtered =
        LinearGaussian.of(graph).innovations(new double[graph.size()], one -> one.index() / each);
    assertArrayEquals(
        filtered.stream().mapToDouble(Innovation::standardised).toArray(), residuals, 1e-6);
  }

  /** Against a filter on a fine grid, with the randomisation fixed at the middle. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 6})
  void thoseOfCountsAreNearlyExact(double level) {
    Function<Expr, Distribution> counted = x -> Distributions.poisson(exp(x.plus(level)));
    Graph graph = series(25, 2, counted);
    double[] residuals = residuals(graph, 1, () -> Long.MIN_VALUE);
    double[] grid = IntStream.rangeClosed(-400, 400).mapToDouble(i -> i / 100.0).toArray();
    double[] mass = DoubleStream.of(grid).map(x -> x == 0 ? 1 : 0).toArray();
    Family poisson = counted.apply(Expr.ONE).family();
    for (Observation one : graph.observations()) {
      double[] before = mass;
      if (one.index() % 2 == 0) {
        mass =
            DoubleStream.of(grid)
                .map(
                    x ->
                        IntStream.range(0, grid.length)
                            .mapToDouble(
                                i ->
                                    before[i]
                                        * Math.exp(-Math.pow((x - 0.8 * grid[i]) / 0.4, 2) / 2))
                            .sum())
                .toArray();
      }
      double total = DoubleStream.of(mass).sum();
      double middle = 0;
      for (int i = 0; i < grid.length; i++) {
        double below = poisson.cdf(one.value() - 1, Math.exp(grid[i] + level));
        double atMost = poisson.cdf(one.value(), Math.exp(grid[i] + level));
        middle += mass[i] / total * (below + atMost) / 2;
        mass[i] *= (atMost - below) / total;
      }
      assertEquals(Special.probit(middle), residuals[one.index()], 0.04);
    }
  }

  @Test
  void thoseOfManyCountsAreStandardAndIndependent() {
    double[] residuals =
        residuals(series(600, 15, x -> Distributions.poisson(exp(x.plus(2)))), 60, Rng.of(2));
    assertEquals(0, StatUtils.mean(residuals), 0.04);
    assertEquals(1, StatUtils.variance(residuals), 0.05);
    assertEquals(
        0,
        IntStream.range(1, residuals.length)
            .mapToDouble(k -> residuals[k] * residuals[k - 1])
            .average()
            .orElseThrow(),
        0.035);
  }
}
