package org.otolith.core.internal.fit;

import java.io.IOException;
import java.util.List;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.core.internal.convergence.Wording;
import org.otolith.core.internal.run.FitResult;
import org.otolith.core.internal.sampling.FitContext;
import org.otolith.core.internal.store.ChainWriter;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.internal.store.PointFile;
import org.otolith.core.internal.store.SummaryFile;
import org.otolith.core.run.Progress;
import org.otolith.core.run.Verdict;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.sampler.Estimator;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;

/** A maximum-likelihood run. It takes seconds, so one that was stopped is simply done again. */
public final class EstimatedFit {
  /** Enough for the checks and bands, and cheap beside the fit itself. */
  private static final int DRAWS = 400;

  private EstimatedFit() {}

  /** Maximises the likelihood, and writes the summary and the draws. */
  public static FitResult.Estimated run(FitContext context, Estimator estimator)
      throws IOException {
    if (context.recipe().draws().isPresent() || context.recipe().warmup().isPresent()) {
      context
          .monitor()
          .problem(
              Problem.note(
                  Location.NONE, "draws and warm-up have no effect on a maximum-likelihood fit"));
    }
    context.progress(Progress.Phase.ESTIMATING, 0, "");
    Estimate estimate = estimator.estimate(context.model(), context);
    context.requireUninterrupted();
    context.progress(Progress.Phase.SAVING, 0, "");
    storeDraws(context, estimate);
    PointFile.write(context.files().bestPoint(), List.of(estimate.point()));
    SummaryFile.writeEstimates(context.files(), estimate.rows());
    context.progress(Progress.Phase.SAVING, 1, "");
    return new FitResult.Estimated(
        verdict(estimate, context.warnings()), estimate.optimum(), DRAWS, estimate.details());
  }

  private static Verdict verdict(Estimate estimate, List<String> warnings) {
    List<String> notes = estimate.notes();
    if (!estimate.failures().isEmpty()) {
      List<String> advice =
          estimate.advice().isEmpty()
              ? List.of("Try a model with fewer parameters.")
              : estimate.advice();
      return new Verdict(
          "Not converged: do not rely on these results.",
          estimate.failures(),
          advice,
          notes,
          warnings);
    }
    String headline =
        Wording.format(
            "Converged: %d of %s reached the best likelihood.",
            estimate.optimum().startsAtBest(), Numbers.count(estimate.optimum().starts(), "start"));
    return new Verdict(headline, List.of(), List.of(), notes, warnings);
  }

  private static void storeDraws(FitContext context, Estimate estimate) throws IOException {
    Graph graph = context.model().graph();
    DrawColumns columns = DrawColumns.of(graph, List.of());
    columns.write(context.files());
    Evaluator reported = Evaluator.reported(graph);
    double[] values = new double[reported.size()];
    try (ChainWriter writer = new ChainWriter(context.files().blocks(0), columns.count())) {
      for (int draw = 0; draw < DRAWS; draw++) {
        double[] point = estimate.draws().apply(draw);
        reported.evaluate(point, values);
        columns.fill(writer.row(), values, new double[0], point);
        writer.append();
      }
      writer.flush();
    }
  }
}
