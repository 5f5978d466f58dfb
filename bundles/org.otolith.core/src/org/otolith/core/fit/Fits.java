package org.otolith.core.fit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.base.Release;
import org.otolith.core.internal.fit.FitOptions;
import org.otolith.core.internal.fit.FitPlan;
import org.otolith.core.internal.fit.FitRunner;
import org.otolith.core.internal.fit.FitTasks;
import org.otolith.core.internal.fit.SoftwareVersions;
import org.otolith.core.internal.repair.RunRepair;
import org.otolith.core.internal.run.RunWriter;
import org.otolith.core.internal.sampling.ChainTasks;
import org.otolith.core.internal.sampling.InstalledSamplers;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.task.InstalledExecutors;
import org.otolith.core.internal.task.TaskKind;
import org.otolith.core.model.Model;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.sampler.Estimator;
import org.otolith.core.sampler.SamplerPlugin;
import org.otolith.core.task.Execution;
import org.otolith.core.task.Task;

/**
 * Fits models. Each call returns when the work is done or the monitor has cancelled it; a cancelled
 * run is {@link Status#INCOMPLETE}, and keeps what was drawn.
 *
 * <p>Mistakes in the input, and a folder that cannot be written, are thrown as {@link
 * InputException}.
 */
public final class Fits {
  private static final FitRunner RUNNER = new FitRunner(StoppingRules::condition);

  private Fits() {}

  /** The version of Otolith, as runs record it. */
  public static String version() {
    return SoftwareVersions.otolith();
  }

  /** The sampler that would fit a model: the one that it names, or else the default. */
  public static Contribution samplerOf(Model model) {
    return InstalledSamplers.of(model);
  }

  /**
   * A model's warnings and notes, with those of the sampler that would fit it.
   *
   * @throws InputException if the sampler's keys do not suit the model
   * @since 1.1
   */
  public static List<Problem> problemsOf(Model model) {
    List<Problem> problems = new ArrayList<>(model.problems());
    problems.addAll(samplerOf(model).create(SamplerPlugin.class).review(model));
    return problems;
  }

  /** Fits on all of this computer's cores. */
  public static Run fit(FitRequest request, Monitor monitor) {
    return fit(request, Execution.LOCAL, monitor);
  }

  /** Fits one model. */
  public static Run fit(FitRequest request, Execution execution, Monitor monitor) {
    InstalledExecutors.create(execution);
    FitPlan plan = new FitPlan(request.content());
    problemsOf(plan.model()).forEach(monitor::problem);
    try (RunWriter run = plan.begin()) {
      try {
        RUNNER.finish(run, plan::model, execution, monitor);
      } catch (InputException e) {
        run.undoIfUnused();
        throw e;
      }
    } catch (IOException e) {
      throw unwritable(request.folder(), e);
    }
    return Run.open(request.folder(), plan.model());
  }

  /**
   * Opens a run after checking all its files. What is damaged is rebuilt if it can be, with a
   * warning to the monitor; lost draws take as long as they first did. {@link Run#open} changes
   * nothing.
   *
   * @throws InputException naming a file that is damaged and cannot be rebuilt
   * @since 1.1
   */
  public static Run open(Path folder, Monitor monitor) {
    Run run = RunRepair.open(folder, RunRepair.Purpose.READING, Execution.LOCAL, monitor);
    warnIfOutdated(run, monitor);
    return run;
  }

  /**
   * Finishes a run, with the very draws that it would have had without the break. A finished run is
   * returned as it is, unless more draws are asked for. Damaged files are rebuilt first, as by
   * {@link #open}.
   *
   * @param draws the draws that each chain should have in all, to extend a run
   */
  public static Run resume(Path folder, OptionalInt draws, Execution execution, Monitor monitor) {
    RunFiles files = new RunFiles(folder);
    Run before = RunRepair.open(folder, RunRepair.Purpose.RESUMING, execution, monitor);
    warnIfOutdated(before, monitor);
    int present = before.info().drawsPerChain();
    draws.ifPresent(wanted -> requireExtensible(before, wanted));
    if (before.status().isFinished() && draws.orElse(present) == present) {
      return before;
    }
    InstalledExecutors.create(execution);
    try (RunWriter run = RunWriter.open(files)) {
      Model model = before.model();
      if (Files.exists(files.columns())) {
        DrawColumns.of(model.graph(), DrawColumns.read(files).statistics()).requireAsStored(files);
      }
      SoftwareVersions.changedSince(before.info(), model).forEach(monitor::problem);
      run.reopen(draws);
      RUNNER.finish(run, before::model, execution, monitor);
      return Run.open(folder, model);
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  /**
   * Runs the fits of a study as independent tasks, and returns them in order.
   *
   * <p>A folder that already holds the same fit is kept, and finished if need be, so calling this
   * again resumes the study. A fit that ends in an error has {@link Status#FAILED}, and does not
   * stop the others. If cancelled before all folders were prepared, it returns fewer runs.
   */
  public static List<Run> fitAll(List<FitRequest> requests, Execution execution, Monitor monitor) {
    InstalledExecutors.create(execution);
    List<Task> tasks = new ArrayList<>();
    for (FitRequest request : requests) {
      if (!monitor.cancelled()) {
        tasks.add(prepare(request, execution, monitor));
      }
    }
    try {
      new FitTasks(RUNNER).runAll(tasks, execution, monitor);
    } catch (IOException | UncheckedIOException e) {
      throw unwritable(requests.get(0).folder().resolveSibling(""), e);
    }
    return requests.stream().limit(tasks.size()).map(each -> Run.open(each.folder())).toList();
  }

  /** Does a task in this process, as {@code otolith task} does for a cluster's jobs. */
  public static void run(Task task, int threads, Monitor monitor) {
    try {
      TaskKind kind = FitTasks.PART.equals(task.part()) ? new FitTasks(RUNNER) : new ChainTasks();
      kind.run(task, threads, monitor);
    } catch (IOException | UncheckedIOException e) {
      throw unwritable(task.folder(), e);
    }
  }

  private static void warnIfOutdated(Run run, Monitor monitor) {
    if (run.info().recipe().rules() == Release.CURRENT) {
      return;
    }
    Location folder = Location.of(run.folder().toString());
    try {
      run.model().whyOutdated().ifPresent(why -> monitor.problem(Problem.warning(folder, why)));
    } catch (InputException lacksItsPlugins) {
      // The results can be read without the model, and whoever needs it gets this error then.
    }
  }

  private static Task prepare(FitRequest request, Execution execution, Monitor monitor) {
    if (!request.content().overwrite && Run.isRun(request.folder())) {
      RunRepair.open(request.folder(), RunRepair.Purpose.RESUMING, execution, monitor);
    }
    try {
      return FitTasks.prepare(new FitPlan(request.content()));
    } catch (IOException e) {
      throw unwritable(request.folder(), e);
    }
  }

  private static void requireExtensible(Run run, int wanted) {
    Location location = Location.of(run.folder().toString());
    if (InstalledSamplers.create(run.info().sampler()) instanceof Estimator) {
      throw new InputException(location, "a maximum-likelihood run has no draws to add to");
    }
    FitOptions.requireDraws(wanted, run.info().recipe().chains());
    if (wanted < run.info().drawsPerChain()) {
      throw new InputException(
          location,
          "each chain already has "
              + Numbers.count(run.info().drawsPerChain(), "draw")
              + "; --draws counts these too, so give a larger number");
    }
  }

  private static InputException unwritable(Path folder, Exception failure) {
    String remedy =
        Run.isRun(folder)
            ? "once that is mended, `otolith resume` finishes the run"
            : "mend that and give the command again";
    return new InputException(
        Location.of(folder.toString()),
        "cannot write here (" + RunFiles.reason(failure) + "); " + remedy,
        failure);
  }
}
