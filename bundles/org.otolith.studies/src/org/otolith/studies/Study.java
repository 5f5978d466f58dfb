package org.otolith.studies;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.otolith.core.figure.Finding;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Status;
import org.otolith.core.task.Execution;

/**
 * Runs a study in a folder. Its fits are independent tasks, kept under {@code fits/} as they
 * finish, so the same call with the same folder resumes it. Mistakes in the input are thrown as
 * {@link InputException}.
 *
 * @param folder a folder that is new, empty, or holds a study of the same kind
 * @param overwrite whether what the folder holds may be replaced where it is not the same study's
 * @param execution where the fits run
 * @param monitor watches the study, and can stop it
 */
public record Study(Path folder, boolean overwrite, Execution execution, Monitor monitor) {
  /** Scores models by how well they predict the same held-out data. Writes {@code scores.csv}. */
  public StudyResult crossValidate(List<Subject> subjects, Folds folds) {
    return run(
        "Cross-validation", subjects, (work, all) -> new CrossValidation(work, all, folds).run());
  }

  /** Refits without each of the last years. Writes {@code rho.csv} and {@code peels.csv}. */
  public StudyResult retrospective(Subject subject, int years) {
    return run(
        "Retrospective",
        List.of(subject),
        (work, all) -> new Retrospective(work, all.get(0)).run(years));
  }

  /**
   * Refits with other values of keys, one change at a time. Writes {@code sensitivity.csv}.
   *
   * @param variations each of the form {@code KEY=A,B,...}
   */
  public StudyResult sensitivity(Subject subject, List<String> variations) {
    return run(
        "Sensitivity",
        List.of(subject),
        (work, all) -> new Sensitivity(work, all.get(0)).run(variations));
  }

  /**
   * Simulates data and refits them: for bias and coverage or, from the prior, for simulation-based
   * calibration. Writes {@code recovery.csv} or {@code calibration.csv}, and {@code
   * replicates.csv}.
   */
  public StudyResult recover(Subject subject, int replicates, Simulation simulation) {
    String kind = simulation.truth() == Simulation.Truth.PRIOR ? "Calibration" : "Recovery";
    return run(
        kind,
        List.of(subject),
        (work, all) -> new Recovery(work, all.get(0), simulation).run(replicates));
  }

  /**
   * Writes a project whose observations are simulated, with the true values in {@code truth.csv}.
   */
  public StudyResult simulate(Subject subject, Simulation simulation) {
    return run(
        "Simulation",
        List.of(subject),
        (work, all) -> new SimulatedProject(work, all.get(0)).write(simulation));
  }

  /**
   * Carries a fit's draws forward with process noise. Writes {@code forecast.csv}.
   *
   * @param scenario for covariates, and for what the model asks, such as {@code F} or {@code
   *     catch}, a value for each year; the last holds from then on
   */
  public StudyResult forecast(Subject subject, int years, Map<String, List<Double>> scenario) {
    return forecast(subject, ForecastOptions.of(years).withScenario(scenario));
  }

  /**
   * Carries a fit's draws forward with process noise. Writes {@code forecast.csv}.
   *
   * @since 1.1
   */
  public StudyResult forecast(Subject subject, ForecastOptions options) {
    return run(
        "Forecast", List.of(subject), (work, all) -> new Forecast(work, all.get(0), options).run());
  }

  /**
   * Profiles the likelihood of a maximum-likelihood fit in one parameter. Writes {@code
   * profile.csv} and {@code interval.csv}.
   *
   * @since 1.1
   */
  public StudyResult profile(Subject subject, String parameter) {
    return run(
        "Profile",
        List.of(subject),
        (work, all) -> new Profile(work, all.get(0), parameter).run(monitor::cancelled));
  }

  private StudyResult run(
      String kind, List<Subject> subjects, BiFunction<StudyFolder, List<Subject>, Finding> body) {
    StudyFolder work = new StudyFolder(this, kind);
    String title =
        kind + ": " + subjects.stream().map(Subject::name).collect(Collectors.joining(", "));
    try {
      Finding conclusion = body.apply(work, work.asBegun(subjects));
      if (work.status != Status.CONVERGED && conclusion.level() != Finding.Level.FAILURE) {
        conclusion =
            Finding.warning("Not every fit converged, so this is in doubt. " + conclusion.text());
      }
      return new StudyResult(title, work.status, conclusion, work.findings, work.exhibits, folder);
    } catch (CancellationException e) {
      Finding stopped =
          Finding.note(
              "Stopped. The finished fits are kept, and the same study in " + folder + " resumes.");
      return new StudyResult(title, Status.INCOMPLETE, stopped, List.of(), List.of(), folder);
    }
  }
}
