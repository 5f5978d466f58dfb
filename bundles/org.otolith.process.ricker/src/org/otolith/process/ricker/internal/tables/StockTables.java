package org.otolith.process.ricker.internal.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Suggestions;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Reading;
import org.otolith.data.Column;
import org.otolith.data.Row;
import org.otolith.data.Table;

/** The tables of stocks and of recruitment, checked and joined into year classes. */
public final class StockTables {
  /** Two year classes fix a curve; it takes a third to say anything about the noise. */
  private static final int FEWEST = 3;

  private static final String UNNAMED = "stock";

  private final ModelBuilder model;
  private final Table recruitment;
  private final String time;
  private final Map<String, Row> listed = new LinkedHashMap<>();
  private final Map<String, List<Row>> byStock = new LinkedHashMap<>();
  private final List<List<YearClass>> yearClasses = new ArrayList<>();
  private final Axis axis;
  private final Axis years;

  public StockTables(ModelBuilder model) {
    this.model = model;
    recruitment = ExportedHeadings.adopted(model, model.table("recruitment"));
    time = recruitment.has("year") && !recruitment.has("year_class") ? "year" : "year_class";
    List.of(time, "spawners", "recruits").forEach(recruitment::column);
    refuseUnnamedStocks();
    List<String> kept = new ArrayList<>();
    // In the order of their names, so that the order of rows cannot lead to another local optimum.
    for (String name : Axis.sorted("stock", names()).labels()) {
      List<YearClass> own = read(name);
      if (own.size() >= FEWEST) {
        kept.add(name);
        yearClasses.add(own);
        keepSpawners(name, own);
      } else {
        Stream.concat(rowsOf(name).stream(), listing(name).stream())
            .forEach(row -> model.leaveOut(row, "of a stock with too few year classes"));
        model
            .problems()
            .warning(
                recruitment.location(),
                Names.quote(name)
                    + " is left out: it has spawners and recruits for "
                    + Numbers.count(own.size(), "year")
                    + ", and a curve needs "
                    + FEWEST);
      }
    }
    model.problems().throwIfErrors();
    if (kept.isEmpty()) {
      throw new InputException(
          recruitment.location(),
          "no stock has spawners and recruits for " + FEWEST + " year classes");
    }
    axis = Axis.of("stock", kept);
    years = span();
  }

  public Axis axis() {
    return axis;
  }

  public Axis years() {
    return years;
  }

  /** A stock's year classes, in order. */
  public List<YearClass> yearClasses(int stock) {
    return yearClasses.get(stock);
  }

  /** A year class's log survival as a datum, tied to its row. */
  public Reading reading(int stock, YearClass one) {
    return Reading.of(one.logSurvival())
        .at(axis, stock)
        .at(years, one.year())
        .from(one.row(), "recruits")
        .restoredBy(one::recruitsAt);
  }

  private void refuseUnnamedStocks() {
    Optional<Column> group =
        recruitment.has("stock")
            ? Optional.empty()
            : recruitment.columnThatTellsApart(List.of(time));
    if (group.isPresent()) {
      throw new InputException(
          recruitment.location(),
          "the table has several rows for each %s, which column %s tells apart; if it names the stocks, say so with `columns: {stock: %s}` beside the table's `file`"
              .formatted(time, Names.quote(group.get().name()), group.get().name()));
    }
  }

  /** In a table by year, the first rows give only spawners, and so no observation. */
  private void keepSpawners(String name, List<YearClass> own) {
    Set<Integer> spawned = own.stream().map(YearClass::year).collect(Collectors.toSet());
    for (Row row : rowsOf(name)) {
      if (spawned.contains(row.integer(time))) {
        model.keep(row);
      } else {
        model.leaveOut(row, "without positive spawners and recruits of one year class");
      }
    }
  }

  private Axis span() {
    List<Reading> readings = new ArrayList<>();
    for (List<YearClass> own : yearClasses) {
      own.forEach(
          one ->
              readings.add(
                  Reading.of(0)
                      .at("year_class", Integer.toString(one.year()))
                      .from(one.row(), "recruits")));
    }
    return model.years(readings);
  }

  private List<String> names() {
    List<String> present =
        recruitment.has("stock") ? recruitment.column("stock").distinct() : List.of();
    if (!model.settings().isSet("stocks")) {
      model
          .problems()
          .note(
              model.settings().location(),
              "with no table of `stocks`, spr is 1 and `a` is in the data's own units");
      return recruitment.has("stock") ? present : List.of(UNNAMED);
    }
    Table table = model.table("stocks");
    for (Row row : table.rows()) {
      if (row.isMissing("stock") || listed.containsKey(Names.key(row.text("stock")))) {
        throw new InputException(
            row.location(), "each row needs a `stock` of its own; mend or remove this one");
      }
      listed.put(Names.key(row.text("stock")), row);
      checkPosition(row);
    }
    List<String> names = table.column("stock").distinct();
    if (!table.has("spr")) {
      model
          .problems()
          .note(
              table.location(), "with no column `spr`, it is 1 and `a` is in the data's own units");
    }
    if (names.size() > 1) {
      recruitment.column("stock");
    }
    for (String name : present) {
      if (listing(name).isEmpty()) {
        rowsOf(name).forEach(row -> model.leaveOut(row, "of a stock that `stocks` does not list"));
        model
            .problems()
            .warning(
                rowsOf(name).get(0).location(),
                Names.quote(name)
                    + " is left out, as "
                    + table.file()
                    + " does not list it"
                    + Suggestions.didYouMean(name, names));
      }
    }
    return names;
  }

  private void checkPosition(Row row) {
    for (String column : List.of("lat", "latitude", "lon", "longitude")) {
      int limit = column.startsWith("lat") ? 90 : 360;
      if (row.table().has(column) && Math.abs(row.number(column)) > limit) {
        model
            .problems()
            .error(
                row.location(),
                column
                    + " "
                    + row.text(column)
                    + " is impossible; give degrees from -"
                    + limit
                    + " to "
                    + limit);
      }
    }
  }

  private Optional<Row> listing(String name) {
    return Optional.ofNullable(listed.get(Names.key(name)));
  }

  private List<Row> rowsOf(String name) {
    if (byStock.isEmpty()) {
      for (Row row : recruitment.rows()) {
        if (recruitment.has("stock") && row.isMissing("stock")) {
          throw new InputException(
              row.location(), "the row has no stock; fill it in or remove the row");
        }
        String key = recruitment.has("stock") ? Names.key(row.text("stock")) : "";
        byStock.computeIfAbsent(key, absent -> new ArrayList<>()).add(row);
      }
    }
    return byStock.getOrDefault(recruitment.has("stock") ? Names.key(name) : "", List.of());
  }

  private List<YearClass> read(String name) {
    SortedMap<Integer, Row> rows = new TreeMap<>();
    for (Row row : rowsOf(name)) {
      if (rows.containsKey(row.integer(time))) {
        model
            .problems()
            .error(
                row.location(),
                name + " has another row for " + row.integer(time) + "; remove one");
      }
      rows.put(row.integer(time), row);
    }
    int age = "year".equals(time) && !rows.isEmpty() ? recruitmentAge(name) : 0;
    double spr = spr(name);
    List<YearClass> own = new ArrayList<>();
    rows.forEach(
        (year, spawning) -> {
          Row recruiting = rows.getOrDefault(year + age, spawning);
          if (rows.containsKey(year + age)
              && isUsable(spawning, "spawners")
              && isUsable(recruiting, "recruits")) {
            own.add(new YearClass(year, spawning.number("spawners"), spr, recruiting));
          }
        });
    return own;
  }

  private boolean isUsable(Row row, String column) {
    double value = row.number(column);
    if (value == 0) {
      model
          .problems()
          .warning(
              row.location(), "0 " + column + " have no logarithm, so the year class is left out");
    } else if (value < 0 || Double.isInfinite(value)) {
      model
          .problems()
          .error(
              row.location(),
              column
                  + " "
                  + Numbers.format(value)
                  + " is not positive; if it marks a missing value, list it under `missing`");
    }
    return value > 0;
  }

  private double spr(String name) {
    Optional<Row> row = listing(name).filter(one -> one.table().has("spr"));
    double spr = row.map(one -> one.number("spr")).orElse(1.0);
    if (!(spr > 0 && Double.isFinite(spr))) {
      model
          .problems()
          .error(
              row.orElseThrow().location(),
              name + " needs a positive `spr`; 1 leaves its recruits as they are");
    }
    return spr;
  }

  private int recruitmentAge(String name) {
    String column = "recruitment_age";
    Optional<Row> row =
        listing(name).filter(one -> one.table().has(column) && !one.isMissing(column));
    if (row.isPresent() && row.get().integer(column) < 0) {
      throw new InputException(row.get().location(), column + " must not be negative");
    }
    return row.isPresent()
        ? row.get().integer(column)
        : model
            .settings()
            .optionalInteger("recruitment-age")
            .orElseThrow(
                () ->
                    new InputException(
                        recruitment.location(),
                        "recruits given by `year` need the age at recruitment of "
                            + name
                            + "; add `recruitment-age` to the process or a column `"
                            + column
                            + "` to the stocks, or call the column `year_class` if that is what it holds"));
  }
}
