package org.otolith.core.internal.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.core.internal.run.ChainWriter;
import org.otolith.core.internal.run.Columns;
import org.otolith.core.internal.run.PointFile;
import org.otolith.core.internal.run.RunJson;
import org.otolith.core.internal.run.SummaryFile;
import org.otolith.core.run.Progress;
import org.otolith.core.run.Status;
import org.otolith.core.run.Verdict;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.sampler.Estimator;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;

/** A maximum-likelihood run. It takes seconds, so one that was stopped is simply done again. */
final class EstimatedFit {
  /** Enough for the checks and bands, and cheap beside the fit itself. */
  private static final int DRAWS = 400;

  private EstimatedFit() {}

  static void run(Job job, RunJson json, Estimator estimator) throws IOException {
    if (job.recipe.draws().isPresent() || job.recipe.warmup().isPresent()) {
      job.monitor.problem(
          Problem.note(
              Location.NONE, "draws and warm-up have no effect on a maximum-likelihood fit"));
    }
    job.progress(Progress.Phase.ESTIMATING, 0, "");
    Estimate estimate = estimator.estimate(job.model, job);
    job.requireUninterrupted();
    job.progress(Progress.Phase.SAVING, 0, "");
    storeDraws(job, estimate);
    PointFile.write(job.files.bestPoint(), List.of(estimate.point()));
    SummaryFile.writeEstimates(job.files, estimate.rows());
    json.setOptimum(estimate.optimum());
    json.put("draws_per_chain", DRAWS);
    List<String> notes = new ArrayList<>(estimate.notes());
    notes.addAll(job.warnings());
    if (estimate.failures().isEmpty()) {
      String headline =
          Wording.format(
              "Converged: %d of %s reached the best likelihood.",
              estimate.optimum().startsAtBest(),
              Numbers.count(estimate.optimum().starts(), "start"));
      json.setVerdict(Status.CONVERGED, new Verdict(headline, List.of(), List.of(), notes));
    } else {
      String headline = "Not converged: do not rely on these results.";
      List<String> advice = List.of("Try a model with fewer parameters.");
      json.setVerdict(
          Status.NOT_CONVERGED, new Verdict(headline, estimate.failures(), advice, notes));
    }
    json.save();
    job.progress(Progress.Phase.SAVING, 1, "");
  }

  private static void storeDraws(Job job, Estimate estimate) throws IOException {
    Graph graph = job.model.graph();
    Columns columns = Columns.of(graph, List.of());
    columns.write(job.files);
    Evaluator reported = Evaluator.reported(graph);
    double[] values = new double[reported.size()];
    try (ChainWriter writer = new ChainWriter(job.files.blocks(0), columns.count())) {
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
