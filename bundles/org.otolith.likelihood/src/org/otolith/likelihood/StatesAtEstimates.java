package org.otolith.likelihood;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.otolith.core.run.Run;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.marginal.laplace.LaplaceMarginalisation;

/**
 * Draws of a Laplace fit's states with its parameters held at their estimates. Residuals need
 * these: in a run's own draws, a poorly determined parameter can carry the states far from the
 * data.
 */
public final class StatesAtEstimates {
  private StatesAtEstimates() {}

  /** So many points of the run's graph; empty if it has no random effects, or they have no mode. */
  public static Optional<List<double[]>> draw(Run run, int count, RandomGenerator random) {
    Optional<double[]> point = run.bestPoint();
    if (point.isEmpty() || !UnknownRoles.areDeclaredBy(run.model().sampler())) {
      return Optional.empty();
    }
    Graph graph = new UnknownRoles(run.model()).graph();
    if (graph.informed().stream()
        .noneMatch(i -> graph.variables().get(i).role() == Variable.Role.STATE)) {
      return Optional.empty();
    }
    LaplaceMarginalisation model = new LaplaceMarginalisation(graph);
    model.prefer(point.get());
    double[] estimates = model.restrict(point.get());
    model.suitDrawsAt(estimates);
    BiFunction<double[], RandomGenerator, double[]> completer = model.positionCompleter();
    return model
        .statesAt(estimates)
        .map(
            states ->
                Stream.generate(() -> completer.apply(states.draw(random), random))
                    .limit(count)
                    .toList());
  }
}
