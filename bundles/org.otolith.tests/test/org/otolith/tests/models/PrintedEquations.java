package org.otolith.tests.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Rng;
import org.otolith.graph.Simulator;
import org.otolith.graph.Variable;
import org.otolith.tests.models.Formula.Value;

/** Holds every equation that a model prints against draws of that model. */
final class PrintedEquations implements Formula.Symbols {
  private static final int DRAWS = 12;

  /** A covariate's mean and sd are printed to six digits. */
  private static final double TOLERANCE = 3e-5;

  private static final Pattern NOISE = Pattern.compile(",   (\\w+) ~ normal\\((.*)\\)");
  private static final Pattern CONDITION = Pattern.compile(",   for (\\w) ([<>]=?) (\\d+)");

  private final Model model;
  private final Map<String, Axis> axes = new HashMap<>();
  private final Map<String, ToDoubleBiFunction<PrintedEquations, List<Integer>>> given =
      new HashMap<>();
  private final Map<String, String> aliases = new HashMap<>();
  private final Map<Expr, Integer> places = new HashMap<>();
  private final Map<Expr, Variable> states = new HashMap<>();
  private final List<double[]> draws = new ArrayList<>();
  private double[] draw = {};
  private Map<String, IntPredicate> conditions = Map.of();
  private Map<String, Double> local = Map.of();

  /** Takes the name of the axis for which each index letter stands. */
  PrintedEquations(Model model, Map<String, String> letters) {
    this.model = model;
    List<Expr> all = new ArrayList<>();
    model.parameters().forEach(parameter -> all.addAll(parameter.values()));
    for (Quantity quantity : model.quantities()) {
      quantity
          .axes()
          .forEach(
              axis ->
                  axes.merge(
                      axis.name(), axis, (one, other) -> one.size() >= other.size() ? one : other));
      all.addAll(quantity.values());
    }
    model.years().ifPresent(years -> axes.put(years.name(), years));
    letters.forEach((letter, name) -> axes.put(letter, axes.get(name)));
    for (Variable variable : model.graph().variables()) {
      all.add(variable);
      all.addAll(variable.distribution().inputs());
      states.put(variable, variable);
    }
    for (Datum datum : model.data()) {
      all.add(datum.expected());
      all.addAll(datum.observation().distribution().inputs());
    }
    IntStream.range(0, all.size()).forEach(i -> places.put(all.get(i), i));
    Evaluator evaluator = Evaluator.of(model.graph(), all);
    Simulator simulator =
        Simulator.of(
            model.graph(),
            one -> one.role() == Variable.Role.STATE && !one.distribution().isFlat());
    for (int seed = 0; seed < DRAWS; seed++) {
      double[] point = new Point(model, seed).values;
      simulator.draw(point, Rng.of(seed));
      draws.add(evaluator.evaluate(point));
    }
  }

  /** Says what a symbol stands for that is no quantity of the model, such as data. */
  PrintedEquations with(String name, ToDoubleBiFunction<PrintedEquations, List<Integer>> meaning) {
    given.put(name, meaning);
    return this;
  }

  /** Says that a printed name, such as {@code ln N}, is that of another quantity. */
  PrintedEquations reading(String printed, String name) {
    aliases.put(printed, name);
    return this;
  }

  /** Gives a covariate's yearly values, which are then prepared as the printed sentence says. */
  PrintedEquations covariate(String name, Map<Integer, Double> byYear) {
    String sentence = line("the effect of " + name + " ");
    int lag = group(sentence, "from (\\d+) years? earlier").map(Integer::parseInt).orElse(0);
    double mean = group(sentence, "mean (\\S+),").map(Double::parseDouble).orElse(0.0);
    double sd = group(sentence, "sd (\\S+)\\)").map(Double::parseDouble).orElse(1.0);
    return with(
        name,
        (self, at) -> {
          double value = byYear.getOrDefault(at.get(0) - lag, Double.NaN);
          return ((sentence.contains("logged") ? Math.log(value) : value) - mean) / sd;
        });
  }

  /** Checks every line that is an equation, and returns how many there were. */
  int check() {
    int count = 0;
    for (String line : model.equations()) {
      String equation = line.split(";")[0];
      if (equation.matches(".* [=~] .*") && !equation.matches("P_.*|.* ~ Poisson.*")) {
        check(equation);
        count++;
      }
    }
    return count;
  }

  /** Checks one equation at all its positions, in every draw. */
  void check(String printed) {
    String text = printed;
    for (Map.Entry<String, String> alias : aliases.entrySet()) {
      text = text.replace(alias.getKey(), alias.getValue());
    }
    Matcher condition = CONDITION.matcher(text);
    conditions =
        condition.find()
            ? Map.of(
                condition.group(1), test(condition.group(2), Integer.parseInt(condition.group(3))))
            : Map.of();
    text = condition.replaceAll("");
    Matcher noise = NOISE.matcher(text);
    if (noise.find()) {
      // x = mean + noise, with noise ~ normal(m, s), says that x ~ normal(mean + m, s).
      text =
          text.substring(0, noise.start())
                  .replace(" = ", " ~ normal(")
                  .replaceFirst(noise.group(1) + "$", noise.group(2))
              + ")";
    }
    String[] sides = text.split(" [=~] ", 2);
    List<Value> right =
        Formula.read(
            text.contains(" ~ ") ? sides[1].replaceFirst("^normal\\((.*)\\)$", "$1") : sides[1],
            this);
    List<Datum> data = observedBy(sides[0]);
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    int compared = 0;
    for (double[] each : draws) {
      draw = each;
      compared +=
          data.isEmpty()
              ? compareCells(printed, sides[0], right, squares)
              : compareData(printed, data, right);
    }
    assertTrue(compared >= 2 * DRAWS, "too few cells of " + printed);
    if (squares.getCount() > 0) {
      assertEquals(1, squares.getAverage(), 8 / Math.sqrt(squares.getCount()), printed);
    }
  }

  private List<Datum> observedBy(String left) {
    String name =
        left.startsWith("ln(recruits")
            ? "survival"
            : left.replaceFirst("^(ln|expected) ", "").replaceFirst("\\[.*", "");
    return model.observationSets().stream()
        .filter(set -> set.name().equals(name))
        .flatMap(set -> set.data().stream())
        .toList();
  }

  private int compareData(String printed, List<Datum> data, List<Value> right) {
    int compared = 0;
    for (Datum datum : data) {
      Map<String, Integer> at = new HashMap<>();
      axes.forEach(
          (letter, axis) ->
              axis.find(datum.keys().getOrDefault(axis.name(), ""))
                  .ifPresent(position -> at.put(letter, position)));
      local = Map.of("expected", of(datum.expected()));
      compared +=
          compare(
              printed,
              right,
              at,
              right.size() == 1
                  ? List.of(datum.expected())
                  : datum.observation().distribution().inputs());
    }
    return compared;
  }

  private int compareCells(
      String printed, String left, List<Value> right, DoubleSummaryStatistics squares) {
    Value value = Formula.read(left, this).get(0);
    String cell = left.replaceFirst("^ln ", "");
    String inside = group(cell, "\\[(.*)]").orElseThrow();
    List<Value> indices = Formula.read(inside, this);
    int compared = 0;
    for (Map<String, Integer> at : positions(inside)) {
      double actual = value.applyAsDouble(at);
      double mean = right.get(0).applyAsDouble(at);
      if (Double.isNaN(actual + mean)) {
        continue;
      }
      compared++;
      if (right.size() == 1) {
        assertClose(actual, mean, printed + " at " + at);
        continue;
      }
      Expr expr =
          model
              .quantity(cell.replaceFirst("\\[.*", ""))
              .get(indices.stream().mapToInt(one -> (int) one.applyAsDouble(at)).toArray());
      Variable state = states.get(left.startsWith("ln ") ? expr.argument(0) : expr);
      if (state != null) {
        compare(printed, right, at, state.distribution().inputs());
      } else {
        // It is made of several random variables, so only its spread about the mean can be held.
        squares.accept(Math.pow((actual - mean) / right.get(1).applyAsDouble(at), 2));
      }
    }
    return compared;
  }

  private int compare(
      String printed, List<Value> right, Map<String, Integer> at, List<Expr> actual) {
    if (Double.isNaN(right.get(0).applyAsDouble(at))) {
      return 0;
    }
    for (int k = 0; k < right.size(); k++) {
      assertClose(of(actual.get(k)), right.get(k).applyAsDouble(at), printed + " at " + at);
    }
    return 1;
  }

  private static void assertClose(double actual, double printed, String what) {
    assertEquals(actual, printed, TOLERANCE * Math.max(1, Math.abs(actual)), what);
  }

  private List<Map<String, Integer>> positions(String indices) {
    List<Map<String, Integer>> all = List.of(Map.of());
    for (String letter : indices.replaceAll("[^a-z]", "").split("")) {
      all =
          all.stream()
              .flatMap(
                  at ->
                      range(letter).stream()
                          .map(
                              position -> {
                                Map<String, Integer> more = new HashMap<>(at);
                                more.put(letter, position);
                                return more;
                              }))
              .toList();
    }
    return all;
  }

  @Override
  public List<Integer> range(String letter) {
    return axes.get(letter).stream()
        .filter(conditions.getOrDefault(letter, any -> true))
        .boxed()
        .toList();
  }

  @Override
  public double value(String name, List<Integer> at, Map<String, Integer> indices) {
    if (given.containsKey(name)) {
      return given.get(name).applyAsDouble(this, at);
    }
    if (name.startsWith("P_")) {
      return multiplier(name, at);
    }
    if (name.startsWith("effect_") && !acts(name, indices)) {
      return 0;
    }
    return local.containsKey(name) ? local.get(name) : cell(name, at);
  }

  private boolean acts(String effect, Map<String, Integer> indices) {
    String sentence = line("the effect of " + effect.substring("effect_".length()) + " ");
    Matcher ages = Pattern.compile("only where age is (\\d+)(?:-(\\d+))?").matcher(sentence);
    return !ages.find()
        || indices.get("a") >= Integer.parseInt(ages.group(1))
            && indices.get("a") <= Integer.parseInt(ages.group(ages.group(2) == null ? 1 : 2));
  }

  private double multiplier(String name, List<Integer> at) {
    String[] sides = line(name + "[").split(" = ");
    String[] letters = group(sides[0], "\\[(.*)]").orElseThrow().split(",");
    return Formula.read(sides[1], this)
        .get(0)
        .applyAsDouble(
            IntStream.range(0, letters.length)
                .boxed()
                .collect(Collectors.toMap(k -> letters[k], at::get)));
  }

  /** A cell of a quantity in the current draw; NaN if there is none. */
  double cell(String name, List<Integer> position) {
    int[] at = position.stream().mapToInt(Integer::intValue).toArray();
    Quantity quantity = model.quantity(name);
    return quantity.has(at) ? of(quantity.get(at)) : Double.NaN;
  }

  /** How far a state is from the mean of its own distribution, in the current draw. */
  double noise(String name, List<Integer> position) {
    Expr state = model.quantity(name).get(position.stream().mapToInt(Integer::intValue).toArray());
    Distribution distribution = states.get(state).distribution();
    return of(state) - of(distribution.argument(0));
  }

  private double of(Expr expr) {
    return draw[places.get(expr)];
  }

  private String line(String start) {
    return model.equations().stream()
        .filter(line -> line.startsWith(start))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no line " + start));
  }

  private static Optional<String> group(String text, String pattern) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .findFirst()
        .map(found -> found.group(1));
  }

  private static IntPredicate test(String relation, int limit) {
    return value ->
        value == limit ? relation.endsWith("=") : value < limit == relation.startsWith("<");
  }
}
