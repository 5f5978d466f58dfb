package org.otolith.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.base.Numbers;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Figures;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.studies.internal.HeldOutScore;
import org.otolith.studies.internal.ScoreStoppingRule;

/** K-fold cross-validation with the score of Rogers et al. (2017). Lower is better. */
final class CrossValidation {
  /** A difference of more standard errors than this is called clear. */
  private static final double CLEAR = 2;

  private final StudyFolder work;
  private final List<Subject> subjects;
  private final Folds folds;
  private final List<String> names = new ArrayList<>();
  private final List<Model> models;
  private final FoldPlan plan;

  /** By model and shared datum; NaN where it is not scored. */
  private final double[][] scores;

  private record Score(
      String model, double total, double difference, double se, long unconverged) {}

  CrossValidation(StudyFolder work, List<Subject> subjects, Folds folds) {
    this.work = work;
    this.subjects = subjects;
    this.folds = folds;
    for (Subject subject : subjects) {
      names.add(
          names.contains(subject.name())
              ? subject.name() + " (" + (names.size() + 1) + ")"
              : subject.name());
    }
    models = subjects.stream().map(Subject::model).toList();
    models.forEach(work::show);
    plan = new FoldPlan(models, folds, subjects.get(0).seed(models.get(0)));
    scores = new double[subjects.size()][plan.units.size()];
    Stream.of(scores).forEach(own -> Arrays.fill(own, Double.NaN));
  }

  Finding run() {
    List<Run> runs = work.fit(requests());
    score(runs);
    List<Score> ranking = rank(runs);
    work.csv(
        "scores.csv",
        "model,score,difference,se",
        ranking.stream().map(s -> List.<Object>of(s.model, s.total, s.difference, s.se)).toList());
    exhibit(ranking);
    if (plan.unshared > 0) {
      work.findings.add(
          Finding.note(
              "Only some of the models observe "
                  + Numbers.count(plan.unshared, "value")
                  + ", which are not scored."));
    }
    work.reportUnconverged(
        runs,
        "Their scores are included and may be wrong; a fold in which a fit failed outright is left out for every model.");
    return conclusion(ranking);
  }

  private Map<String, FitRequest> requests() {
    Map<String, FitRequest> requests = new LinkedHashMap<>();
    for (int m = 0; m < subjects.size(); m++) {
      Subject subject = subjects.get(m);
      FitRequest request =
          StudyFolder.derived(subject, subject.fitted())
              .withGoal(StudyFolder.LIGHT_GOAL)
              .withStoppingRule(
                  folds.by() == Folds.By.FUTURE
                      ? ScoreStoppingRule.OfFirstYear.class
                      : ScoreStoppingRule.class);
      String stem =
          names.get(m).replaceFirst("\\.ya?ml$", "").replaceAll("[^\\p{L}\\p{N}_-]+", "-");
      for (int k = 0; k < folds.count(); k++) {
        requests.put(
            (m + 1) + "-" + stem + "-fold-" + (k + 1),
            request
                // With one seed, the folds' Monte Carlo errors would add up and not cancel.
                .withSeed(subject.seed(models.get(m)) + k + 1)
                .withOptions(request.options().withHeldOut(plan.heldOut(models.get(m), m, k))));
      }
    }
    return requests;
  }

  private void score(List<Run> runs) {
    List<List<Object>> rows = new ArrayList<>();
    for (int k = 0; k < folds.count(); k++) {
      List<Integer> places = plan.scored(k);
      int fold = k;
      List<Run> own =
          IntStream.range(0, names.size())
              .mapToObj(m -> runs.get(m * folds.count() + fold))
              .toList();
      boolean usable = own.stream().allMatch(run -> run.status().isFinished());
      for (int m = 0; m < names.size(); m++) {
        List<Datum> data = plan.data.get(m);
        List<Integer> indices =
            places.stream().map(i -> data.get(i).observation().index()).toList();
        // Holding out changes no density, so one model serves all of its folds.
        HeldOutScore score =
            usable
                ? HeldOutScore.of(Run.open(own.get(m).folder(), models.get(m)), indices)
                : new HeldOutScore(
                    DoubleStream.generate(() -> Double.NaN).limit(places.size()).toArray(),
                    Double.NaN);
        for (int i = 0; i < places.size(); i++) {
          scores[m][places.get(i)] = score.pointwise()[i];
        }
        rows.add(
            List.of(
                names.get(m),
                k + 1,
                places.size(),
                DoubleStream.of(score.pointwise()).sum(),
                score.error(),
                own.get(m).status().word()));
      }
    }
    work.csv("folds.csv", "model,fold,observations,score,mcse,status", rows);
    List<List<Object>> points = new ArrayList<>();
    for (int m = 0; m < names.size(); m++) {
      for (int i = 0; i < scores[m].length; i++) {
        if (!Double.isNaN(scores[m][i])) {
          Datum datum = plan.data.get(m).get(i);
          points.add(
              List.of(
                  names.get(m),
                  datum.observation().name(),
                  datum.reading().location().line(),
                  scores[m][i]));
        }
      }
    }
    work.csv("pointwise.csv", "model,observation,line,score", points);
  }

  private List<Score> rank(List<Run> runs) {
    double[] totals =
        Stream.of(scores)
            .mapToDouble(
                own ->
                    DoubleStream.of(own)
                        .filter(x -> !Double.isNaN(x))
                        .reduce(Double::sum)
                        .orElse(Double.NaN))
            .toArray();
    List<Integer> order =
        IntStream.range(0, totals.length)
            .boxed()
            .sorted(Comparator.comparingDouble(m -> totals[m]))
            .toList();
    int best = order.get(0);
    List<Score> ranking = new ArrayList<>();
    for (int m : order) {
      List<Run> own = runs.subList(m * folds.count(), (m + 1) * folds.count());
      long unconverged = own.stream().filter(run -> run.status() != Status.CONVERGED).count();
      ranking.add(
          new Score(
              names.get(m),
              totals[m],
              totals[m] - totals[best],
              m == best ? 0 : standardError(m, best),
              unconverged));
    }
    return ranking;
  }

  /** From the paired differences of whole events or years, whose data are not independent. */
  private double standardError(int m, int best) {
    Map<String, Double> byUnit = new LinkedHashMap<>();
    for (int i = 0; i < scores[m].length; i++) {
      if (!Double.isNaN(scores[m][i])) {
        byUnit.merge(plan.units.get(i), scores[m][i] - scores[best][i], Double::sum);
      }
    }
    int n = byUnit.size();
    double mean = byUnit.values().stream().mapToDouble(x -> x).sum() / n;
    double squares = byUnit.values().stream().mapToDouble(x -> (x - mean) * (x - mean)).sum();
    return n < 2 ? Double.NaN : Math.sqrt(n * squares / (n - 1));
  }

  private void exhibit(List<Score> ranking) {
    String how =
        switch (folds.by()) {
          case EVENT -> folds.count() + " folds of whole sampling events";
          case YEAR -> folds.count() + " folds of whole years";
          case FUTURE ->
              "the last "
                  + Numbers.count(folds.count(), "year")
                  + ", each predicted from those before";
        };
    ResultTable.Builder table =
        ResultTable.titled("Scores", "Model", "Score", "Difference", "SE", "Unconverged folds")
            .caption(
                "Minus the sum of the log posterior mean density of held-out data, over "
                    + how
                    + ". Lower is better.");
    ranking.forEach(
        s ->
            table
                .row(s.model, s.total, s.difference, s.se, s.unconverged)
                .flagIf(s.unconverged > 0));
    work.exhibits.add(table.build());
    if (ranking.size() > 1) {
      Function<Double, double[]> at =
          z -> ranking.stream().mapToDouble(s -> s.difference + z * s.se).toArray();
      work.exhibits.add(
          Figure.titled("Difference from the best score")
              .caption("With two standard errors on either side.")
              .x(Scale.linear("Difference in score"))
              .y(Scale.categories("", ranking.stream().map(Score::model).toList()))
              .panel(
                  "",
                  Mark.verticalRule(0),
                  Mark.intervals(
                          Figures.positions(ranking.size()),
                          at.apply(0.0),
                          at.apply(-CLEAR),
                          at.apply(CLEAR))
                      .horizontal())
              .build());
    }
  }

  private static Finding conclusion(List<Score> ranking) {
    Score best = ranking.get(0);
    if (!Double.isFinite(best.total)) {
      return Finding.failure(
          "There is no score: the fits failed, or gave some held-out value no chance at all.");
    }
    if (ranking.size() == 1) {
      return Finding.note(
          best.model
              + " scores "
              + Numbers.format(best.total, 6)
              + ". Name several specifications to compare them.");
    }
    Score next = ranking.get(1);
    String margin =
        Numbers.format(next.difference, 4) + " (standard error " + Numbers.format(next.se, 3) + ")";
    return next.difference > CLEAR * next.se
        ? Finding.pass(
            best.model
                + " predicts best: its score is lower than that of "
                + next.model
                + " by "
                + margin
                + ".")
        : Finding.note(
            "The data do not clearly separate "
                + best.model
                + " from "
                + next.model
                + ": their scores differ by "
                + margin
                + ".");
  }
}
