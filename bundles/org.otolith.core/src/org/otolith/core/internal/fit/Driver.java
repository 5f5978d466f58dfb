package org.otolith.core.internal.fit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.otolith.base.InputException;
import org.otolith.core.internal.run.RunFiles;
import org.otolith.core.internal.run.RunJson;
import org.otolith.core.model.Model;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.RunInfo;
import org.otolith.core.run.Status;
import org.otolith.core.run.Verdict;
import org.otolith.core.sampler.ChainSampler;
import org.otolith.core.sampler.Estimator;
import org.otolith.core.sampler.SamplerPlugin;
import org.otolith.core.task.Execution;

/** Finishes a prepared run whose lock the caller holds, and records how that ended. */
public final class Driver {
  private Driver() {}

  /** Runs the fit to its end, or until it is cancelled. */
  public static void finish(RunFiles files, Model model, Execution execution, Monitor monitor)
      throws IOException {
    RunJson json = RunJson.read(files);
    RunInfo info = json.info();
    if (info.status() != Status.INCOMPLETE) {
      json.setIncomplete();
      json.save();
    }
    Job job = new Job(files, info.recipe(), model, execution, monitor);
    try {
      SamplerPlugin sampler = Installed.sampler(info.sampler());
      if (sampler instanceof ChainSampler chains) {
        new SampledFit(job, json, chains).run();
      } else if (sampler instanceof Estimator estimator) {
        EstimatedFit.run(job, json, estimator);
      }
    } catch (CancellationException e) {
      if (!monitor.cancelled()) {
        throw e;
      }
    } catch (UncheckedIOException e) {
      throw new IOException(e);
    }
  }

  /** Lets a study try again a fit that an error ended. */
  public static void reopenIfFailed(RunFiles files) throws IOException {
    RunJson json = RunJson.read(files);
    if (json.status() == Status.FAILED) {
      json.setIncomplete();
      json.save();
    }
  }

  /** Records that an error ended the fit. It can still be resumed once the cause is mended. */
  public static void recordFailure(RunFiles files, RuntimeException failure) throws IOException {
    String reason = failure instanceof InputException ? failure.getMessage() : failure.toString();
    RunJson json = RunJson.read(files);
    json.setVerdict(
        Status.FAILED,
        new Verdict(
            "Failed: the fit was ended by an error.",
            List.of(String.valueOf(reason)),
            List.of(),
            List.of()));
    json.save();
  }
}
