package org.otolith.diagnostics.internal.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.diagnostics.internal.numerics.Psis;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.LogDensities;
import org.otolith.diagnostics.internal.shared.Phrases;

/** Ranks sampled runs by PSIS-LOO, with the standard error of each difference from the best. */
public final class LooRanking {

  /** Smaller differences do not matter, and their standard errors cannot be trusted. */
  private static final double LEAST_DIFFERENCE = 4;

  private static final double MOST_UNRELIABLE_SHARE = 0.01;

  private record Score(String name, double[] loo, double effective, double waic, int unreliable) {

    double[] minus(Score other) {
      double[] difference = new double[loo.length];
      Arrays.setAll(difference, i -> loo[i] - other.loo[i]);
      return difference;
    }
  }

  private final List<Score> scores = new ArrayList<>();

  /** Adds a run, whose observations at these places match those of the others. */
  public void add(ComparedRun candidate, int[] places) {
    List<Psis.Point> points = LogDensities.of(candidate.run()).pointwise();
    double[] loo = new double[places.length];
    double lppd = 0;
    double penalty = 0;
    int unreliable = 0;
    for (int i = 0; i < places.length; i++) {
      Psis.Point point = points.get(places[i]);
      loo[i] = point.elpdLoo();
      lppd += point.lppd();
      penalty += point.pWaic();
      unreliable += point.isReliable() ? 0 : 1;
    }
    scores.add(
        new Score(
            candidate.name(), loo, lppd - SampleStatistics.sum(loo), lppd - penalty, unreliable));
  }

  /** The conclusion, any cautions, and the table; nothing if no run was added. */
  public List<Exhibit> exhibits() {
    List<Exhibit> exhibits = new ArrayList<>();
    if (scores.isEmpty()) {
      return exhibits;
    }
    scores.sort(Comparator.comparingDouble(score -> -SampleStatistics.sum(score.loo())));
    ResultTable.Builder table =
        ResultTable.titled(
                "Leave-one-out scores",
                "run",
                "elpd LOO",
                "se",
                "difference",
                "se of difference",
                "p LOO",
                "elpd WAIC",
                "k > 0.7")
            .caption(
                "Higher is better. Differences are from the best, observation by observation.");
    List<String> doubtful = new ArrayList<>();
    for (Score score : scores) {
      double[] difference = score.minus(scores.get(0));
      table.row(
          score.name(),
          SampleStatistics.sum(score.loo()),
          SampleStatistics.errorOfSum(score.loo()),
          SampleStatistics.sum(difference),
          SampleStatistics.errorOfSum(difference),
          score.effective(),
          score.waic(),
          score.unreliable());
      if (score.unreliable() > MOST_UNRELIABLE_SHARE * score.loo().length) {
        doubtful.add(score.name());
      }
    }
    if (scores.size() > 1) {
      exhibits.add(conclusion(scores.get(0), scores.get(1)));
    }
    if (!doubtful.isEmpty()) {
      exhibits.add(
          Finding.warning(
              "Pareto k is above 0.7 for over 1% of the observations in "
                  + Phrases.list(doubtful)
                  + ", so the scores are too good by an unknown amount. Confirm the ranking with"
                  + " `otolith cross-validate`."));
    }
    exhibits.add(table.build());
    return exhibits;
  }

  private static Finding conclusion(Score best, Score next) {
    double lead = SampleStatistics.sum(best.minus(next));
    double error = SampleStatistics.errorOfSum(best.minus(next));
    String text =
        best.name()
            + " predicts best, by "
            + Phrases.rounded(lead, 1)
            + " (standard error "
            + Phrases.rounded(error, 1)
            + ") over "
            + next.name();
    return lead > LEAST_DIFFERENCE && lead > 2 * error
        ? Finding.pass(text + ".")
        : Finding.note(text + ", which is too close to choose between them.");
  }
}
