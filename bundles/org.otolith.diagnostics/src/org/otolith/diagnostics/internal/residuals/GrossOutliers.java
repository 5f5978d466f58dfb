package org.otolith.diagnostics.internal.residuals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.model.Datum;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.residuals.OutlierSearch.Outlier;
import org.otolith.diagnostics.internal.shared.FittedData;
import org.otolith.diagnostics.internal.shared.Phrases;
import org.otolith.diagnostics.internal.shared.SplitObservationSet;

/** Names the values that lie far from what all the other data predict, as mistyped ones do. */
public final class GrossOutliers implements Diagnostic {
  /** The chance of naming any value of a data set that fits its model. */
  private static final double LEVEL = 0.001;

  /** A wrong value drags the predictions of its neighbours in time by up to about this share. */
  private static final double ECHO = 0.75;

  /**
   * The same chance, in each set of observations, for a value that a decimal slip would explain.
   */
  private static final double SLIP_LEVEL = 0.1;

  private static final int MOST_NAMED = 5;

  @Override
  public Section section() {
    return Section.FIT;
  }

  @Override
  public int order() {
    return 15;
  }

  @Override
  public boolean appliesTo(Run run) {
    return !FittedData.of(run).surveys().isEmpty();
  }

  @Override
  public List<Exhibit> compute(Run run) {
    FittedData data = FittedData.of(run);
    DeletionResiduals residuals = DeletionResiduals.of(run);
    List<Outlier> outliers = new ArrayList<>();
    List<OutlierSearch.Value> farthest = new ArrayList<>();
    for (SplitObservationSet set : data.surveys()) {
      OutlierSearch search =
          new OutlierSearch(
              set.groups(),
              residuals.standardised(),
              set.kind() == SplitObservationSet.Kind.COUNTS);
      if (search.isPossible()) {
        farthest.add(search.farthest());
        List<Outlier> found = new ArrayList<>(search.beyond(LEVEL / data.values().length));
        for (Outlier suspect : search.suspects(SLIP_LEVEL)) {
          if (found.stream().noneMatch(one -> one.value().equals(suspect.value()))
              && DecimalSlips.explains(logRatio(data, residuals, suspect), suspect.distance())) {
            found.add(suspect);
          }
        }
        outliers.addAll(withoutEchoes(found));
      }
    }
    if (outliers.isEmpty()) {
      return farthest.stream()
          .max(Comparator.comparingDouble(value -> Math.abs(value.residual())))
          .<Exhibit>map(value -> pass(data, value))
          .stream()
          .toList();
    }
    outliers.sort(Comparator.comparingDouble(outlier -> -Math.abs(outlier.distance())));
    List<Exhibit> findings = new ArrayList<>();
    outliers.stream()
        .limit(MOST_NAMED)
        .forEach(
            outlier -> findings.add(warning(data, outlier, logRatio(data, residuals, outlier))));
    if (outliers.size() > MOST_NAMED) {
      List<String> places =
          outliers.stream()
              .skip(MOST_NAMED)
              .map(outlier -> SourceRows.place(data.datum(outlier.value().index())))
              .toList();
      findings.add(
          Finding.warning(
              "There are further gross outliers ("
                  + String.join("; ", places)
                  + "). If the values are right, the errors need heavier tails."));
    }
    return findings;
  }

  private static List<Outlier> withoutEchoes(List<Outlier> outliers) {
    return outliers.stream()
        .filter(
            one ->
                outliers.stream()
                    .noneMatch(
                        other ->
                            Math.abs(other.value().time() - one.value().time()) <= 1
                                && Math.abs(one.value().residual())
                                    < ECHO * Math.abs(other.value().residual())))
        .toList();
  }

  private static double logRatio(FittedData data, DeletionResiduals residuals, Outlier outlier) {
    int index = outlier.value().index();
    return DecimalSlips.logRatio(
        data.datum(index), outlier.value().residual() * residuals.sds()[index]);
  }

  private static Finding pass(FittedData data, OutlierSearch.Value farthest) {
    return Finding.pass(
        "No value lies grossly far from what the other data predict. The farthest is "
            + named(data.datum(farthest.index()))
            + ", at "
            + Phrases.rounded(Math.abs(farthest.residual()), 1)
            + " standard deviations.");
  }

  private static String named(Datum datum) {
    String place = SourceRows.place(datum);
    return datum.observation().name() + (place.isEmpty() ? "" : " (" + place + ")");
  }

  private static Finding warning(FittedData data, Outlier outlier, double logRatio) {
    Datum datum = data.datum(outlier.value().index());
    boolean high = outlier.distance() > 0;
    String ratio =
        Double.isNaN(logRatio)
            ? ""
            : " (by a factor of about " + Numbers.format(Math.exp(Math.abs(logRatio)), 2) + ")";
    return Finding.warning(
        "An outlier: "
            + named(datum)
            + " is "
            + Numbers.format(datum.reading().toData(datum.observation().value()), 6)
            + ", which is "
            + Phrases.rounded(Math.abs(outlier.distance()), 1)
            + " standard deviations "
            + (high ? "above" : "below")
            + " what the other data predict"
            + ratio
            + ". Check it for a slip of typing or of units; if it is right, refit without it to see what rests on it.");
  }
}
