package org.otolith.marginal.laplace;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.exp;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.gaussian.Correlations;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.gaussian.Moments;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Named;
import org.otolith.marginal.KalmanMarginalisation;
import org.otolith.marginal.Marginalisation;
import org.otolith.marginal.StateIntegral;
import org.otolith.numerics.dense.Vectors;

class LaplaceMarginalisationTest {
  static IntStream seeds() {
    return IntStream.range(0, 30);
  }

  private static Evaluator likelihood(Marginalisation model) {
    return Evaluator.of(model.marginal(), model.marginal().logLikelihood());
  }

  /** The Hessian is found here by differences of the first derivatives that NUTS uses. */
  @ParameterizedTest
  @MethodSource("seeds")
  void theValueAndVariancesFollowFromTheHessianByFiniteDifferences(int seed) {
    Graph graph = RandomModel.of(seed);
    LaplaceMarginalisation model = new LaplaceMarginalisation(graph);
    double[] mode = model.statesAt(RandomModel.PARAMETERS).orElseThrow().mode();
    int[] states = model.stateIndices();
    Evaluator joint = model.joint();
    RealMatrix hessian = MatrixUtils.createRealMatrix(states.length, states.length);
    double[] above = new double[mode.length];
    double[] below = new double[mode.length];
    for (int j = 0; j < states.length; j++) {
      double[] moved = mode.clone();
      moved[states[j]] += 1e-5;
      joint.gradient(moved, above);
      moved[states[j]] -= 2e-5;
      joint.gradient(moved, below);
      assertEquals(0, above[states[j]] + below[states[j]], 1e-6);
      hessian.setRow(
          j, IntStream.of(states).mapToDouble(i -> (above[i] - below[i]) / 2e-5).toArray());
    }
    double logDeterminant = Math.log(new LUDecomposition(hessian).getDeterminant());
    double expected =
        -joint.value(mode) - (logDeterminant - states.length * Math.log(2 * Math.PI)) / 2;
    assertEquals(expected, likelihood(model).value(RandomModel.PARAMETERS), 1e-7);

    Expr derived =
        graph.observations().get(13).distribution().inputs().stream()
            .reduce(Expr::plus)
            .orElseThrow();
    Evaluator.of(graph, model.scales().ofPosition(derived)).gradient(mode, above);
    double[] slopes = IntStream.of(states).mapToDouble(i -> above[i]).toArray();
    double variance = Vectors.dot(slopes, MatrixUtils.inverse(hessian).operate(slopes));
    assertEquals(
        variance, model.moments(mode, List.of(derived)).get(0).variance(), 1e-7 * variance);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theGradientIsThatOfTheValue(int seed) {
    Evaluator likelihood = likelihood(new LaplaceMarginalisation(RandomModel.of(seed)));
    double[] gradient = new double[3];
    likelihood.gradient(RandomModel.PARAMETERS, gradient);
    for (int i = 0; i < gradient.length; i++) {
      double slope = (4 * difference(likelihood, i, 2e-4) - difference(likelihood, i, 4e-4)) / 3;
      assertEquals(slope, gradient[i], 1e-6 * (1 + Math.abs(slope)));
    }
  }

  private static double difference(Evaluator likelihood, int i, double step) {
    double[] moved = RandomModel.PARAMETERS.clone();
    moved[i] += step;
    double above = likelihood.value(moved);
    moved[i] -= 2 * step;
    return (above - likelihood.value(moved)) / (2 * step);
  }

  /** Three correlated walks that are written by their shocks, with diffuse starts. */
  private static Graph walks(int years, BiFunction<Expr, Expr, Distribution> observed) {
    Random random = new Random(years);
    GraphBuilder builder = new GraphBuilder();
    Expr noise = builder.parameter("noise", gamma(2, 1));
    Expr error = builder.parameter("error", gamma(2, 1));
    Correlations correlations =
        Correlations.exchangeable(3, builder.parameter("rho", Distributions.uniform(0, 1)));
    Expr[] level =
        IntStream.range(0, 3)
            .mapToObj(j -> builder.state("first" + j, flat()))
            .toArray(Expr[]::new);
    for (int t = 0; t < years; t++) {
      String year = "," + t + "]";
      List<Expr> shocks =
          correlations.correlate(
              IntStream.range(0, 3)
                  .mapToObj(j -> builder.state("z[" + j + year, normal(0, 1)))
                  .toList());
      for (int j = 0; j < 3; j++) {
        level[j] = level[j].plus(noise.times(shocks.get(j)));
        builder.report("x[" + j + year, level[j]);
        if (random.nextInt(5) > 0) {
          builder.observe("y", random.nextInt(6), observed.apply(level[j], error));
        }
      }
    }
    return builder.build();
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 25, 80})
  void itEqualsTheKalmanFilterWhereTheStatesAreLinearAndGaussian(int years) {
    Graph graph = walks(years, Distributions::normal);
    StateIntegral filter = new KalmanMarginalisation(LinearGaussian.of(graph));
    StateIntegral laplace = new LaplaceMarginalisation(graph);
    double[] expected = new double[3];
    double[] found = new double[3];
    assertEquals(
        likelihood(filter).gradient(RandomModel.PARAMETERS, expected),
        likelihood(laplace).gradient(RandomModel.PARAMETERS, found),
        1e-8);
    assertArrayEquals(expected, found, 1e-7);
    double[] point = Arrays.copyOf(RandomModel.PARAMETERS, graph.size());
    List<Expr> levels = graph.reported().stream().map(Named::expr).toList();
    List<Moments> smoothed = filter.moments(point, levels);
    List<Moments> approximate = laplace.moments(point, levels);
    for (int k = 0; k < levels.size(); k++) {
      assertEquals(smoothed.get(k).mean(), approximate.get(k).mean(), 1e-8);
      assertEquals(smoothed.get(k).variance(), approximate.get(k).variance(), 1e-8);
    }
  }

  @Test
  void aWalkThatIsWrittenByItsShocksCostsInProportionToItsYears() {
    BiFunction<Expr, Expr, Distribution> counted =
        (level, unused) -> Distributions.poisson(exp(level));
    double few = new LaplaceMarginalisation(walks(60, counted)).operations();
    assertEquals(10, new LaplaceMarginalisation(walks(600, counted)).operations() / few, 1.5);
  }

  @Test
  void aStepIntoAnUndefinedRegionLeavesItAbleToGoOn() {
    Evaluator likelihood = likelihood(new LaplaceMarginalisation(RandomModel.of(1)));
    double before = likelihood.value(RandomModel.PARAMETERS);
    assertTrue(Double.isNaN(likelihood.value(new double[] {0.3, -1, 0.45})));
    assertEquals(before, likelihood.value(RandomModel.PARAMETERS), 1e-9);
  }
}
