package org.otolith.sampler.nuts.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.poisson;
import static org.otolith.graph.Distributions.uniform;
import static org.otolith.graph.Functions.cos;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.less;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.sin;
import static org.otolith.graph.Functions.softplus;
import static org.otolith.graph.Functions.sum;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.sampler.Chain;
import org.otolith.core.sampler.Ensemble;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Variable;
import org.otolith.numerics.dense.Vectors;

/** Posteriors with several modes, whose masses are known by construction or from a grid. */
class ModesTest {
  private final GraphBuilder model = new GraphBuilder();
  private final List<String> warnings = new ArrayList<>();

  private Sampled.Context context(long seed, List<double[]> warm) {
    return new Sampled.Context(seed, 4, OptionalInt.empty(), warm, warnings::add);
  }

  private Sampled sample(long seed, int draws) {
    return new Sampled(model.build(), draws, context(seed, List.of()), Sampled.SAMPLING_STATES);
  }

  private static Expr logSum(Expr a, Expr b) {
    return a.plus(softplus(b.minus(a)));
  }

  /** Two round normals about -4 and 4, of which the second is narrow, and so far the higher. */
  private Variable twoBells(int dimension, double narrowShare) {
    Expr wide = Expr.of(Math.log(1 - narrowShare));
    Expr narrow = Expr.of(Math.log(narrowShare));
    List<Variable> x = new ArrayList<>();
    for (int i = 0; i < dimension; i++) {
      x.add(model.parameter("x" + i, uniform(-12, 12)));
      wide = wide.plus(normal(-4, 1).logDensity(x.get(i)));
      narrow = narrow.plus(normal(4, 0.02).logDensity(x.get(i)));
    }
    model.factor("bells", log(exp(wide).plus(exp(narrow))));
    return x.get(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.03, 0.3, 0.9})
  void aNarrowAndAWideModeGetTheirShares(double share) {
    Variable x = twoBells(1, share);
    Sampled sampled = sample(1, 1500);
    sampled.assertMean(share, less(Expr.of(2), x));
    sampled.assertMean(8 * share - 4, x);
    assertEquals(List.of(), sampled.failures);
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("near x0 = 4"), warnings.get(0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theHigherModeIsLeftIfItHoldsNoMass(boolean beginThere) {
    Variable x = twoBells(5, 1e-6);
    List<double[]> warm =
        beginThere ? Collections.nCopies(4, new double[] {4, 4, 4, 4, 4}) : List.of();
    new Sampled(model.build(), 500, context(1, warm), Sampled.SAMPLING_STATES)
        .assertMoments(-4, 1, x);
    assertEquals(List.of(), warnings);
  }

  /** The prior favours one sign, and the likelihood neither. */
  private Variable squaredMeanOfRandomEffects() {
    Variable root = model.parameter("root", normal(0.2, 1));
    Variable sd = model.parameter("sd", uniform(0, 3));
    Random random = new Random(1);
    for (int j = 0; j < 25; j++) {
      Variable effect = model.state("u" + j, normal(root.squared(), sd));
      model.observe(
          "y" + j, Math.rint(Math.exp(random.nextGaussian(2.25, 0.5))), poisson(exp(effect)));
    }
    return root;
  }

  @Test
  void bothSignsOfAHierarchicalParameterGetTheirShares() {
    Variable root = squaredMeanOfRandomEffects();
    // Given the size r of the root, the odds on its being positive are exp(0.4 r).
    Expr expected = Functions.inverseLogit(Functions.abs(root).times(0.4));
    sample(1, 1500).assertMean(0, less(Expr.ZERO, root).minus(expected));
  }

  @Test
  void aRunWithJumpsRestoredAfterEveryStepHasTheSameDraws() {
    squaredMeanOfRandomEffects();
    Graph graph = model.build();
    Sampled.Context context = context(2, List.of());
    Sampled unbroken = new Sampled(graph, 12, context, Sampled.SAMPLING_STATES);
    assertEquals(2, unbroken.details.get("modes"));

    Ensemble ensemble = new NutsEnsemble(graph, context, Sampled.SAMPLING_STATES, null);
    for (boolean more = true; more; ) {
      more = ensemble.warmUp();
      ensemble = new NutsEnsemble(graph, context, Sampled.SAMPLING_STATES, ensemble.checkpoint());
    }
    byte[] saved = null;
    for (double[] expected : unbroken.points[1]) {
      Chain chain = ensemble.chain(1, saved);
      double[] point = new double[graph.size()];
      chain.next(point, new double[NutsChain.STATISTICS.size()]);
      assertArrayEquals(expected, point);
      saved = chain.checkpoint();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.8})
  void aCycleOfUnknownPeriodMatchesAGrid(double amplitude) {
    Variable period = model.parameter("period", uniform(2.5, 20));
    Variable a = model.parameter("a", normal(0, 2));
    Variable b = model.parameter("b", normal(0, 2));
    Random random = new Random(5);
    double[] y = new double[40];
    for (int t = 0; t < y.length; t++) {
      double turns = 2 * Math.PI * t;
      y[t] = amplitude * (Math.sin(turns / 3.7) + Math.cos(turns / 11)) + random.nextGaussian();
      Expr angle = Expr.of(turns).over(period);
      model.observe("y" + t, y[t], normal(a.times(sin(angle)).plus(b.times(cos(angle))), Expr.ONE));
    }
    double[] sums = new double[3];
    for (double p = 2.501; p < 20; p += 0.002) {
      Vectors.add(sums, marginalLikelihood(y, p), new double[] {1, p, p < 5 ? 1 : 0});
    }
    Sampled sampled = sample(1, 3000);
    List<Expr> values = List.of(period, less(period, Expr.of(5)));
    for (int k = 0; k < values.size(); k++) {
      var summary = sampled.summary(values.get(k));
      assertTrue(summary.essBulk() > 400, summary.toString());
      assertEquals(sums[k + 1] / sums[0], summary.mean(), 4 * summary.mcseMean());
    }
    assertEquals(List.of(), sampled.failures);
  }

  /** Given the period the model is a regression, whose two coefficients integrate out exactly. */
  private static double marginalLikelihood(double[] y, double period) {
    double[] s =
        IntStream.range(0, y.length).mapToDouble(t -> Math.sin(2 * Math.PI * t / period)).toArray();
    double[] c =
        IntStream.range(0, y.length).mapToDouble(t -> Math.cos(2 * Math.PI * t / period)).toArray();
    double ss = Vectors.dot(s, s) + 0.25;
    double cc = Vectors.dot(c, c) + 0.25;
    double sc = Vectors.dot(s, c);
    double sy = Vectors.dot(s, y);
    double cy = Vectors.dot(c, y);
    double determinant = ss * cc - sc * sc;
    return Math.exp((cc * sy * sy - 2 * sc * sy * cy + ss * cy * cy) / determinant / 2)
        / Math.sqrt(determinant);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMixtureKeepsTheLabelsOfItsInitialValues(boolean ascending) {
    Variable first = model.parameter("mu[1]", normal(0, 1000));
    Variable second = model.parameter("mu[2]", normal(0, 1000));
    model.start(first, ascending ? 95 : 120);
    model.start(second, ascending ? 120 : 95);
    for (int i = 0; i < 40; i++) {
      Expr y = Expr.of((i < 20 ? 100 : 115) + (i % 2 == 0 ? 1 : -1));
      model.factor(
          "y" + i,
          logSum(normal(first, Expr.ONE).logDensity(y), normal(second, Expr.ONE).logDensity(y)));
    }
    sample(1, 500).assertMoments(100, Math.sqrt(1.0 / 20), ascending ? first : second);
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("labels of mu[1], mu[2] swapped"), warnings.get(0));
  }

  @Test
  void sortedValuesOfOppositeSignAreARelabelling() {
    Variable first = model.parameter("cut[1]", normal(0, 10));
    Variable second = model.parameter("cut[2]", normal(0, 10));
    model.observe("low", -2, normal(Functions.min(first, second), Expr.of(0.1)));
    model.observe("high", 2, normal(Functions.max(first, second), Expr.of(0.1)));
    assertEquals(1, sample(1, 1).details.get("modes"));
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("labels of cut[1], cut[2] swapped"), warnings.get(0));
  }

  @Test
  void aBentRidgeIsOneMode() {
    Variable a = model.parameter("a", uniform(0, 20));
    Variable b = model.parameter("b", uniform(0, 20));
    model.observe("y", 5, normal(a.times(b), Expr.of(0.1)));
    assertEquals(1, sample(1, 1).details.get("modes"));
    assertEquals(List.of(), warnings);
  }

  @Test
  void modesThatChainsCannotMoveBetweenFailTheFitAndAreDescribed() {
    // Each other variable is skewed one way in one mode and the other way in the other.
    Variable side = model.parameter("side", normal(0, 5));
    model.observe("y", 9, normal(side.squared(), Expr.of(0.3)));
    Expr sign = Functions.tanh(side.times(5));
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < 90; i++) {
      Expr x = model.parameter("x" + i, flat()).times(sign);
      terms.add(x.times(0.3).minus(exp(x)));
    }
    model.factor("skewed", sum(terms).minus(softplus(side.negate().times(0.3))));
    List<String> failures = sample(1, 1).failures;
    assertEquals(1, failures.size());
    assertTrue(
        failures.get(0).matches(".*cannot move.*%.*side = -?3.*%.*side = -?3.*"), failures.get(0));
  }
}
