package org.otolith.core.internal.fit;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.otolith.core.internal.run.InputCopies;
import org.otolith.core.internal.run.NewRun;
import org.otolith.core.internal.run.RunRecord;
import org.otolith.core.internal.run.RunWriter;
import org.otolith.core.internal.sampling.InstalledSamplers;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.model.Model;
import org.otolith.core.run.Run;

/** A fit that is ready to begin: its model is built and its inputs read, but nothing is written. */
public final class FitPlan {
  /** Enough points to give each chain its own, and to show the posterior's spread. */
  private static final int WARM_STARTS = 64;

  private final FitOptions options;
  private final Model model;
  private final NewRun run;

  /**
   * Plans a fit.
   *
   * @throws InputException if anything is wrong with the options, the specification or the tables
   */
  public FitPlan(FitOptions options) {
    this.options = options;
    model = options.model();
    InputCopies inputs = InputCopies.of(options.specification, model);
    run =
        new NewRun(
            new RunFiles(options.folder),
            model.title(),
            InstalledSamplers.of(model).id(),
            options.recipe(model.sampler()),
            options.stoppingRule,
            options.csvDraws,
            SoftwareVersions.of(model),
            inputs);
  }

  /** The model that will be fitted. */
  public Model model() {
    return model;
  }

  RunFiles files() {
    return run.files();
  }

  /** The record of this very fit, finished or not, if its folder already holds it. */
  Optional<RunRecord> earlierRecord() {
    return !options.overwrite && Run.isRun(options.folder)
        ? Optional.of(RunRecord.read(run.files()))
            .filter(stored -> stored.isSameFit(run, StoppingRuleIds::of))
        : Optional.empty();
  }

  /** Makes the run folder. */
  public RunWriter begin() throws IOException {
    List<double[]> warmStarts =
        options
            .warmStart
            .filter(earlier -> earlier.info().drawsPerChain() > 0)
            .map(earlier -> earlier.draws().points(model.graph(), WARM_STARTS))
            .orElse(List.of());
    return RunWriter.create(run, warmStarts, options.overwrite);
  }
}
