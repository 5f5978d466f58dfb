package org.otolith.likelihood;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.graph.Distributions.binomial;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.poisson;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.inverseLogit;
import static org.otolith.likelihood.Fitted.row;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.sampler.Estimate;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Variable;

class LaplaceFitTest {
  private final GraphBuilder builder = new GraphBuilder();
  private final Random random = new Random(3);

  private Expr parameter(String name, Distribution prior) {
    Variable parameter = builder.parameter(name, prior);
    builder.report(name, parameter);
    return parameter;
  }

  private Expr deviation(String form) {
    Expr sd =
        switch (form) {
          case "deviation" -> parameter("spread", gamma(2, 1));
          case "bounded" -> parameter("spread", Distributions.uniform(0, 20));
          case "variance" -> parameter("spread", gamma(2, 1)).pow(0.5);
          case "precision" -> parameter("spread", gamma(0.001, 0.001)).pow(-0.5);
          default -> exp(parameter("spread", normal(0, 100)));
        };
    builder.report("sd", sd);
    return sd;
  }

  private int[] successes(int groups, int trials, double sd) {
    return IntStream.range(0, groups)
        .map(
            g ->
                (int)
                    binomial(Expr.ONE, Expr.ONE)
                        .family()
                        .sample(random, trials, 1 / (1 + Math.exp(1 - sd * random.nextGaussian()))))
        .toArray();
  }

  private Graph mixedModel(int[] successes, int trials, String form, boolean centred) {
    Expr mean = parameter("mean", normal(0, 100));
    Expr sd = deviation(form);
    for (int g = 0; g < successes.length; g++) {
      String name = "b[" + g + "]";
      Expr effect =
          centred
              ? builder.state(name, normal(Expr.ZERO, sd))
              : sd.times(builder.state(name, normal(0, 1)));
      builder.report(name, effect);
      builder.observe(
          "y", successes[g], binomial(Expr.of(trials), inverseLogit(mean.plus(effect))));
    }
    return builder.build();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bounded", "variance", "precision", "logarithm"})
  void theFormOfASpreadAndItsCentringChangeNothing(String form) {
    int[] successes = successes(25, 12, 0.9);
    Estimate plain =
        Fitted.byLaplace(new LaplaceFitTest().mixedModel(successes, 12, "deviation", true));
    for (boolean centred : List.of(true, false)) {
      Estimate fit =
          Fitted.byLaplace(new LaplaceFitTest().mixedModel(successes, 12, form, centred));
      assertEquals(List.of(), fit.failures());
      assertEquals(plain.optimum().logLikelihood(), fit.optimum().logLikelihood(), 1e-7);
      for (String name : List.of("mean", "sd", "b[3]")) {
        assertEquals(row(plain, name).estimate(), row(fit, name).estimate(), 1e-5);
        assertEquals(row(plain, name).se(), row(fit, name).se(), 1e-3 * row(plain, name).se());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"deviation", "bounded", "variance", "precision", "logarithm"})
  void aVarianceThatGoesToZeroIsANoteAndLeavesThePlainBinomial(String form) {
    int[] alike = IntStream.range(0, 20).map(g -> 2 + g % 3).toArray();
    Estimate fit = Fitted.byLaplace(mixedModel(alike, 12, form, true));
    assertEquals(List.of(), fit.failures());
    assertTrue(
        fit.notes().toString().contains("on the boundary for spread"), fit.notes()::toString);
    double share = IntStream.of(alike).sum() / 240.0;
    assertEquals(Math.log(share / (1 - share)), row(fit, "mean").estimate(), 1e-5);
    assertEquals(1 / Math.sqrt(240 * share * (1 - share)), row(fit, "mean").se(), 1e-4);
  }

  @Test
  void parametersThatTheDataCannotTellApartAreNamedAndFailTheFit() {
    Expr level = parameter("level", normal(0, 10)).plus(parameter("bias", normal(0, 10)));
    Expr sd = deviation("deviation");
    for (int g = 0; g < 30; g++) {
      builder.observe("y", g * g % 17, poisson(exp(builder.state("b" + g, normal(level, sd)))));
    }
    Estimate fit = Fitted.byLaplace(builder.build());
    assertTrue(fit.failures().toString().contains("level, bias."), fit.failures()::toString);
    assertTrue(row(fit, "sd").se() > 0);
  }

  /**
   * The counts fix each abundance, however little is known of the loss between it and its state.
   */
  @Test
  void drawsKeepToTheDataAlongAPoorlyDeterminedParameter() {
    Expr loss = parameter("loss", gamma(2, 1));
    Expr mean = parameter("mean", normal(0, 10));
    builder.observe("guess", 1, normal(loss, Expr.of(0.8)));
    Expr abundance = Expr.ZERO;
    for (int t = 0; t < 12; t++) {
      abundance = exp(builder.state("x" + t, normal(mean, Expr.of(0.5))).minus(loss.squared()));
      builder.observe("y", 400 + 30 * (11 - t), poisson(abundance));
    }
    Graph graph = builder.build();
    Estimate fit = Fitted.byLaplace(graph);
    Evaluator last = Evaluator.of(graph, List.of(abundance));
    DescriptiveStatistics drawn = new DescriptiveStatistics();
    IntStream.range(0, 400).forEach(k -> drawn.addValue(last.evaluate(fit.draws().apply(k))[0]));
    assertEquals(400, drawn.getMean(), 6);
    assertEquals(20, drawn.getStandardDeviation(), 3);
  }

  @Test
  void confoundedParametersAreNamedThoughTheyAreNotReported() {
    Expr level =
        builder.parameter("level", normal(0, 10)).plus(builder.parameter("bias", normal(0, 10)));
    Expr slope = parameter("slope", normal(0, 10));
    for (int i = 0; i < 20; i++) {
      builder.observe("y", i * i % 7, poisson(exp(level.plus(slope.times(i / 10.0)))));
    }
    Estimate fit = Fitted.byLaplace(builder.build());
    assertTrue(fit.failures().toString().contains("level, bias."), fit.failures()::toString);
  }

  @Test
  void parametersThatCountOnlyByTheirProductAreNamedToo() {
    Expr seen =
        parameter("q", Distributions.uniform(0, 1))
            .times(parameter("N", Distributions.lognormal(2, 3)));
    Expr slope = parameter("b", normal(0, 10));
    for (int i = 0; i < 60; i++) {
      builder.observe("y", i * i % 7, poisson(seen.times(exp(slope.times(i / 30.0 - 1)))));
    }
    Estimate fit = Fitted.byLaplace(builder.build());
    assertTrue(fit.failures().toString().contains("q, N."), fit.failures()::toString);
    assertTrue(row(fit, "b").se() > 0);
  }

  /**
   * Wild starts make this model chaotic, where the states' modes merge. The counts are simulated,
   * and the likelihood is that of a plain Laplace approximation written in R.
   */
  @Test
  void foldsFarFromTheOptimumLeaveNoMarkOnIt() {
    int[] counts = {
      13, 15, 16, 23, 47, 46, 62, 69, 56, -1, -1, -1, -1, 96, 89, 74, 92, 54, 109, 89, 107, 86, 87,
      112, 118, 77, 76, 71, 81, -1, 104, 71, 72, 98, 101, 92, 77, 72, 91, 115, 112, 80, 96, 89, 64,
      94, 94, 102, 108, 113
    };
    Expr numbers = parameter("first", Distributions.uniform(0, 5000));
    Expr r = parameter("r", Distributions.uniform(0, 3));
    Expr capacity = parameter("K", Distributions.uniform(1, 10_000));
    Expr theta = parameter("theta", Distributions.uniform(0, 10));
    Expr sd = deviation("precision");
    for (int t = 0; t < counts.length; t++) {
      if (t > 0) {
        Expr growth = r.times(Expr.ONE.minus(numbers.over(capacity).pow(theta)));
        numbers =
            builder.state(
                "N" + t, Distributions.lognormal(Functions.log(numbers).plus(growth), sd));
      }
      if (counts[t] >= 0) {
        builder.observe("y", counts[t], poisson(numbers.times(0.1)));
      }
    }
    Estimate fit = Fitted.byLaplace(builder.build());
    assertEquals(-181.9, fit.optimum().logLikelihood(), 0.05);
    assertFalse(fit.notes().toString().contains("merge"), fit.notes()::toString);
  }

  @Test
  void binaryDataWithAnEffectEachAreFlagged() {
    Estimate fit = Fitted.byLaplace(mixedModel(successes(80, 1, 1.5), 1, "deviation", true));
    assertTrue(
        fit.failures().toString().contains("approximation is poor"), fit.failures()::toString);
    assertTrue(fit.advice().toString().contains("--sampler nuts"));
  }

  /** The exact likelihood of this model is a sum of integrals in one dimension. */
  @ParameterizedTest
  @CsvSource({"2, 400, true", "3, 150, false", "30, 150, false"})
  void theBiasThatIsMeasuredIsTheExactLikelihoodsSlope(int trials, int groups, boolean poor) {
    int[] successes = successes(groups, trials, 2);
    Estimate fit = Fitted.byLaplace(mixedModel(successes, trials, "deviation", true));
    double mean = row(fit, "mean").estimate();
    double sd = row(fit, "sd").estimate();
    double[] draws = new double[2];
    // Along the sd, with the mean following it as the normal approximation has it.
    for (int k = 0; k < 4000; k++) {
      double[] draw = fit.draws().apply(k);
      draws[0] += (draw[0] - mean) * (draw[1] - sd);
      draws[1] += (draw[1] - sd) * (draw[1] - sd);
    }
    double step = 1e-3 * row(fit, "sd").se();
    double follow = step * draws[0] / draws[1];
    double slope =
        (exact(successes, trials, mean + follow, sd + step)
                - exact(successes, trials, mean - follow, sd - step))
            / 2e-3;
    double measured = (double) fit.details().get("largest_bias_in_standard_errors");
    assertEquals(Math.abs(slope), measured, 0.15 + 0.25 * Math.abs(slope));
    assertEquals(poor, slope > 1, () -> "the exact slope is " + slope);
    assertEquals(
        poor, fit.failures().toString().contains("would move spread by"), () -> "" + slope);
  }

  private static double exact(int[] successes, int trials, double mean, double sd) {
    double sum = 0;
    for (int y : successes) {
      double integral = 0;
      for (double z = -8; z <= 8; z += 0.02) {
        double p = 1 / (1 + Math.exp(-mean - sd * z));
        integral += Math.exp(-z * z / 2) * Math.pow(p, y) * Math.pow(1 - p, trials - y);
      }
      sum += Math.log(integral);
    }
    return sum;
  }
}
