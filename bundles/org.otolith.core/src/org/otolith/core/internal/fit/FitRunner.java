package org.otolith.core.internal.fit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.otolith.core.internal.run.FitResult;
import org.otolith.core.internal.run.RunWriter;
import org.otolith.core.internal.sampling.FitContext;
import org.otolith.core.internal.sampling.InstalledSamplers;
import org.otolith.core.internal.sampling.SampledFit;
import org.otolith.core.internal.sampling.StoppingCondition;
import org.otolith.core.model.Model;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Recipe;
import org.otolith.core.sampler.ChainSampler;
import org.otolith.core.sampler.Estimator;
import org.otolith.core.sampler.SamplerPlugin;
import org.otolith.core.task.Execution;

/** Takes a run from wherever it stands to its end, by its sampler, and records how that went. */
public final class FitRunner {
  private final Function<String, StoppingCondition> stoppingRules;

  /** Takes the way to find the stopping rule that a run names. */
  public FitRunner(Function<String, StoppingCondition> stoppingRules) {
    this.stoppingRules = stoppingRules;
  }

  /**
   * Runs an incomplete fit to its end, or until it is cancelled. An error is recorded, and thrown.
   */
  public void finish(RunWriter run, Supplier<Model> model, Execution execution, Monitor monitor)
      throws IOException {
    try {
      Recipe recipe = run.record().info().recipe();
      run.recordResult(
          fit(run, new FitContext(run.files(), recipe, model.get(), execution, monitor)));
    } catch (UncheckedIOException e) {
      throw new IOException(e);
    } catch (RuntimeException failure) {
      if (!(failure instanceof CancellationException && monitor.cancelled())) {
        run.recordFailure(failure);
        throw failure;
      }
    }
  }

  private FitResult fit(RunWriter run, FitContext context) throws IOException {
    SamplerPlugin sampler = InstalledSamplers.create(run.record().info().sampler());
    if (sampler instanceof ChainSampler chains) {
      return new SampledFit(context, run, chains, run.record().stoppingRule().map(stoppingRules))
          .run();
    }
    return EstimatedFit.run(context, (Estimator) sampler);
  }
}
