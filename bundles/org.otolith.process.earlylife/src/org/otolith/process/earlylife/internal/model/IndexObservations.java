package org.otolith.process.earlylife.internal.model;

import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.uniform;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Reading;
import org.otolith.data.Row;
import org.otolith.graph.Expr;
import org.otolith.process.earlylife.internal.tables.IndexSeries;
import org.otolith.process.earlylife.internal.tables.Measure;
import org.otolith.process.earlylife.internal.tables.SurveyTable;
import org.otolith.spec.Settings;

/** The observations: each logged index is normal about its stage's state. */
final class IndexObservations {
  private record Shift(IndexSeries series, int from, Expr size) {}

  private final ModelBuilder model;
  private final Settings settings;
  private final SurveyTable surveys;
  private final StageParameters stages;
  private final ObservationErrors errors;

  IndexObservations(
      ModelBuilder model,
      SurveyTable surveys,
      StageParameters stages,
      EarlyLifeEquations equations) {
    this.model = model;
    this.surveys = surveys;
    this.stages = stages;

    settings = model.settings();
    errors = new ObservationErrors(model, surveys, equations);
    double multiplier = settings.number("error-multiplier");
    model.equation(
        "each index is logged"
            + (settings.flag("centre") ? ", centred on its own mean," : "")
            + " and normal about its state, with "
            + errors.inWords()
            + (multiplier == 1 ? "" : ", times " + Numbers.format(multiplier)));
  }

  void observe(Measure measure) {
    List<IndexSeries> all = surveys.series(measure);
    List<Shift> shifts = shifts(measure);
    if (all.isEmpty()) {
      return;
    }
    Axis names = Axis.of("series", all.stream().map(IndexSeries::label).toList());
    Parameter offsets =
        model.parameters(
            "offset_" + measure.symbol, "Level of a further index of " + measure.column, names);
    Parameter estimated =
        model.parameters(
            "sigma_obs_" + measure.symbol, "Observation error in log " + measure.column, names);
    String title = "Log " + measure.column + (settings.flag("centre") ? ", centred" : "");
    ObservationSet set =
        model.observations(measure.column, title, "").observing(stages.states(measure));
    for (int k : names) {
      IndexSeries series = all.get(k);
      Expr offset = offset(series, offsets, k);
      Function<Row, Expr> sd = errors.of(series, estimated, k);
      double centre = settings.flag("centre") ? series.mean() : 0;
      IntFunction<Expr> level =
          year ->
              shifts.stream()
                  .filter(shift -> shift.series() == series && year >= shift.from())
                  .map(Shift::size)
                  .reduce(
                      stages.states(measure).get(year, series.stage()).plus(offset), Expr::plus);
      Function<Row, Expr> spread =
          sd.andThen(own -> own.times(settings.number("error-multiplier")));
      series
          .rows()
          .forEach(
              (year, row) -> {
                Expr expected = level.apply(year);
                set.add(
                    reading(series, centre, year, row),
                    normal(expected, spread.apply(row)),
                    expected);
              });
      int last = series.rows().lastKey();
      Row latest = Objects.requireNonNull(series.rows().get(last));
      set.forecast(
          measure.column,
          reading(series, centre, last, latest),
          year -> normal(level.apply(year), spread.apply(latest)));
    }
  }

  private Reading reading(IndexSeries series, double centre, int year, Row row) {
    Reading reading =
        Reading.of(series.logValue(row) - centre)
            .at(surveys.years(), year)
            .at(surveys.stages(), series.stage());
    return (row.table().has("index") ? reading.at("index", series.index()) : reading)
        .from(row, series.measure().column)
        .inEvent("row " + row.location())
        .restoredBy(value -> Math.exp((value + centre) / series.power()));
  }

  private Expr offset(IndexSeries series, Parameter offsets, int k) {
    IndexSeries first = surveys.first(series.measure(), series.stage()).orElseThrow();
    if (series == first) {
      return Expr.ZERO;
    }
    if (settings.flag("centre")) {
      return offsets.fix(0, k);
    }
    double difference = series.mean() - first.mean();
    double limit = 20 + Math.abs(difference);
    model.start(offsets.estimate(uniform(-limit, limit), k), difference);
    return offsets.get(k);
  }

  private List<Shift> shifts(Measure measure) {
    List<Settings> items =
        settings.children("shifts").stream()
            .filter(item -> item.text("of").equals(measure.column))
            .toList();
    List<IndexSeries> shifted = items.stream().map(item -> shiftedSeries(item, measure)).toList();
    List<String> labels = new ArrayList<>();
    for (int k = 0; k < items.size(); k++) {
      labels.add(shifted.get(k).label() + "," + items.get(k).integer("from"));
    }
    Axis names = Axis.of("shift", labels);
    Parameter sizes =
        model.parameters(
            "shift_" + measure.symbol, "Shift in the level of log " + measure.column, names);
    List<Shift> shifts = new ArrayList<>();
    for (int k : names) {
      int item = labels.indexOf(names.label(k));
      int from = items.get(item).integer("from");
      var years = shifted.get(item).rows();
      if (from > years.firstKey() && from <= years.lastKey()) {
        model.start(sizes.estimate(uniform(-20, 20), k), 0);
        shifts.add(new Shift(shifted.get(item), from, sizes.get(k)));
        model.equation(sizes.name(k) + " is added to that index from year class " + from + " on");
      } else if (model.options().lastYear() == null) {
        model
            .problems()
            .error(
                items.get(item).location("from"),
                "a shift needs values before and after it, and this series runs from "
                    + years.firstKey()
                    + " to "
                    + years.lastKey());
      }
    }
    return shifts;
  }

  private IndexSeries shiftedSeries(Settings item, Measure measure) {
    int stage = surveys.stage(item.text("stage"), item.location("stage"));
    List<IndexSeries> matching =
        surveys.series(measure).stream()
            .filter(
                one ->
                    one.stage() == stage
                        && Names.same(one.index(), item.optionalText("index").orElse(one.index())))
            .toList();
    if (matching.size() != 1) {
      throw new InputException(
          item.location(),
          (matching.isEmpty() ? "no series" : "more than one series")
              + " of "
              + measure.column
              + " at "
              + Names.quote(item.text("stage"))
              + " fits this shift; check its `index` and `of`");
    }
    return matching.get(0);
  }
}
