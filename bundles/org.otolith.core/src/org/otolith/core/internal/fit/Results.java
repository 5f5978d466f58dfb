package org.otolith.core.internal.fit;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.core.internal.run.DrawsCsv;
import org.otolith.core.internal.run.RunFiles;
import org.otolith.core.internal.run.RunJson;
import org.otolith.core.internal.run.StoredDraws;
import org.otolith.core.internal.run.SummaryFile;
import org.otolith.core.run.Convergence;
import org.otolith.core.run.Progress;
import org.otolith.core.run.Status;
import org.otolith.core.run.Verdict;
import org.otolith.core.sampler.Ensemble;
import org.otolith.core.stats.DrawSummary;

/** Writes what a sampled run shows its user. {@code run.json} goes last, and makes it count. */
final class Results {
  /** The key of {@code run.json} that is false for a run without {@code draws/}. */
  static final String CSV_KEY = "csv_draws";

  private Results() {}

  static void saveFinished(
      Job job, RunJson json, Summaries summaries, WarmUp warmUp, List<String> unmet)
      throws IOException {
    writeFiles(job, json, summaries, warmUp);
    Verdict verdict = new Judge(job, summaries).verdict(unmet, job.warnings());
    json.setVerdict(
        verdict.failures().isEmpty() ? Status.CONVERGED : Status.NOT_CONVERGED, verdict);
    json.save();
  }

  static void saveUnfinished(Job job, RunJson json, Summaries summaries, WarmUp warmUp)
      throws IOException {
    writeFiles(job, json, summaries, warmUp);
    json.setIncomplete();
    json.save();
  }

  /** Removes the results of draws that are about to be replaced. */
  static void discard(RunFiles files, RunJson json) throws IOException {
    if (json.info().drawsPerChain() > 0) {
      json.clearResults();
      json.save();
    }
    RunFiles.delete(files.summary());
    RunFiles.delete(files.csvFolder());
    RunFiles.delete(files.report());
  }

  private static void writeFiles(Job job, RunJson json, Summaries summaries, WarmUp warmUp)
      throws IOException {
    job.progress(Progress.Phase.SAVING, 0, "");
    StoredDraws draws = summaries.draws();
    Map<String, DrawSummary> all = summaries.all();
    job.monitor.checked(Convergence.of(all));
    RunFiles.delete(job.files.report());
    SummaryFile.writeSampled(job.files, all);
    if (json.text(CSV_KEY).isEmpty()) {
      job.parallel(job.chains(), chain -> DrawsCsv.write(job.files, draws, chain));
    }
    json.put("draws_per_chain", draws.perChain());
    json.put("divergences", draws.total(Ensemble.DIVERGENT));
    json.put("gradients", draws.total(Ensemble.GRADIENTS));
    json.put("tuning", new TreeMap<>(warmUp.ensemble().details()));
    job.progress(Progress.Phase.SAVING, 1, "");
  }
}
