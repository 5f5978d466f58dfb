package org.otolith.studies.internal.forecast;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Op;
import org.otolith.graph.Variable;
import org.otolith.spec.Range;

/**
 * Takes each forecast year's recruits from a fitted year, chosen at random among some. They are
 * those of the same draw, so that they suit its mortality and keep their uncertainty. All
 * populations take the same year, which keeps their correlation.
 */
public final class RecentRecruitment {
  /** A forecast's state, and its value in each of the years to choose from. */
  private record Replaced(Variable state, int year, int firstChoice) {}

  private final List<Integer> sources;
  private final List<Replaced> replaced = new ArrayList<>();
  private final Evaluator choices;

  /**
   * Prepares a model that has forecast years.
   *
   * @param which a number of last years, or a range of years
   */
  public RecentRecruitment(Model model, String which) {
    Axis fitted = model.fittedYears().orElseThrow();
    List<Quantity> recruits = model.quantities().stream().filter(Quantity::isRecruitment).toList();
    if (recruits.isEmpty()) {
      throw new InputException(
          "`"
              + model.process().id()
              + "` has no recruits to take from recent years; leave that option out");
    }
    sources = years(which, fitted);
    List<Expr> values = new ArrayList<>();
    for (Quantity quantity : recruits) {
      int time = quantity.axisIndex(fitted.name());
      for (int[] at : quantity.positions()) {
        if (at[time] > fitted.last()) {
          replace(quantity, at, time, values);
        }
      }
    }
    choices = Evaluator.of(model.graph(), values);
  }

  private void replace(Quantity quantity, int[] at, int time, List<Expr> values) {
    Expr cell = quantity.get(at);
    boolean logged = cell.op() == Op.EXP;
    if (!((logged ? cell.argument(0) : cell) instanceof Variable state)) {
      throw new InputException(
          quantity.name(at) + " has no noise of its own, so it cannot be taken from other years");
    }
    replaced.add(new Replaced(state, at[time], values.size()));
    int[] earlier = at.clone();
    for (int year : sources) {
      earlier[time] = year;
      if (!quantity.has(earlier)) {
        throw new InputException(
            "the fit has no " + quantity.name(earlier) + "; take recruitment from later years");
      }
      values.add(logged ? Functions.log(quantity.get(earlier)) : quantity.get(earlier));
    }
  }

  private static List<Integer> years(String which, Axis fitted) {
    Range range = Range.parse(which).orElseThrow(() -> unusable(which, fitted));
    if (which.matches("\\d+") && range.first() >= 1 && range.first() <= fitted.size()) {
      return fitted.between(fitted.last() - range.first() + 1, fitted.last()).stream()
          .boxed()
          .toList();
    }
    if (!fitted.contains(range.first()) || !range.isOpen() && !fitted.contains(range.last())) {
      throw unusable(which, fitted);
    }
    return fitted.stream().filter(range::contains).boxed().toList();
  }

  private static InputException unusable(String which, Axis fitted) {
    return new InputException(
        "recruitment cannot be taken from "
            + Names.quote(which)
            + "; give a number of last years from 1 to "
            + fitted.size()
            + ", or a range within "
            + fitted.first()
            + "-"
            + fitted.last());
  }

  /** Such as "recruits from 2005 to 2014". */
  public String describe() {
    int first = sources.get(0);
    int last = sources.get(sources.size() - 1);
    return "recruits from "
        + (last > first && last - first + 1 == sources.size()
            ? first + " to " + last
            : sources.stream().map(String::valueOf).collect(Collectors.joining(", ")));
  }

  Set<Variable> states() {
    return replaced.stream().map(Replaced::state).collect(Collectors.toSet());
  }

  /** Writes the forecast's recruits into a point that has the fitted years. */
  void draw(double[] point, RandomGenerator random) {
    double[] values = choices.evaluate(point);
    Map<Integer, Integer> chosen = new HashMap<>();
    for (Replaced one : replaced) {
      point[one.state().index()] =
          values[
              one.firstChoice()
                  + chosen.computeIfAbsent(one.year(), any -> random.nextInt(sources.size()))];
    }
  }
}
