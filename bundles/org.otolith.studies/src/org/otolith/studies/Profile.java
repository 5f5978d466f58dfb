package org.otolith.studies;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.fit.Fits;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.Estimator;
import org.otolith.core.sampler.SamplerPlugin;
import org.otolith.likelihood.LikelihoodProfile;
import org.otolith.likelihood.LikelihoodProfile.End;
import org.otolith.likelihood.LikelihoodProfile.Point;
import org.otolith.likelihood.LikelihoodProfile.Reason;
import org.otolith.likelihood.Profiler;
import org.otolith.report.Rendering;

/** Draws the likelihood profile of a parameter, with what each source of data says of it. */
final class Profile {
  /** A lone set of observations is split into its series if it has no more than these. */
  private static final int MOST_SERIES = 8;

  /**
   * A point that is better than the fit by more than this shows that the fit missed its optimum.
   */
  private static final double BETTER = 0.01;

  /** A part that never changes by more than this is not drawn. */
  private static final double UNMOVED = 0.01;

  private static final String REST = "first states and penalties";

  private final StudyFolder work;
  private final Subject subject;
  private final String name;

  Profile(StudyFolder work, Subject subject, String name) {
    this.work = work;
    this.subject = subject;
    this.name = name;
  }

  Finding run(BooleanSupplier cancelled) {
    work.requireUnused("profile.csv");
    if (subject.fitted().isEmpty()
        && !(Fits.samplerOf(subject.model()).create(SamplerPlugin.class) instanceof Estimator)) {
      throw new InputException(
          "a profile needs a maximum-likelihood fit; add --sampler laplace, or --sampler kalman");
    }
    Run run = work.fitted(subject);
    Map<Integer, String> sources = sources(run.model());
    LikelihoodProfile profile =
        Profiler.of(run, name, one -> sources.getOrDefault(one.index(), "other data"), cancelled);
    Map<String, double[]> parts = parts(profile);
    write(run, profile, parts);
    work.exhibits.add(table(run, profile));
    work.exhibits.add(figure(profile, parts));
    Point best = Collections.min(profile.points(), Comparator.comparingDouble(Point::fall));
    if (best.fall() < -BETTER) {
      work.distrust(
          "With "
              + name
              + " at "
              + Rendering.cell(best.value())
              + " the log-likelihood is "
              + Rendering.cell(-best.fall())
              + " above that of the fit, which has missed its optimum. Fit again with a larger sampler.starts.");
    }
    return Finding.note(
        "The 95% profile interval of "
            + name
            + " runs from "
            + words(profile.lower(), "below")
            + " to "
            + words(profile.upper(), "above")
            + ".");
  }

  private static String words(End end, String beyond) {
    String value = Rendering.cell(end.value());
    return switch (end.reason()) {
      case LIMIT -> value;
      case BOUND ->
          "below".equals(beyond) ? "the least value allowed" : "the greatest value allowed";
      case OPEN -> "somewhere " + beyond + " " + value + ", where the data set no limit,";
    };
  }

  /** The source of each observation, by its index. */
  private static Map<Integer, String> sources(Model model) {
    String time = model.years().map(Axis::name).orElse("");
    Function<Datum, String> series =
        datum ->
            datum.keys().entrySet().stream()
                .filter(key -> !key.getKey().equals(time))
                .map(Map.Entry::getValue)
                .collect(Collectors.joining(", "));
    long count = model.data().stream().map(series).distinct().count();
    boolean split = model.observationSets().size() == 1 && count > 1 && count <= MOST_SERIES;
    Map<Integer, String> sources = new HashMap<>();
    model
        .data()
        .forEach(
            datum ->
                sources.put(
                    datum.observation().index(), split ? series.apply(datum) : datum.set().name()));
    return sources;
  }

  private static Map<String, double[]> parts(LikelihoodProfile profile) {
    Map<String, double[]> parts = new LinkedHashMap<>();
    for (String source : profile.points().get(0).bySource().keySet()) {
      parts.put(
          source, column(profile, point -> point.bySource().getOrDefault(source, Double.NaN)));
    }
    parts.put(
        REST,
        column(
            profile,
            point ->
                point.fall()
                    - point.bySource().values().stream().mapToDouble(Double::doubleValue).sum()));
    return parts;
  }

  private static double[] column(LikelihoodProfile profile, ToDoubleFunction<Point> cell) {
    return profile.points().stream().mapToDouble(cell).toArray();
  }

  private void write(Run run, LikelihoodProfile profile, Map<String, double[]> parts) {
    List<List<Object>> rows = new ArrayList<>();
    for (int k = 0; k < profile.points().size(); k++) {
      Point point = profile.points().get(k);
      rows.add(List.of(point.value(), "total", point.fall()));
      for (Map.Entry<String, double[]> part : parts.entrySet()) {
        rows.add(List.of(point.value(), part.getKey(), part.getValue()[k]));
      }
    }
    work.csv("profile.csv", "value,source,fall_in_log_likelihood", rows);
    work.csv(
        "interval.csv",
        "variable,estimate,lower,upper,log_likelihood",
        List.of(
            List.of(
                name,
                profile.estimate(),
                known(profile.lower()),
                known(profile.upper()),
                run.info().optimum().orElseThrow().logLikelihood())));
  }

  private static double known(End end) {
    return end.reason() == Reason.OPEN ? Double.NaN : end.value();
  }

  private ResultTable table(Run run, LikelihoodProfile profile) {
    ResultTable.Builder table =
        ResultTable.titled(
                "95% intervals of " + name, "Interval from", "Estimate", "Lower", "Upper")
            .caption(
                "Where the two differ, trust the profile, which does not take the likelihood to be a bell curve.")
            .row("the profile", profile.estimate(), known(profile.lower()), known(profile.upper()));
    Optional.ofNullable(run.estimates().get(name))
        .ifPresent(
            row -> table.row("the standard error", row.estimate(), row.lower(), row.upper()));
    return table.build();
  }

  private Figure figure(LikelihoodProfile profile, Map<String, double[]> parts) {
    double[] values = column(profile, Point::value);
    List<Mark> whole =
        new ArrayList<>(
            List.of(
                Mark.line(values, column(profile, Point::fall)).tone(Tone.DATA),
                Mark.horizontalRule(LikelihoodProfile.LIMIT).dashed()));
    Stream.of(profile.lower(), profile.upper())
        .filter(end -> end.reason() == Reason.LIMIT)
        .forEach(end -> whole.add(Mark.verticalRule(end.value()).dashed()));
    List<Mark> split = new ArrayList<>(List.of(Mark.horizontalRule(0)));
    parts.forEach(
        (source, falls) -> {
          if (DoubleStream.of(falls).anyMatch(fall -> Math.abs(fall) > UNMOVED)) {
            split.add(Mark.line(values, falls).named(source));
          }
        });
    return Figure.titled("Likelihood profile of " + name)
        .caption(
            "How far the log-likelihood falls when "
                + name
                + " is held and all else is fitted again. Dashed lines mark the 95% interval. The parts by source add up to the total, and one that is lowest to one side pulls the estimate that way. Each is the density of that source's values, given the data before them.")
        .x(Scale.linear(name))
        .y(Scale.linear("Fall in log-likelihood").including(0).free())
        .panel("Total", whole)
        .panel("By source", split)
        .build();
  }
}
