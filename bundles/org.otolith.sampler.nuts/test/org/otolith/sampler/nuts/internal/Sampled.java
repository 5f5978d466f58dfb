package org.otolith.sampler.nuts.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.sampler.Chain;
import org.otolith.core.sampler.Ensemble;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.core.stats.DrawSummary;
import org.otolith.core.stats.Summariser;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.sampler.nuts.internal.warmup.NutsOptions;
import org.otolith.spec.Settings;

/** A graph's draws, taken without the rest of the platform. */
final class Sampled {
  record Context(
      long seed,
      int chains,
      OptionalInt warmup,
      List<double[]> warmStarts,
      Consumer<String> warnings)
      implements SamplerContext {
    /** A context in which any warning fails the test. */
    Context(long seed, int chains, OptionalInt warmup, List<double[]> warmStarts) {
      this(
          seed,
          chains,
          warmup,
          warmStarts,
          message -> {
            throw new AssertionError(message);
          });
    }

    Context(long seed) {
      this(seed, 4, OptionalInt.empty(), List.of());
    }

    @Override
    public Settings settings() {
      throw new UnsupportedOperationException();
    }

    /** Last to first, so that nothing can rely on the order. */
    @Override
    public void parallel(int jobs, IntConsumer job) {
      IntStream.range(0, jobs).forEach(k -> job.accept(jobs - 1 - k));
    }

    @Override
    public boolean cancelled() {
      return false;
    }

    @Override
    public void warn(String message) {
      warnings.accept(message);
    }
  }

  static final NutsOptions SAMPLING_STATES = new NutsOptions(0.8, 10, false);

  final Graph graph;
  final double[][][] points;
  final Map<String, Object> details;
  final List<String> failures;
  int divergences;
  double gradientsPerDraw;

  Sampled(Graph graph, int draws) {
    this(graph, draws, new Context(1), SAMPLING_STATES);
  }

  Sampled(Graph graph, int draws, Context context, NutsOptions options) {
    this.graph = graph;
    Ensemble ensemble = new NutsEnsemble(graph, context, options, null);
    while (ensemble.warmUp()) {
      assertTrue(ensemble.warmupProgress() <= 1);
    }
    details = ensemble.details();
    failures = ensemble.failures();
    points = new double[context.chains()][draws][graph.size()];
    double[] statistics = new double[ensemble.statistics().size()];
    for (int c = 0; c < points.length; c++) {
      Chain chain = ensemble.chain(c, null);
      for (double[] point : points[c]) {
        chain.next(point, statistics);
        divergences += (int) statistics[ensemble.statistics().indexOf(Ensemble.DIVERGENT)];
        gradientsPerDraw +=
            statistics[ensemble.statistics().indexOf(Ensemble.GRADIENTS)] / draws / points.length;
      }
    }
  }

  DrawSummary summary(Expr value) {
    Evaluator evaluator = Evaluator.of(graph, value);
    return Summariser.of(
        Stream.of(points)
            .map(chain -> Stream.of(chain).mapToDouble(evaluator::value).toArray())
            .toArray(double[][]::new));
  }

  /** Fails by chance about once in 16,000 calls; the least ESS keeps it from passing on noise. */
  void assertMean(double expected, Expr value) {
    DrawSummary summary = summary(value);
    assertTrue(summary.essBulk() > points.length * points[0].length / 15.0, value + ": " + summary);
    assertEquals(expected, summary.mean(), 4 * summary.mcseMean(), value + ": " + summary);
  }

  void assertMoments(double mean, double sd, Expr value) {
    assertMean(mean, value);
    assertMean(sd * sd, value.minus(mean).squared());
  }
}
