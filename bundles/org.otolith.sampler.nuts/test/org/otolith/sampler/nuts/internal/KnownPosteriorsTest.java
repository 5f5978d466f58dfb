package org.otolith.sampler.nuts.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.graph.Distributions.beta;
import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.lognormal;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.poisson;
import static org.otolith.graph.Distributions.studentT;
import static org.otolith.graph.Distributions.uniform;
import static org.otolith.graph.Functions.atan;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.less;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.sum;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.base.InputException;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Variable;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.warmup.NutsOptions;

class KnownPosteriorsTest {
  private final GraphBuilder model = new GraphBuilder();

  /** Without it, a variable that no data inform would be simulated and not sampled. */
  private void keepSampled(Expr... variables) {
    model.factor("nothing", atan(sum(variables)).times(1e-300));
  }

  @Test
  void badlyScaledAndCorrelatedNormals() {
    Variable tiny = model.parameter("tiny", normal(3e-7, 1e-8));
    Variable huge = model.parameter("huge", normal(-5e8, 1e7));
    Variable twin = model.parameter("twin", normal(huge.times(1e-7), Expr.of(0.001)));
    keepSampled(tiny, huge, twin);
    Sampled sampled = new Sampled(model.build(), 1000);
    sampled.assertMoments(3e-7, 1e-8, tiny);
    sampled.assertMoments(-5e8, 1e7, huge);
    sampled.assertMoments(0, 0.001, twin.minus(huge.times(1e-7)));
    assertTrue(sampled.gradientsPerDraw < 8, "steps: " + sampled.gradientsPerDraw);
  }

  @Test
  void everyKindOfBound() {
    Variable positive = model.parameter("positive", gamma(1.5, 3));
    Variable share = model.parameter("share", beta(Expr.of(8), Expr.of(1.5)));
    Variable negative =
        model.parameter("negative", normal(0, 2).truncated(Double.NEGATIVE_INFINITY, 0));
    Variable within = model.parameter("within", uniform(Expr.ZERO, positive));
    keepSampled(positive, share, negative, within);
    Sampled sampled = new Sampled(model.build(), 3000);
    sampled.assertMoments(0.5, Math.sqrt(1.5) / 3, positive);
    sampled.assertMoments(8 / 9.5, Math.sqrt(12 / 10.5) / 9.5, share);
    sampled.assertMoments(-2 * Math.sqrt(2 / Math.PI), 2 * Math.sqrt(1 - 2 / Math.PI), negative);
    sampled.assertMoments(0.5, Math.sqrt(1.0 / 12), within.over(positive));
  }

  @Test
  void nealsFunnelInCentredForm() {
    Variable v = model.parameter("v", normal(0, 3));
    Expr[] x = new Expr[9];
    Arrays.setAll(x, i -> model.state("x" + i, normal(Expr.ZERO, exp(v.over(2)))));
    keepSampled(x);
    Sampled sampled = new Sampled(model.build(), 2000);
    sampled.assertMoments(0, 3, v);
    sampled.assertMean(new NormalDistribution().cumulativeProbability(-2), less(v, Expr.of(-6)));
    sampled.assertMoments(0, 1, x[3].over(exp(v.over(2))));
    assertEquals(0, sampled.divergences);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eightSchoolsInCentredForm(boolean integrate) {
    double[] y = {28, 8, -3, 7, -1, 1, 18, 12};
    double[] se = {15, 10, 16, 11, 9, 11, 10, 18};
    Variable mu = model.parameter("mu", normal(0, 5));
    Variable tau =
        model.parameter(
            "tau",
            studentT(Expr.ONE, Expr.ZERO, Expr.of(5)).truncated(0, Double.POSITIVE_INFINITY));
    for (int j = 0; j < y.length; j++) {
      model.observe(
          "y" + j, y[j], normal(model.state("theta" + j, normal(mu, tau)), Expr.of(se[j])));
    }
    // Given tau everything is normal, so its posterior is a one-dimensional integral.
    double[] sums = new double[4];
    for (double t = 0.005; t < 300; t += 0.01) {
      double precision = 1.0 / 25;
      double weighted = 0;
      double logDensity = -Math.log1p(t * t / 25);
      for (int j = 0; j < y.length; j++) {
        double variance = se[j] * se[j] + t * t;
        precision += 1 / variance;
        weighted += y[j] / variance;
        logDensity -= (Math.log(variance) + y[j] * y[j] / variance) / 2;
      }
      double weight =
          Math.exp(logDensity + (weighted * weighted / precision - Math.log(precision)) / 2);
      Vectors.add(sums, weight, new double[] {1, t, t < 0.5 ? 1 : 0, weighted / precision});
    }
    Sampled sampled =
        new Sampled(
            model.build(), 3000, new Sampled.Context(1), new NutsOptions(0.8, 10, integrate));
    sampled.assertMean(sums[1] / sums[0], tau);
    sampled.assertMean(sums[2] / sums[0], less(tau, Expr.of(0.5)));
    sampled.assertMean(sums[3] / sums[0], mu);
    assertEquals(0, sampled.divergences);
    assertEquals(integrate ? 8 : 0, sampled.details.get("integrated_states"));
  }

  @Test
  void anObservationErrorThatMayVanishMatchesTheKalmanFilter() {
    Variable process = model.parameter("process", gamma(2, 1));
    Variable error = model.parameter("error", gamma(2, 1));
    Random random = new Random(3);
    Expr state = model.state("x", normal(0, 1));
    double truth = 0;
    for (int t = 0; t < 60; t++) {
      truth = 0.8 * truth + 0.5 * random.nextGaussian();
      state = model.state("x" + t, normal(state.times(0.8), process));
      model.observe(
          "y" + t, Math.exp(truth + 0.01 * random.nextGaussian()), lognormal(state, error));
    }
    Graph graph = model.build();
    Sampled exact =
        new Sampled(graph, 6000, new Sampled.Context(2), new NutsOptions(0.8, 10, true));
    Sampled sampled = new Sampled(graph, 1000);
    for (Expr value : List.of(process, log(error), state)) {
      sampled.assertMean(exact.summary(value).mean(), value);
    }
    assertEquals(0, sampled.divergences);
  }

  @Test
  void aLongRandomWalkGetsASparseMetricAndShortTrajectories() {
    Expr[] walk = new Expr[1000];
    for (int t = 0; t < walk.length; t++) {
      walk[t] = model.state("x" + t, normal(t == 0 ? Expr.ZERO : walk[t - 1], Expr.ONE));
    }
    model.observe("end", 100, normal(walk[999], Expr.of(Math.sqrt(1000))));
    Sampled sampled = new Sampled(model.build(), 300);
    sampled.assertMoments(50, Math.sqrt(500), walk[999]);
    sampled.assertMoments(25, Math.sqrt(375), walk[499]);
    assertEquals("sparse", sampled.details.get("metric"));
    assertTrue(sampled.gradientsPerDraw < 32, "steps: " + sampled.gradientsPerDraw);
  }

  @Test
  void aFunnelThatCannotBeRewrittenIsFollowedDownItsNeck() {
    Variable v = model.parameter("v", normal(0, 1.5));
    for (int i = 0; i < 10; i++) {
      // As a factor its form is hidden, so that only smaller steps can help.
      Variable x = model.state("x" + i, flat());
      model.factor("x" + i, normal(Expr.ZERO, exp(v.over(2))).logDensity(x));
    }
    Sampled sampled = new Sampled(model.build(), 12_000);
    var neck = sampled.summary(less(v, Expr.of(-3)));
    assertEquals(
        new NormalDistribution().cumulativeProbability(-2), neck.mean(), 0.008, neck.toString());
    assertEquals(0, sampled.summary(v).mean(), 0.2);
    assertEquals(1.5, sampled.summary(v).sd(), 0.12);
    assertEquals(0, sampled.divergences);
  }

  @Test
  void aJumpInTheDensityIsCrossed() {
    Variable x = model.parameter("x", normal(0, 1));
    model.factor("step", less(Expr.of(2), x).times(4));
    double above = Math.exp(4) * new NormalDistribution().cumulativeProbability(-2);
    double expected = above / (above + new NormalDistribution().cumulativeProbability(2));
    var summary = new Sampled(model.build(), 8000).summary(less(Expr.of(2), x));
    assertEquals(expected, summary.mean(), 0.06, summary.toString());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1, 1e5})
  void vaguePriorsAndAnyUnitsGiveTheConjugateAnswer(double unit) {
    Variable mean = model.parameter("mean", flat());
    Variable precision = model.parameter("precision", gamma(0.001, 0.001));
    double[] y = new Random(4).doubles(30, 5 * unit, 9 * unit).toArray();
    for (double value : y) {
      model.observe("y", value, normal(mean, precision.pow(-0.5)));
    }
    double average = Arrays.stream(y).average().orElseThrow();
    double squares = Arrays.stream(y).map(value -> Math.pow(value - average, 2)).sum();
    Sampled sampled = new Sampled(model.build(), 1000);
    sampled.assertMean(average, mean);
    sampled.assertMean((0.001 + 14.5) / (0.001 + squares / 2), precision);
  }

  @Test
  void whatNoDataInformIsSimulated() {
    Variable rate = model.parameter("rate", gamma(6, 2));
    Variable count = model.state("count", poisson(rate));
    Sampled sampled = new Sampled(model.build(), 2000);
    sampled.assertMoments(3, Math.sqrt(4.5), count);
    assertEquals(0, sampled.gradientsPerDraw);
  }

  @Test
  void aWallIsReportedAsDivergences() {
    Variable x = model.parameter("x", normal(0, 1));
    model.observe("y", 0.1, uniform(x.minus(1), x.plus(1)));
    assertTrue(new Sampled(model.build(), 200).divergences > 50);
  }

  @Test
  void anImpossibleModelNamesTheTerm() {
    Variable limit = model.parameter("limit", uniform(0, 1));
    model.observe("length[3]", 2, uniform(Expr.ZERO, limit));
    String message =
        assertThrows(InputException.class, () -> new Sampled(model.build(), 1)).getMessage();
    assertTrue(message.contains("length[3] = 2 ~ uniform(0, limit) is impossible"), message);
  }

  @Test
  void aDiscreteUnknownIsRefused() {
    Variable count = model.state("count", poisson(Expr.of(3)));
    model.observe("y", 2, normal(count, Expr.ONE));
    String message =
        assertThrows(InputException.class, () -> new Sampled(model.build(), 1)).getMessage();
    assertTrue(message.contains("count is a discrete unknown"), message);
  }
}
