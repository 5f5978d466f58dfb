package org.otolith.gaussian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.lognormal;
import static org.otolith.graph.Distributions.normal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.otolith.gaussian.internal.Linearity;
import org.otolith.gaussian.internal.StateSpace;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;

/** What is found in a graph, what is refused, and the awkward cases. */
class StructureTest {
  @Test
  void namesTheTermThatBreaksLinearity() {
    assertRefused(
        "not linear in the state x",
        (g, x) -> g.observe("y", 1, normal(Functions.exp(x), Expr.ONE)));
    assertRefused(
        "not linear in the state x", (g, x) -> g.observe("y", 1, normal(x.squared(), Expr.ONE)));
    assertRefused(
        "not linear in the state x",
        (g, x) -> g.observe("y", 1, normal(Expr.ONE.over(x), Expr.ONE)));
    assertRefused("y is gamma", (g, x) -> g.observe("y", 1, gamma(Expr.ONE, x)));
    assertRefused(
        "y is truncated normal", (g, x) -> g.observe("y", 1, normal(x, Expr.ONE).truncated(0, 2)));
    assertRefused("y has a standard deviation", (g, x) -> g.observe("y", 1, normal(Expr.ONE, x)));
    assertRefused("the term penalty", (g, x) -> g.factor("penalty", x));
    assertRefused(
        "next is gamma",
        (g, x) -> g.observe("y", 1, normal(g.state("next", gamma(x, Expr.ONE)), Expr.ONE)));
  }

  private static void assertRefused(String reason, BiConsumer<GraphBuilder, Variable> rest) {
    GraphBuilder builder = new GraphBuilder();
    rest.accept(builder, builder.state("x", normal(0, 1)));
    Graph graph = builder.build();
    assertTrue(LinearGaussian.find(graph).isEmpty());
    String message =
        assertThrows(NotLinearGaussianException.class, () -> LinearGaussian.of(graph)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void takesLognormalDataAndLeavesHeldOutDataOut() {
    GraphBuilder builder = new GraphBuilder();
    Variable x = builder.state("x", normal(1, 3));
    builder.observe("kept", 5, lognormal(x, Expr.of(4)));
    builder.observe("held out", 5, gamma(x, Expr.ONE));
    builder.observe("apart", 2, normal(0, 1));
    Graph graph = builder.build().holdingOut(o -> o.index() == 1);
    Expr expected =
        lognormal(1, 5).logDensity(Expr.of(5)).plus(normal(0, 1).logDensity(Expr.of(2)));
    assertEquals(expected.constant(), logLikelihood(graph), 1e-12);
  }

  @Test
  void exactDataMustAgreeWithWhatIsKnown() {
    for (double second : new double[] {0.6, 0.7}) {
      GraphBuilder builder = new GraphBuilder();
      Variable x = builder.state("x", normal(0, 0.7));
      builder.observe("first", 0.3, normal(x, Expr.ZERO));
      builder.observe("second", second, normal(x.times(2), Expr.ZERO));
      double first = normal(0, 0.7).logDensity(Expr.of(0.3)).constant();
      assertEquals(
          second == 0.6 ? first : Double.NEGATIVE_INFINITY, logLikelihood(builder.build()), 1e-12);
    }
  }

  @Test
  void undeterminedDiffuseStatesAreUnknown() {
    GraphBuilder builder = new GraphBuilder();
    Variable a = builder.state("a", flat());
    Variable b = builder.state("b", flat());
    builder.observe("y", 1, normal(a.plus(b), Expr.ONE));
    builder.observe("y", 2, normal(a.plus(b), Expr.ONE));
    Graph graph = builder.build();
    assertEquals(Double.NEGATIVE_INFINITY, logLikelihood(graph));
    assertFalse(LinearGaussian.of(graph).smoothed(new double[2], List.of(a)).get(0).isKnown());
  }

  @Test
  void nearlyCollinearFirstObservationsCostNoAccuracy() {
    for (double gap : new double[] {0, 1e-2, 1e-4}) {
      List<Expr> levels = new ArrayList<>();
      Graph graph = regression(gap, 1, levels);
      double[] point = new double[graph.size()];
      DenseConditioning dense = new DenseConditioning(graph, point, graph.observations());
      assertEquals(dense.logLikelihood, logLikelihood(graph), 1e-6);
      List<Moments> expected = dense.moments(levels);
      List<Moments> actual = LinearGaussian.of(graph).smoothed(point, levels);
      for (int i = 0; i < levels.size(); i++) {
        assertEquals(expected.get(i).mean(), actual.get(i).mean(), 1e-6);
        assertEquals(expected.get(i).variance(), actual.get(i).variance(), 1e-6);
      }
    }
  }

  @Test
  void unitsOfARegressorShiftTheLikelihoodByTheirLogarithm() {
    double plain = logLikelihood(regression(0.1, 1, new ArrayList<>()));
    for (double unit : new double[] {1e-8, 1e8}) {
      assertEquals(
          plain - Math.log(unit), logLikelihood(regression(0.1, unit, new ArrayList<>())), 1e-10);
    }
  }

  /** A drifting level and a fixed slope, on a regressor whose first two values differ by a gap. */
  private static Graph regression(double gap, double unit, List<Expr> levels) {
    GraphBuilder builder = new GraphBuilder();
    Rng random = Rng.of(3);
    Variable slope = builder.state("slope", flat());
    Expr level = builder.state("level", flat());
    for (int t = 0; t < 12; t++) {
      level = builder.state("level" + t, normal(level, Expr.of(0.2)));
      levels.add(level);
      double x = t < 2 ? 1 + t * gap : 2 * random.nextDouble();
      builder.observe(
          "y", random.nextGaussian(), normal(level.plus(slope.times(x * unit)), Expr.of(0.5)));
    }
    return builder.build();
  }

  @Test
  void workForEachYearDoesNotGrowWithTheYears() {
    assertEquals(
        costOfCorrelatedWalks(40), costOfCorrelatedWalks(2000), 0.1 * costOfCorrelatedWalks(40));
  }

  /** Five walks with correlated steps, whose data are listed series by series and start late. */
  private static double costOfCorrelatedWalks(int years) {
    GraphBuilder builder = new GraphBuilder();
    Expr[][] level = new Expr[years][5];
    for (int t = 0; t < years; t++) {
      Expr step = Expr.ZERO;
      for (int j = 0; j < 5; j++) {
        Variable z = builder.state("z" + j + "," + t, t == 0 ? flat() : normal(0, 1));
        step = step.plus(z);
        level[t][j] = t == 0 ? z : level[t - 1][j].plus(step);
        builder.report("a" + j + "," + t, level[t][j]);
      }
    }
    for (int j = 0; j < 5; j++) {
      for (int t = j * years / 8; t < years; t++) {
        builder.observe("y", 0, normal(level[t][j], Expr.ONE));
      }
    }
    Graph graph = builder.build();
    return new StateSpace(graph, new Linearity(), graph.observations(), List.of())
        .likelihood()
        .costPerNode();
  }

  @Test
  void blocksThatAreAlikeShareOneFilter() {
    GraphBuilder builder = new GraphBuilder();
    Variable sd = builder.parameter("sd", gamma(2, 1));
    for (int i = 0; i < 30; i++) {
      Variable x = builder.state("x" + i, normal(sd.times(i), sd.times(2)));
      builder.observe("y", i, normal(x, i < 20 ? sd : Expr.ONE));
    }
    assertEquals(2, LinearGaussian.of(builder.build()).marginal().factors().size());
  }

  static double logLikelihood(Graph graph) {
    Graph marginal = LinearGaussian.of(graph).marginal();
    return Evaluator.of(marginal, marginal.logLikelihood()).value(new double[0]);
  }
}
