package org.otolith.diagnostics.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.Expectations;
import org.otolith.diagnostics.internal.shared.FittedData;
import org.otolith.diagnostics.internal.shared.ObservationSeries;
import org.otolith.diagnostics.internal.shared.Phrases;
import org.otolith.diagnostics.internal.shared.PredictiveReplicates;
import org.otolith.diagnostics.internal.shared.SplitObservationSet;

/** Each series of observations, over what the model expects of it. */
public final class FittedValues implements Diagnostic {

  private static final int MOST_PANELS = 60;
  private static final int MOST_IN_ORDER = 100;
  private static final int MOST_DOTS = 3000;

  @Override
  public Section section() {
    return Section.FIT;
  }

  @Override
  public int order() {
    return 10;
  }

  @Override
  public boolean appliesTo(Run run) {
    return !FittedData.of(run).surveys().isEmpty();
  }

  @Override
  public List<Exhibit> compute(Run run) {
    List<Exhibit> figures = new ArrayList<>();
    for (SplitObservationSet survey : FittedData.of(run).surveys()) {
      List<ObservationSeries> groups = survey.groups();
      if (!survey.timed() && groups.get(0).times().length > MOST_IN_ORDER) {
        figures.add(againstExpected(run, survey));
        continue;
      }
      Figure.Builder figure =
          Figure.titled("Fitted and observed: " + survey.name())
              .caption(caption(survey))
              .x(survey.time())
              .y(scale(survey, Phrases.capitalised(survey.set().title())));
      for (ObservationSeries group : groups.subList(0, Math.min(MOST_PANELS, groups.size()))) {
        figure.panel(group.label(), marks(run, group, survey.timed()));
      }
      figures.add(figure.build());
    }
    return figures;
  }

  /** A long list of values without years is no series, so a line through it would show nothing. */
  private static Figure againstExpected(Run run, SplitObservationSet survey) {
    ObservationSeries all = survey.groups().get(0);
    int stride = (all.times().length + MOST_DOTS - 1) / MOST_DOTS;
    int[][] members = new int[all.times().length / stride][];
    Arrays.setAll(members, i -> all.members()[i * stride]);
    ObservationSeries shown = new ObservationSeries("", new double[members.length], members);
    double[] expected = bands(shown, Expectations.of(run).sets())[1];
    return Figure.titled("Fitted and observed: " + survey.name())
        .caption(
            "Each observation against the median of its expected value."
                + (stride > 1 ? " One in " + stride + " is drawn." : ""))
        .x(scale(survey, "Expected"))
        .y(scale(survey, "Observed"))
        .aspect(0.6)
        .panel("", Mark.diagonal(), Mark.points(expected, shown.means(FittedData.of(run).values())))
        .build();
  }

  private static String caption(SplitObservationSet survey) {
    boolean averaged = false;

    for (ObservationSeries group : survey.groups()) {
      averaged |= group.indices().length > group.times().length;
    }
    return "The expected value with its 90% interval, and the wider interval in which 90% of new"
        + " observations would fall."
        + (averaged ? " Where a year has several observations, all three are of their mean." : "")
        + (survey.kind() == SplitObservationSet.Kind.COUNTS ? " The scale is a square root." : "")
        + (survey.groups().size() > MOST_PANELS
            ? " The first " + MOST_PANELS + " of " + survey.groups().size() + " series."
            : "");
  }

  private static Scale scale(SplitObservationSet survey, String title) {
    Scale scale =
        switch (survey.kind()) {
          case COUNTS -> Scale.root(title);
          case POSITIVE -> Scale.log(title);
          case REAL -> Scale.linear(title);
        };
    return scale.unit(survey.set().unit()).free();
  }

  private static List<Mark> marks(Run run, ObservationSeries group, boolean timed) {
    double[][] expected = bands(group, Expectations.of(run).sets());
    double[][] predicted = bands(group, PredictiveReplicates.of(run).sets());
    Mark data =
        Mark.points(group.times(), group.means(FittedData.of(run).values()))
            .named("Observed")
            .tone(Tone.DATA);
    double[] x = group.times();
    if (breaksAtGaps(group) && timed) {
      x = group.withGaps(x);
      for (int k = 0; k < expected.length; k++) {
        expected[k] = group.withGaps(expected[k]);
        predicted[k] = group.withGaps(predicted[k]);
      }
    }
    return List.of(
        Mark.band(x, predicted[0], predicted[2]).named("New observations").tone(Tone.MUTED),
        Mark.band(x, expected[0], expected[2]).named("Expected").tone(Tone.MODEL),
        Mark.line(x, expected[1]).named("Expected").tone(Tone.MODEL),
        data);
  }

  /** Lines stop at gaps, unless a survey is so sparse that there would be no line left. */
  private static boolean breaksAtGaps(ObservationSeries group) {
    double[] times = group.times();
    double span = times[times.length - 1] - times[0] + 1;
    return times.length < span && times.length > 0.55 * span;
  }

  /** The 5%, 50% and 95% quantiles, over the sets, of the mean at each time. */
  private static double[][] bands(ObservationSeries group, List<double[]> sets) {
    double[][] means = new double[group.times().length][sets.size()];
    for (int s = 0; s < sets.size(); s++) {
      double[] ofSet = group.means(sets.get(s));
      for (int t = 0; t < ofSet.length; t++) {
        means[t][s] = ofSet[t];
      }
    }
    double[][] bands = new double[3][means.length];
    for (int t = 0; t < means.length; t++) {
      bands[0][t] = SampleStatistics.quantile(means[t], 0.05);
      bands[1][t] = SampleStatistics.quantile(means[t], 0.5);
      bands[2][t] = SampleStatistics.quantile(means[t], 0.95);
    }
    return bands;
  }
}
