package org.otolith.testkit;

import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EClass;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.sampler.Chain;
import org.otolith.core.sampler.ChainSampler;
import org.otolith.core.sampler.Ensemble;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.core.stats.DrawSummary;
import org.otolith.core.stats.Summariser;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Variable;
import org.otolith.spec.Metamodel;
import org.otolith.spec.Settings;

/** A sampler on a conjugate model with a bounded variable and a correlated pair. */
record SamplerCheck(ChainSampler sampler, Settings settings) implements SamplerContext {
  private static final int DRAWS = 2_000;
  private static final double[] MEANS = {5 / 2.0, 1, 2};
  private static final double[] SDS = {Math.sqrt(5) / 2, Math.sqrt(2 / 3.0), Math.sqrt(2 / 3.0)};

  static SamplerCheck of(Plugins plugins, String id) {
    Contribution contribution = plugins.get(ExtensionPoint.SAMPLERS, id);
    EClass keys =
        contribution.settingsClass().orElse((EClass) Metamodel.core().getEClassifier("Sampler"));
    return new SamplerCheck(contribution.create(ChainSampler.class), Settings.defaults(keys));
  }

  private static Graph graph() {
    var graph = new GraphBuilder();
    graph.observe("count", 3, poisson(graph.parameter("rate", gamma(2, 1))));
    Expr level = graph.state("level", normal(graph.parameter("mean", normal(0, 1)), Expr.ONE));
    graph.observe("measure", 3, normal(level, Expr.ONE));
    return graph.build();
  }

  List<String> faults() {
    Graph graph = graph();
    Ensemble ensemble = sampler.start(graph, this, null);
    boolean warming = true;
    while (warming) {
      warming = ensemble.warmUp();
    }
    double[][][] draws = new double[chains()][][];
    Arrays.setAll(draws, index -> draw(ensemble, ensemble.chain(index, null), DRAWS));
    List<String> faults = new ArrayList<>();
    for (Variable variable : graph.variables()) {
      int i = variable.index();
      DrawSummary found = Summariser.of(draws[0][i], draws[1][i]);
      if (!(found.essBulk() >= 50
          && Math.abs(found.mean() - MEANS[i]) <= 5 * found.mcseMean()
          && Math.abs(Math.log(found.sd() / SDS[i])) <= 5 / Math.sqrt(found.essBulk()))) {
        faults.add(
            variable.name() + " should have mean " + MEANS[i] + " and sd " + SDS[i] + ": " + found);
      }
    }
    if (Arrays.deepEquals(draws[0], draws[1])) {
      faults.add("two chains give the same draws");
    }
    Chain unbroken = ensemble.chain(0, null);
    draw(ensemble, unbroken, 5);
    Chain resumed =
        sampler.start(graph, this, ensemble.checkpoint()).chain(0, unbroken.checkpoint());
    if (!Arrays.deepEquals(draw(ensemble, unbroken, 20), draw(ensemble, resumed, 20))) {
      faults.add("a chain that goes on from its checkpoint gives other draws");
    }
    return faults;
  }

  private static double[][] draw(Ensemble ensemble, Chain chain, int count) {
    double[][] byVariable = new double[MEANS.length][count];
    double[] values = new double[MEANS.length];
    for (int draw = 0; draw < count; draw++) {
      chain.next(values, new double[ensemble.statistics().size()]);
      for (int i = 0; i < values.length; i++) {
        byVariable[i][draw] = values[i];
      }
    }
    return byVariable;
  }

  @Override
  public long seed() {
    return 5;
  }

  @Override
  public int chains() {
    return 2;
  }

  @Override
  public OptionalInt warmup() {
    return OptionalInt.empty();
  }

  @Override
  public List<double[]> warmStarts() {
    return List.of();
  }

  @Override
  public void parallel(int jobs, IntConsumer job) {
    IntStream.range(0, jobs).forEach(job);
  }

  @Override
  public boolean cancelled() {
    return false;
  }

  @Override
  public void warn(String message) {}
}
