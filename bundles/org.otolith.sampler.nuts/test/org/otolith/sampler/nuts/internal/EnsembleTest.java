package org.otolith.sampler.nuts.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.poisson;
import static org.otolith.graph.Functions.exp;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.sampler.Chain;
import org.otolith.core.sampler.Ensemble;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Variable;

class EnsembleTest {
  private static Graph counts(int years) {
    GraphBuilder model = new GraphBuilder();
    Variable sd = model.parameter("sd", gamma(2, 4));
    Random random = new Random(1);
    Expr state = model.state("first", normal(2, 1));
    for (int t = 0; t < years; t++) {
      state = model.state("x" + t, normal(state.times(0.5).plus(1), sd));
      model.observe("y" + t, random.nextInt(16), poisson(exp(state)));
    }
    return model.build();
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 820})
  void aRunRestoredAfterEveryStepHasTheSameDraws(int years) {
    Graph graph = counts(years);
    Sampled.Context context = new Sampled.Context(7, 2, OptionalInt.of(130), List.of());
    Sampled unbroken = new Sampled(graph, 3, context, Sampled.SAMPLING_STATES);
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
  @ValueSource(ints = {0, 1, 9, 77, 1000})
  void aChosenWarmupIsKeptTo(int length) {
    Sampled.Context context = new Sampled.Context(1, 1, OptionalInt.of(length), List.of());
    assertEquals(
        length,
        new Sampled(counts(5), 2, context, Sampled.SAMPLING_STATES).details.get("warmup_draws"));
  }

  @Test
  void retuningShortensTheStepUntilItGivesUp() {
    Ensemble ensemble =
        new NutsEnsemble(counts(30), new Sampled.Context(1), Sampled.SAMPLING_STATES, null);
    List<Double> steps = new ArrayList<>();
    do {
      while (ensemble.warmUp()) {
        assertTrue(ensemble.warmupProgress() < 1);
      }
      steps.add((Double) ensemble.details().get("step_size"));
    } while (ensemble.retune());
    assertEquals(4, steps.size());
    assertTrue(steps.get(3) < 0.6 * steps.get(0), steps.toString());
  }

  @Test
  void aWarmStartWithGapsGivesTheSamePosterior() {
    Graph graph = counts(20);
    Sampled cold = new Sampled(graph, 4000);
    List<double[]> warm = Stream.of(cold.points[0]).limit(8).map(double[]::clone).toList();
    warm.forEach(point -> point[point.length - 1] = Double.NaN);
    Sampled.Context context = new Sampled.Context(3, 4, OptionalInt.empty(), warm);
    Variable sd = graph.variables().get(0);
    new Sampled(graph, 500, context, Sampled.SAMPLING_STATES)
        .assertMean(cold.summary(sd).mean(), sd);
  }
}
