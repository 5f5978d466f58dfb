package org.otolith.likelihood;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.uniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.sampler.Estimate.Row;
import org.otolith.gaussian.Correlations;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;
import org.otolith.marginal.StateIntegral;

/** Maximum likelihood on models whose answers are known in closed form. */
class MaximumLikelihoodTest {
  private final GraphBuilder builder = new GraphBuilder();
  private final double[] sample = normals(40, 1);

  @Test
  void findsAMeanAndSdWithTheirErrorsInAnyUnitsAndWithoutHints() {
    for (double unit : new double[] {1e-8, 1, 1e8}) {
      GraphBuilder graph = new GraphBuilder();
      Variable mean = reported(graph, "mean", normal(0, 1));
      Variable sd = reported(graph, "sd", gamma(2, 1));
      graph.report("variance", sd.squared());
      Arrays.stream(sample).forEach(y -> graph.observe("y", (y + 3) * unit, normal(mean, sd)));
      Estimate fit = fit(graph);

      double s = Math.sqrt(StatUtils.populationVariance(sample));
      assertRow(fit, "mean", StatUtils.mean(sample) + 3, s / Math.sqrt(40), unit);
      assertRow(fit, "sd", s, s / Math.sqrt(80), unit);
      assertRow(fit, "variance", s * s, 2 * s * s / Math.sqrt(80), unit * unit);
      double logLikelihood = -20 * (Math.log(2 * Math.PI * s * s * unit * unit) + 1);
      assertEquals(logLikelihood, fit.optimum().logLikelihood(), 1e-7);
      assertEquals(4 - 2 * logLikelihood + 12.0 / 37, fit.optimum().aicc(), 1e-6);
      assertEquals(List.of(), fit.notes());
      assertEquals(List.of(), fit.failures());
    }
  }

  @Test
  void aDiffuseMeanGivesTheRestrictedEstimate() {
    Variable mean = builder.state("mean", flat());
    Variable sd = reported(builder, "sd", gamma(2, 1));
    builder.report("mean", mean);
    builder.report("size", Functions.exp(mean));
    builder.report("square", mean.plus(10).squared());
    Arrays.stream(sample).forEach(y -> builder.observe("y", y, normal(mean, sd)));
    Estimate fit = fit(builder);

    double s = Math.sqrt(StatUtils.variance(sample));
    double centre = StatUtils.mean(sample);
    assertRow(fit, "sd", s, s / Math.sqrt(78), 1);
    assertRow(fit, "mean", centre, s / Math.sqrt(40), 1);
    assertEquals(Math.exp(centre + 1.96 * s / Math.sqrt(40)), row(fit, "size").upper(), 1e-3);
    assertEquals(2 * (centre + 10) * s / Math.sqrt(40), row(fit, "square").se(), 0.2);
    assertEquals(centre, fit.point()[mean.index()], 1e-9);
    assertEquals(1, fit.optimum().diffuseStates());
    double[] sds =
        IntStream.range(0, 2000).mapToDouble(i -> fit.draws().apply(i)[sd.index()]).toArray();
    assertEquals(s / Math.sqrt(78), Math.sqrt(StatUtils.variance(sds)), 0.01);
  }

  @Test
  void aStatesErrorIncludesThatOfTheParametersUnlessConditional() {
    Variable mean = reported(builder, "mean", normal(0, 1));
    for (int i = 0; i < sample.length; i++) {
      Variable state = builder.state("x" + i, normal(mean, Expr.ONE));
      builder.report("x" + i, state);
      builder.observe("y", sample[i], normal(state, Expr.ONE));
    }
    double smoothed = (sample[0] + StatUtils.mean(sample)) / 2;
    assertRow(fit(builder), "x0", smoothed, Math.sqrt(0.5 + 0.25 * 2 / 40), 1);
    Estimate conditional = Fitted.byFilter(builder.build(), true);
    assertRow(conditional, "x0", smoothed, Math.sqrt(0.5), 1);
  }

  @Test
  void saysThatABoundaryHasNoStandardError() {
    Variable extra = reported(builder, "extra", gamma(2, 1));
    Variable share = reported(builder, "share", uniform(5, 6));
    for (int i = 0; i < sample.length; i++) {
      Variable state = builder.state("x" + i, normal(Expr.ZERO, extra));
      builder.observe("y", sample[i], normal(state, Expr.of(3)));
      builder.observe("z", sample[i], normal(share, Expr.ONE));
    }
    Estimate fit = fit(builder);
    assertEquals(new Row("extra", 0, Double.NaN, Double.NaN, Double.NaN), row(fit, "extra"));
    assertEquals(new Row("share", 5, Double.NaN, Double.NaN, Double.NaN), row(fit, "share"));
    assertTrue(
        fit.notes().get(0).contains("on the boundary for extra, share"), fit.notes().toString());
    assertEquals(List.of(), fit.failures());
  }

  @Test
  void saysWhichValuesTheDataLeaveOpen() {
    Variable a = reported(builder, "a", normal(0, 1));
    Variable b = reported(builder, "b", normal(0, 1));
    builder.report("sum", a.plus(b));
    Arrays.stream(sample).forEach(y -> builder.observe("y", y, normal(a.plus(b), Expr.ONE)));
    Estimate fit = fit(builder);
    assertRow(fit, "sum", StatUtils.mean(sample), 1 / Math.sqrt(40), 1);
    assertTrue(Double.isNaN(row(fit, "a").se()));
    assertTrue(fit.notes().get(0).contains("flat in a, b:"), fit.notes().toString());
  }

  @Test
  void aPerfectFitIsNotTrusted() {
    Variable sd = reported(builder, "sd", gamma(2, 1));
    builder.start(sd, 1);
    Variable mean = builder.state("mean", flat());
    IntStream.range(0, 5).forEach(i -> builder.observe("y", 2, normal(mean, sd)));
    assertTrue(fit(builder).failures().get(0).contains("no maximum"));
  }

  @Test
  void anUnstructuredMatrixGivesTheSampleCorrelations() {
    double[][] data = new double[4][];
    for (int j = 0; j < data.length; j++) {
      double[] own = normals(40, 10 + j);
      double weight = j - 1.5;
      data[j] = IntStream.range(0, 40).mapToDouble(i -> own[i] + weight * sample[i]).toArray();
    }
    Estimate fit = fit(correlated(data));
    for (int j = 1; j < data.length; j++) {
      double r = new PearsonsCorrelation().correlation(data[0], data[j]);
      assertRow(fit, "r" + j, r, (1 - r * r) / Math.sqrt(39), 1);
      assertTrue(row(fit, "r" + j).lower() > -1 && row(fit, "r" + j).lower() < r);
    }
    assertEquals(4 + 6, fit.optimum().parameters());
    assertFalse(fit.notes().toString().contains("singular"));
  }

  @Test
  void squareFactorsHaveTheRightGradient() {
    double[][] data = IntStream.range(0, 5).mapToObj(j -> normals(12, j)).toArray(double[][]::new);
    Graph graph = correlated(data).build();
    StateIntegral integral = StateIntegrals.byFilter(graph, Location.NONE);
    SpreadParameters spreads = new SpreadParameters(graph, integral);
    LikelihoodBlock block = LikelihoodBlock.split(integral.marginal()).get(0);
    SquareFactors surface =
        new SquareFactors(
            ParameterScaling.exact(
                new FirstStart(integral, spreads, block, () -> false).find(1), spreads));
    assertEquals(5 + 4 * 5, surface.size());
    double[] position =
        Arrays.stream(normals(surface.size(), 7)).map(x -> x + Math.signum(x)).toArray();
    double[] slopes = new double[position.length];
    surface.value(position, slopes);
    for (int i = 0; i < position.length; i++) {
      double[] moved = position.clone();
      moved[i] += 1e-6;
      double above = surface.value(moved, new double[position.length]);
      moved[i] -= 2e-6;
      double slope = (above - surface.value(moved, new double[position.length])) / 2e-6;
      assertEquals(slope, slopes[i], 1e-4 * (1 + Math.abs(slope)));
    }
  }

  @Test
  void refusesWhatItCannotFit() {
    builder.observe("y", 1, normal(builder.state("weight", gamma(2, 2)), Expr.ONE));
    assertRefused("the state weight is gamma, not normal", builder);

    GraphBuilder open = new GraphBuilder();
    Expr sum = open.state("a", flat()).plus(open.state("b", flat()));
    open.observe("y", 1, normal(sum, open.parameter("sd", gamma(2, 1))));
    assertRefused("do not determine the diffuse a, b", open);
  }

  private static void assertRefused(String reason, GraphBuilder graph) {
    String message = assertThrows(InputException.class, () -> fit(graph)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  /** Exactly observed series with diffuse means, and any covariance. */
  private GraphBuilder correlated(double[][] data) {
    Correlations correlations =
        Correlations.unstructured(
            data.length,
            2,
            (row, column, prior, start) -> {
              Variable entry = builder.parameter("w" + row + column, prior);
              builder.start(entry, start);
              return entry;
            });
    List<Expr> sds = new ArrayList<>();
    List<Expr> means = new ArrayList<>();
    for (int j = 0; j < data.length; j++) {
      sds.add(builder.parameter("sd" + j, gamma(2, 1)));
      means.add(builder.state("mean" + j, flat()));
      builder.report("r" + j, correlations.between(0, j));
    }
    for (int i = 0; i < data[0].length; i++) {
      List<Expr> noise =
          correlations.correlate(
              sds.stream().map(sd -> builder.state("z" + builder.size(), normal(0, 1))).toList());
      for (int j = 0; j < data.length; j++) {
        builder.observe(
            "y", data[j][i], normal(means.get(j).plus(noise.get(j).times(sds.get(j))), Expr.ZERO));
      }
    }
    return builder;
  }

  private static Variable reported(GraphBuilder graph, String name, Distribution prior) {
    Variable parameter = graph.parameter(name, prior);
    graph.report(name, parameter);
    return parameter;
  }

  private static Estimate fit(GraphBuilder graph) {
    return Fitted.byFilter(graph.build(), false);
  }

  private static Row row(Estimate fit, String name) {
    return fit.rows().stream().filter(row -> row.variable().equals(name)).findFirst().orElseThrow();
  }

  private static void assertRow(
      Estimate fit, String name, double estimate, double se, double unit) {
    assertEquals(estimate, row(fit, name).estimate() / unit, 1e-3 * se, name);
    assertEquals(se, row(fit, name).se() / unit, 1e-3 * se, name);
  }

  private static double[] normals(int count, long seed) {
    Rng random = Rng.of(seed);
    return IntStream.range(0, count).mapToDouble(i -> random.nextGaussian()).toArray();
  }
}
