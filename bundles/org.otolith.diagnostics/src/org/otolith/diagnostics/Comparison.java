package org.otolith.diagnostics;

import java.util.ArrayList;
import java.util.List;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.diagnostics.internal.compare.ComparedRun;
import org.otolith.diagnostics.internal.compare.DiffuseUnits;
import org.otolith.diagnostics.internal.compare.InformationCriteria;
import org.otolith.diagnostics.internal.compare.LooRanking;
import org.otolith.diagnostics.internal.compare.ObservationMatching;
import org.otolith.diagnostics.internal.compare.Overlays;
import org.otolith.diagnostics.internal.shared.LogDensities;
import org.otolith.diagnostics.internal.shared.Phrases;

/** Sets runs side by side. */
public final class Comparison {

  private Comparison() {}

  /**
   * Findings and tables that rank runs: by AIC and AICc if estimated, by PSIS-LOO if sampled. A run
   * that has not converged is named in a failure, which comes first.
   *
   * @throws InputException if a run has no results, or two were fitted to different data
   */
  public static List<Exhibit> scores(List<Run> runs) {
    List<ComparedRun> candidates = candidates(runs);
    List<int[]> places = ObservationMatching.match(candidates);
    List<Exhibit> exhibits = new ArrayList<>();
    List<String> unfinished = new ArrayList<>();
    List<String> unscored = new ArrayList<>();
    List<ComparedRun> estimated = new ArrayList<>();
    List<DiffuseUnits> units = new ArrayList<>();
    LooRanking sampled = new LooRanking();
    for (int i = 0; i < candidates.size(); i++) {
      ComparedRun candidate = candidates.get(i);
      if (candidate.run().status() != Status.CONVERGED) {
        unfinished.add(candidate.name());
      }
      if (candidate.run().isEstimated()) {
        estimated.add(candidate);
        units.add(new DiffuseUnits(candidate.run(), places.get(i)));
      } else if (LogDensities.canScore(candidate.run())) {
        sampled.add(candidate, places.get(i));
      } else {
        unscored.add(candidate.name());
      }
    }
    if (!unfinished.isEmpty()) {
      exhibits.add(
          Finding.failure(
              Phrases.list(unfinished)
                  + " did not converge, so the ranking is not to be trusted."));
    }
    exhibits.addAll(estimated.isEmpty() ? List.of() : InformationCriteria.of(estimated, units));
    exhibits.addAll(sampled.exhibits());
    if (!unscored.isEmpty()) {
      exhibits.add(
          Finding.warning(
              "Too few draws or observations to score " + Phrases.list(unscored) + "."));
    }
    if (!estimated.isEmpty() && estimated.size() < candidates.size()) {
      exhibits.add(
          Finding.note("AIC and LOO are on different footings: compare runs within one table."));
    }
    return exhibits;
  }

  /**
   * The runs' main quantities over time, overlaid. Their data may differ.
   *
   * @throws InputException if a run has no results
   */
  public static List<Figure> trajectories(List<Run> runs) {
    return Overlays.of(candidates(runs));
  }

  private static List<ComparedRun> candidates(List<Run> runs) {
    if (runs.isEmpty()) {
      throw new IllegalArgumentException("there are no runs to compare");
    }
    for (Run run : runs) {
      if (!run.isSampled() && !run.isEstimated()) {
        throw new InputException(
            Location.of(run.folder().toString()),
            "this run has no results yet; finish it with `otolith resume`");
      }
    }
    return ComparedRun.of(runs);
  }
}
