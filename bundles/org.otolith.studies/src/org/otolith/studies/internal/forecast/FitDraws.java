package org.otolith.studies.internal.forecast;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.fit.Fits;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.Estimator;
import org.otolith.core.sampler.SamplerPlugin;
import org.otolith.core.sampler.Uncertainty;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;

/** Draws of a fit, as many as a forecast needs, as points of the fitted graph. */
public final class FitDraws {
  private final Run run;
  private final Graph graph;
  private final Optional<Uncertainty> uncertainty;

  public FitDraws(Run run, long seed) {
    this.run = run;
    graph = run.model().graph();
    uncertainty =
        run.bestPoint()
            .flatMap(
                best ->
                    Fits.samplerOf(run.model()).create(SamplerPlugin.class)
                            instanceof Estimator estimator
                        ? estimator.uncertainty(run.model(), best, seed)
                        : Optional.<Uncertainty>empty());
  }

  /** Visits about so many points. Stored draws are visited several times each if they are fewer. */
  void forEach(int wanted, ObjIntConsumer<double[]> visitor) {
    if (uncertainty.isPresent()) {
      IntStream.range(0, wanted)
          .forEach(number -> visitor.accept(uncertainty.get().draw(), number));
      return;
    }
    int repeats = count(wanted) / run.draws().pointCount(wanted);
    run.draws()
        .forEachPoint(
            graph,
            wanted,
            (point, number) ->
                IntStream.range(0, repeats)
                    .forEach(k -> visitor.accept(point, number * repeats + k)));
  }

  /** How many points {@link #forEach} visits. */
  int count(int wanted) {
    int stored = run.draws().pointCount(wanted);
    return uncertainty.isPresent() ? wanted : stored * Math.max(1, wanted / stored);
  }

  List<Uncertainty.FlatStep> flatSteps() {
    return uncertainty.map(Uncertainty::flatSteps).orElse(List.of());
  }

  /** The parameters on which no datum depends. Maximum likelihood has no value for them. */
  Set<String> unestimated() {
    BitSet informed = graph.informed();
    return graph.variables().stream()
        .filter(
            v ->
                run.isEstimated()
                    && v.role() == Variable.Role.PARAMETER
                    && !informed.get(v.index())
                    && v.distribution().isConstant())
        .map(Variable::name)
        .collect(Collectors.toSet());
  }
}
