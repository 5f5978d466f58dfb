package org.otolith.likelihood;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.core.run.Run;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Variable;
import org.otolith.marginal.laplace.OneStepAhead;

/** The one-step-ahead residuals of a maximum-likelihood run whose states no filter can follow. */
public final class LaplaceResiduals {
  private LaplaceResiduals() {}

  /**
   * The residual of each observation by its index, predicted in the order of the years and then of
   * the specification; empty if the run has no random effects, or is too large.
   *
   * @param draw one of the run's draws
   */
  public static Optional<double[]> of(Run run, double[] draw, RandomGenerator random) {
    Optional<double[]> point = run.bestPoint();
    if (point.isEmpty() || !UnknownRoles.areDeclaredBy(run.model().sampler())) {
      return Optional.empty();
    }
    Graph graph = new UnknownRoles(run.model()).graph();
    if (graph.informed().stream()
        .noneMatch(i -> graph.variables().get(i).role() == Variable.Role.STATE)) {
      return Optional.empty();
    }
    int[] years = new int[graph.observations().size()];
    run.model()
        .data()
        .forEach(datum -> years[datum.observation().index()] = datum.year().orElse(0));
    List<Observation> sequence =
        graph.observations().stream()
            .filter(one -> !one.heldOut())
            .sorted(Comparator.comparingInt(one -> years[one.index()]))
            .toList();
    return OneStepAhead.residuals(graph, sequence, point.get(), draw, random);
  }
}
