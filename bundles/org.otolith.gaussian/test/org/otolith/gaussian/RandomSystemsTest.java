package org.otolith.gaussian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Rng;

/** The filter and smoothers against brute-force conditioning, on seeded random systems. */
class RandomSystemsTest {
  private static final int SYSTEMS = 60;

  @Test
  void likelihoodAndSmoothedMomentsAreThoseOfConditioning() {
    for (int seed = 0; seed < SYSTEMS; seed++) {
      RandomSystem system = new RandomSystem(seed);
      LinearGaussian model = LinearGaussian.of(system.graph);
      DenseConditioning dense =
          new DenseConditioning(system.graph, system.point, system.graph.observations());
      assertClose(dense.logLikelihood, likelihood(model).value(marginalPoint(model, system)), seed);
      List<Expr> values = withContrast(system);
      assertMoments(dense.moments(values), model.smoothed(system.point, values), seed);
    }
  }

  @Test
  void filteredMomentsUseOnlyThePast() {
    for (int seed = 0; seed < SYSTEMS / 2; seed++) {
      RandomSystem system = new RandomSystem(seed);
      double[] years = system.stateYears.stream().mapToDouble(Double::doubleValue).toArray();
      List<Moments> filtered =
          LinearGaussian.of(system.graph)
              .filtered(system.point, system.states, years, o -> year(system, o));
      List<Observation> past =
          system.graph.observations().stream().filter(o -> year(system, o) <= 6).toList();
      int[] chosen = IntStream.range(0, years.length).filter(i -> years[i] == 6).toArray();
      assertMoments(
          new DenseConditioning(system.graph, system.point, past)
              .moments(IntStream.of(chosen).mapToObj(system.states::get).toList()),
          IntStream.of(chosen).mapToObj(filtered::get).toList(),
          seed);
    }
  }

  @Test
  void lastInnovationIsTheErrorOfItsPrediction() {
    for (int seed = 0; seed < SYSTEMS / 2; seed++) {
      RandomSystem system = new RandomSystem(seed);
      List<Observation> all = system.graph.observations();
      Observation last = all.get(all.size() - 1);
      List<Innovation> innovations =
          LinearGaussian.of(system.graph).innovations(system.point, o -> year(system, o));
      long diffuse =
          system.graph.variables().stream().filter(v -> v.distribution().isFlat()).count();
      assertEquals(all.size() - diffuse, innovations.size());

      List<Moments> predicted =
          new DenseConditioning(system.graph, system.point, all.subList(0, last.index()))
              .moments(last.distribution().inputs());
      Innovation innovation = innovations.get(innovations.size() - 1);
      assertClose(last.value() - predicted.get(0).mean(), innovation.error(), seed);
      assertClose(
          predicted.get(0).variance() + Math.pow(predicted.get(1).mean(), 2),
          innovation.variance(),
          seed);
    }
  }

  @Test
  void leavingOneOutGivesTheRatioOfTwoLikelihoods() {
    for (int seed = 0; seed < SYSTEMS / 4; seed++) {
      RandomSystem system = new RandomSystem(seed);
      LinearGaussian all = LinearGaussian.of(system.graph);
      double whole = likelihood(all).value(marginalPoint(all, system));
      List<Innovation> errors = all.leaveOneOut().apply(system.point);
      assertEquals(system.graph.observations().size(), errors.size());
      for (Innovation error : List.of(errors.get(0), errors.get(errors.size() / 2))) {
        LinearGaussian rest =
            LinearGaussian.of(system.graph.holdingOut(error.observation()::equals));
        assertClose(
            whole - likelihood(rest).value(marginalPoint(rest, system)), error.logDensity(), seed);
        assertClose(
            error.logDensity(), rest.heldOut().apply(system.point).get(0).logDensity(), seed);
      }
    }
  }

  @Test
  void gradientMatchesFiniteDifferences() {
    for (int seed = 0; seed < SYSTEMS; seed++) {
      RandomSystem system = new RandomSystem(seed);
      LinearGaussian model = LinearGaussian.of(system.graph);
      Evaluator likelihood = likelihood(model);
      double[] point = marginalPoint(model, system);
      double[] gradient = new double[point.length];
      likelihood.gradient(point, gradient);
      for (int i = 0; i < point.length; i++) {
        double[] moved = point.clone();
        moved[i] += 1e-5;
        double above = likelihood.value(moved);
        moved[i] -= 2e-5;
        double slope = (above - likelihood.value(moved)) / 2e-5;
        assertEquals(slope, gradient[i], 1e-4 * (1 + Math.abs(slope)), "seed " + seed);
      }
    }
  }

  /** About 1,000 comparisons at five standard errors: a false alarm for one seed in 1,000. */
  @Test
  void simulationSmootherDrawsFromTheConditional() {
    int draws = 3000;
    for (int seed = 0; seed < 10; seed++) {
      RandomSystem system = new RandomSystem(seed);
      LinearGaussian model = LinearGaussian.of(system.graph);
      List<Expr> values = withContrast(system);
      List<Moments> exact = model.smoothed(system.point, values);
      Evaluator evaluator = Evaluator.of(system.graph, values);
      Completer completer = model.completer();
      Rng random = Rng.of(seed);
      double[] point = new double[system.graph.size()];
      double[] sums = new double[values.size()];
      double[] squares = new double[values.size()];
      for (int draw = 0; draw < draws; draw++) {
        completer.complete(marginalPoint(model, system), point, random);
        double[] drawn = evaluator.evaluate(point);
        for (int i = 0; i < drawn.length; i++) {
          sums[i] += (drawn[i] - exact.get(i).mean()) / draws;
          squares[i] += Math.pow(drawn[i] - exact.get(i).mean(), 2) / draws;
        }
      }
      for (int i = 0; i < sums.length; i++) {
        double variance = exact.get(i).variance();
        assertTrue(Math.abs(sums[i]) < 1e-7 + 5 * Math.sqrt(variance / draws), "seed " + seed);
        assertEquals(
            variance, squares[i], 1e-9 + 5 * variance * Math.sqrt(2.0 / draws), "seed " + seed);
      }
    }
  }

  /** The states, and a difference between years, whose variance needs their covariance. */
  private static List<Expr> withContrast(RandomSystem system) {
    List<Expr> values = new ArrayList<>(system.states);
    values.add(values.get(0).minus(values.get(values.size() / 2)));
    return values;
  }

  private static double year(RandomSystem system, Observation observation) {
    return system.observationYears.get(observation.index());
  }

  private static Evaluator likelihood(LinearGaussian model) {
    Graph marginal = model.marginal();
    return Evaluator.of(marginal, marginal.logLikelihood());
  }

  private static double[] marginalPoint(LinearGaussian model, RandomSystem system) {
    return model.kept().stream().mapToDouble(v -> system.point[v.index()]).toArray();
  }

  private static void assertMoments(List<Moments> expected, List<Moments> actual, int seed) {
    assertEquals(expected.size(), actual.size());
    for (int i = 0; i < expected.size(); i++) {
      assertClose(expected.get(i).mean(), actual.get(i).mean(), seed);
      assertClose(expected.get(i).variance(), actual.get(i).variance(), seed);
    }
  }

  private static void assertClose(double expected, double actual, int seed) {
    assertEquals(expected, actual, 1e-8 * (1 + Math.abs(expected)), "seed " + seed);
  }
}
