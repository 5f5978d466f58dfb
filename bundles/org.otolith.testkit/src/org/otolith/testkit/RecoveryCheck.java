package org.otolith.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.model.Prior;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
import org.otolith.graph.Predictive;
import org.otolith.graph.Rng;

/** Whether a fit to simulated observations finds the values that they were simulated from. */
final class RecoveryCheck {
  private static final double STRETCH = 2.5;

  private final Run original;
  private final Run refit;
  private final double[] truth;

  RecoveryCheck(FitRequest request) {
    original = fit(request, "original");
    Graph graph = original.model().graph();
    double[] point = original.draws().points(graph, 1).get(0);
    truth = Evaluator.reported(graph).evaluate(point);
    Predictive predictive = Predictive.of(graph, graph.observations());
    predictive.moveTo(point);
    List<Double> simulated = Arrays.stream(predictive.sample(Rng.of(3))).boxed().toList();
    refit = fit(request.withOptions(request.options().withObservedValues(simulated)), "simulated");
  }

  private static Run fit(FitRequest request, String name) {
    FitRequest seeded = request.withSeed(request.seed().orElse(1)).withoutCsvDraws();
    return Fits.fit(seeded.withFolder(request.folder().resolve(name)), Monitor.NONE);
  }

  Run original() {
    return original;
  }

  List<String> faults() {
    Set<String> parameters =
        original.model().parameters().stream()
            .flatMap(parameter -> parameter.priors().stream())
            .map(Prior::name)
            .collect(Collectors.toSet());
    List<String> faults = new ArrayList<>(misses(parameters, true));
    faults.addAll(misses(parameters, false));
    if (!refit.isSampled() && !refit.isEstimated()) {
      faults.add("the fit to simulated data gave no results");
    }
    return faults;
  }

  /** The misses among the parameters, or among the rest, if they are more than one in ten. */
  private List<String> misses(Set<String> parameters, boolean among) {
    List<String> misses = new ArrayList<>();
    int judged = 0;
    for (int i = 0; i < truth.length; i++) {
      String name = original.model().graph().reported().get(i).name();
      // An estimate on a boundary has no interval.
      var band = refit.band(name).filter(b -> b.upper() > b.lower());
      if (parameters.contains(name) == among && band.isPresent()) {
        judged++;
        if (!covers(band.get(), truth[i])) {
          misses.add(name + " was " + truth[i] + ", but the fit found " + band.get());
        }
      }
    }
    return 10 * misses.size() > judged ? misses : List.of();
  }

  private static boolean covers(Band band, double value) {
    double reach = Math.max(band.upper() - band.centre(), band.centre() - band.lower());
    return Math.abs(value - band.centre()) <= STRETCH * reach;
  }
}
