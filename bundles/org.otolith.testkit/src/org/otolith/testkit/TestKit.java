package org.otolith.testkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.model.Model;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Run;
import org.otolith.graph.Graph;

/**
 * The checks that Otolith's own plug-ins pass. Each throws an {@link AssertionError} that lists
 * what is wrong. They are seeded, and need no OSGi: contributions are found on the class path.
 */
public final class TestKit {
  private static final int FAULTS_SHOWN = 12;

  private TestKit() {}

  /**
   * Checks that each contribution of a bundle loads and has a name and a description, that each of
   * its keys has help text, and that its templates' files are there.
   *
   * @param bundle its symbolic name
   */
  public static void checkHelp(String bundle) {
    require(HelpCheck.faults(Plugins.installed(), bundle));
  }

  /**
   * Checks a graph's gradient against finite differences, and for each family of distributions in
   * it, that simulated values follow the density. A right simulator fails once in 10,000 families.
   */
  public static void checkGraph(Graph graph) {
    var point = new TypicalPoint(graph);
    List<String> faults = new ArrayList<>(GradientCheck.faults(point));
    faults.addAll(SimulatorCheck.faults(point));
    require(faults);
  }

  /**
   * Checks a model's graph as {@link #checkGraph} does, and that the model can be peeled and
   * forecast. This is the check of a process model, observation model or species that it uses.
   */
  public static void checkModel(Model model) {
    checkGraph(model.graph());
    model
        .fittedYears()
        .ifPresent(
            years -> {
              Model peel = model.rebuild(model.options().withLastYear(years.last() - 1));
              if (peel.data().stream().anyMatch(d -> d.year().orElse(0) == years.last())) {
                require(List.of("a peel still sees data from " + years.last()));
              }
              Model forecast = model.rebuild(model.options().withForecast(2, Map.of()));
              if (forecast.graph().reported().size() <= model.graph().reported().size()) {
                require(List.of("a forecast adds nothing; loop over what `model.years` gives"));
              }
            });
  }

  /**
   * Fits a model, simulates new observations from one draw, fits those, and checks that this truth
   * is found again: nine in ten parameters, and of all else that is reported, must lie within 2.5
   * times their intervals. It finds gross faults; {@code otolith recover} measures bias.
   *
   * @param request the fit to repeat; both runs go below its folder
   * @return the first run, for {@link #checkDiagnostics}
   */
  public static Run checkRecovery(FitRequest request) {
    var check = new RecoveryCheck(request);
    require(check.faults());
    return check.original();
  }

  /**
   * Fits a model to its tables as they are and after each change, and checks that the estimates and
   * their errors, or the priors and posteriors, differ only as the change says. The tables must be
   * plain CSV files, and the specification must name no year or label that a change alters.
   *
   * @param request the fit to repeat; all runs go below its folder
   * @since 1.1
   */
  public static void checkInvariance(FitRequest request, DataChange... changes) {
    require(new InvarianceCheck(request, Optional.empty()).faults(List.of(changes)));
  }

  /**
   * As {@link #checkInvariance}, and for a retrospective, a forecast, a sensitivity study and a
   * cross-validation too. After a shift of the years or a shuffle, a simulation and a recovery must
   * also come out the same.
   *
   * @param variation what the sensitivity study varies, as {@code KEY=VALUE}
   * @since 1.1
   */
  public static void checkStudyInvariance(
      FitRequest request, String variation, DataChange... changes) {
    require(new InvarianceCheck(request, Optional.of(variation)).faults(List.of(changes)));
  }

  /** Checks that each diagnostic that applies to a run works, and titles its figures. */
  public static void checkDiagnostics(Run run) {
    require(DiagnosticCheck.faults(Plugins.installed(), run));
  }

  /**
   * Checks that a chain sampler finds a known posterior, and goes on from a checkpoint with the
   * very same draws. An estimator is checked by {@link #checkRecovery}.
   */
  public static void checkSampler(String id) {
    require(SamplerCheck.of(Plugins.installed(), id).faults());
  }

  /**
   * Checks that a reader recognises and reads a sample, and that it meets damaged copies of that
   * with a table or an {@code InputException}, never a crash.
   */
  public static void checkReader(String id, Path sample) {
    require(ReaderCheck.faults(Plugins.installed(), id, sample));
  }

  private static void require(List<String> faults) {
    if (!faults.isEmpty()) {
      int shown = Math.min(faults.size(), FAULTS_SHOWN);
      String more = shown < faults.size() ? "\nand " + (faults.size() - shown) + " more" : "";
      throw new AssertionError(String.join("\n", faults.subList(0, shown)) + more);
    }
  }
}
