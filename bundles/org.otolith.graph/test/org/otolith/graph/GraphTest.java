package org.otolith.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.poisson;
import static org.otolith.graph.Distributions.uniform;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

class GraphTest {
  private final GraphBuilder builder = new GraphBuilder();
  private final Variable sd = builder.parameter("sd", gamma(2, 4));
  private final Variable first = builder.state("first", normal(Expr.of(3), sd));
  private final Variable second = builder.state("second", normal(first.times(0.5), sd));

  @Test
  void theDensityIsTheSumOfItsTermsWithoutTheHeldOutOnes() {
    builder.observe("a", 2.5, normal(first, Expr.ONE));
    builder.observe("b", 1.0, normal(second, Expr.of(2)));
    Graph graph = builder.build().holdingOut(o -> o.name().equals("b"));
    double[] point = {0.7, 2.9, 1.2};
    double a = new NormalDistribution(2.9, 1).logDensity(2.5);
    double expected =
        new GammaDistribution(2, 0.25).logDensity(0.7)
            + new NormalDistribution(3, 0.7).logDensity(2.9)
            + new NormalDistribution(1.45, 0.7).logDensity(1.2)
            + a;
    assertEquals(expected, Evaluator.of(graph, graph.logDensity()).value(point), 1e-12);
    assertArrayEquals(
        new double[] {a, new NormalDistribution(1.2, 2).logDensity(1)},
        Evaluator.pointwise(graph).evaluate(point),
        1e-12);
    assertEquals("{0, 1}", graph.informed().toString());
  }

  @Test
  void simulationHasTheModelsMoments() {
    Observation seen = builder.observe("y", 0, normal(second, Expr.of(2)));
    Graph graph = builder.build();
    Simulator simulator = Simulator.of(graph, variable -> variable != sd);
    Predictive predictive = Predictive.of(graph, List.of(seen));
    Rng random = Rng.of(1);
    double[] point = {2, 0, 0};
    double[] draws = new double[40_000];
    for (int k = 0; k < draws.length; k++) {
      simulator.draw(point, random);
      predictive.moveTo(point);
      draws[k] = predictive.sample(0, random);
    }
    assertEquals(1.5, Arrays.stream(draws).average().orElseThrow(), 0.06);
    assertEquals(
        1 + 4 + 4,
        Arrays.stream(draws).map(y -> Math.pow(y - 1.5, 2)).average().orElseThrow(),
        0.26);
  }

  @Test
  void anObservationOutsideUnknownBoundsIsImpossible() {
    builder.observe("y", 1, uniform(Expr.ZERO, sd));
    Evaluator pointwise = Evaluator.pointwise(builder.build());
    assertEquals(-Math.log(4), pointwise.value(new double[] {4, 0, 0}), 1e-15);
    assertEquals(Double.NEGATIVE_INFINITY, pointwise.value(new double[] {0.5, 0, 0}));
  }

  @Test
  void truncationIsNormalisedWithItsGradient() {
    Expr density = normal(first, sd).truncated(0, 2).logDensity(Expr.ONE);
    double[] gradient = new double[3];
    double value =
        Evaluator.of(builder.build(), density).gradient(new double[] {0.8, 1.7, 0}, gradient);
    NormalDistribution whole = new NormalDistribution(1.7, 0.8);
    double mass = whole.probability(0, 2);
    assertEquals(whole.logDensity(1) - Math.log(mass), value, 1e-12);
    assertEquals(-0.7 / 0.64 - (whole.density(0) - whole.density(2)) / mass, gradient[1], 1e-7);
  }

  @Test
  void discreteBoundsAreIncluded() {
    Distribution positive = poisson(Expr.of(1.5)).truncated(1, 3);
    PoissonDistribution whole = new PoissonDistribution(1.5);
    double expected = whole.probability(1) / whole.cumulativeProbability(0, 3);
    assertEquals(Math.log(expected), positive.logDensity(Expr.ONE).constant(), 1e-12);
    assertEquals(expected, positive.cdf(1, positive.constantInputs()), 1e-12);
    assertEquals(3, positive.quantile(0.999, positive.constantInputs()));
  }

  @Test
  void aFarTailCanBeSimulated() {
    Distribution tail = normal(0, 1).truncated(10, Double.POSITIVE_INFINITY);
    Rng random = Rng.of(2);
    double mean =
        IntStream.range(0, 400)
            .mapToDouble(k -> tail.sample(random, tail.constantInputs()))
            .average()
            .orElseThrow();
    assertEquals(10.0981, mean, 0.02);
  }

  @Test
  void aRestoredGeneratorGoesOnAlike() {
    Rng random = Rng.of(5, 1, 2);
    random.nextGaussian();
    Rng restored = Rng.restore(random.save());
    assertEquals(random.nextGaussian(), restored.nextGaussian());
    assertNotEquals(Rng.of(5, 1, 2).nextLong(), Rng.of(5, 2, 1).nextLong());
  }
}
