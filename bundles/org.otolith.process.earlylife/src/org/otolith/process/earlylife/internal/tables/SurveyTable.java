package org.otolith.process.earlylife.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Suggestions;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.data.Row;
import org.otolith.data.Table;

/** The table of year classes, checked and sorted into series. */
public final class SurveyTable {
  private static final int FEWEST_ROWS = 3;

  private final ModelBuilder model;
  private final Exclusions exclusions;
  private final Axis stages;
  private final Axis years;
  private final List<IndexSeries> series = new ArrayList<>();

  public SurveyTable(ModelBuilder model) {
    this.model = model;
    Table all = model.table("data");
    stages = chooseStages(all);
    exclusions = new Exclusions(model);
    List<Integer> cubed =
        model.settings().texts("cubed").stream()
            .map(name -> stage(name, model.settings().location("cubed")))
            .toList();
    if (!all.has("abundance") && !all.has("size")) {
      all.column("abundance");
    }
    for (int stage : stages) {
      Table rows = all.filter(row -> Names.same(row.text("stage"), stages.label(stage)));
      for (Measure measure : Measure.values()) {
        if (all.has(measure.column)) {
          read(rows, measure, stage, measure == Measure.SIZE && cubed.contains(stage) ? 3 : 1);
        }
      }
      if (series.stream().noneMatch(one -> one.stage() == stage)) {
        model
            .problems()
            .error(
                model.settings().location("stages"),
                "stage "
                    + Names.quote(stages.label(stage))
                    + " has no values; leave it out of the list `stages`");
      }
    }
    all.rows().stream()
        .filter(row -> stages.find(row.text("stage")).isEmpty())
        .forEach(row -> model.leaveOut(row, "of a stage that `stages` does not list"));
    exclusions.reportUnused();
    model.problems().throwIfErrors();
    years = model.years(all.filter(row -> stages.find(row.text("stage")).isPresent()));
  }

  public Axis stages() {
    return stages;
  }

  public Axis years() {
    return years;
  }

  public List<IndexSeries> series(Measure measure) {
    return series.stream().filter(one -> one.measure() == measure).toList();
  }

  /** A stage's first index, which sets the level of its state. */
  public Optional<IndexSeries> first(Measure measure, int stage) {
    return series(measure).stream().filter(one -> one.stage() == stage).findFirst();
  }

  /** The position of a stage that the specification names. */
  public int stage(String name, Location where) {
    return stages.find(name).orElseThrow(() -> unknownStage(name, stages.labels(), where));
  }

  private static InputException unknownStage(String name, List<String> known, Location where) {
    return new InputException(
        where,
        "there is no stage "
            + Names.quote(name)
            + " among "
            + String.join(", ", known)
            + Suggestions.didYouMean(name, known));
  }

  private Axis chooseStages(Table table) {
    for (Row row : table.rows()) {
      if (row.isMissing("stage")) {
        throw new InputException(
            row.location(), "the row has no stage; fill it in or remove the row");
      }
    }
    List<String> present = table.column("stage").distinct();
    List<String> listed = model.settings().texts("stages");
    for (String name : listed) {
      if (present.stream().noneMatch(stage -> Names.same(stage, name))) {
        throw unknownStage(name, present, model.settings().location("stages"));
      }
    }
    Axis chosen = Axis.of("stage", listed.isEmpty() ? StageOrder.of(model, table) : listed);
    model
        .problems()
        .note(
            table.location(),
            "the stages, youngest first, are " + String.join(", ", chosen.labels()));
    for (String name : chosen.labels()) {
      Table rows = table.filter(row -> Names.same(row.text("stage"), name));
      if (rows.size() < FEWEST_ROWS) {
        List<String> others = present.stream().filter(other -> !Names.same(other, name)).toList();
        model
            .problems()
            .warning(
                rows.location(0),
                "stage "
                    + Names.quote(name)
                    + " has only "
                    + Numbers.count(rows.size(), "row")
                    + Suggestions.didYouMean(name, others));
      }
    }
    return chosen;
  }

  private void read(Table table, Measure measure, int stage, int power) {
    Table usable = table.filter(row -> isUsable(row, measure));
    Axis indices = Axis.sorted("index", usable.rows().stream().map(SurveyTable::index).toList());
    for (String index : indices.labels()) {
      SortedMap<Integer, Row> rows = new TreeMap<>();
      for (Row row : usable.filter(one -> Names.same(index(one), index)).rows()) {
        int year = row.integer("year_class");
        if (rows.containsKey(year)) {
          model
              .problems()
              .error(
                  row.location(),
                  "year class "
                      + year
                      + " has another "
                      + measure.column
                      + " at "
                      + stages.label(stage)
                      + "; remove one, or tell the surveys apart in a column `index`");
        }
        rows.put(year, row);
      }
      String label =
          stages.label(stage) + (indices.size() > 1 && !index.isEmpty() ? "," + index : "");
      series.add(new IndexSeries(measure, stage, index, label, power, rows));
    }
  }

  public static String index(Row row) {
    return row.table().has("index") ? row.text("index") : "";
  }

  private boolean isUsable(Row row, Measure measure) {
    if (row.isMissing(measure.column) || exclusions.covers(row, measure)) {
      return false;
    }
    double value = row.number(measure.column);
    if (value == 0) {
      model
          .problems()
          .warning(row.location(), measure.column + " 0 has no logarithm, and is left out");
      model.leaveOut(row, "of zero, which has no logarithm");
    } else if (!(value > 0 && Double.isFinite(value))) {
      model
          .problems()
          .error(
              row.location(),
              measure.column
                  + " "
                  + Numbers.format(value)
                  + " is not positive; if it marks a missing value, list it under `missing`");
    }
    return value > 0;
  }
}
