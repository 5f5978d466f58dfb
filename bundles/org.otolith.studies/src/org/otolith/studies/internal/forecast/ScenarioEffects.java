package org.otolith.studies.internal.forecast;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.core.run.Run;
import org.otolith.graph.Rng;

/**
 * Refuses a part of a scenario that changes nothing, which its user would take to have no effect.
 */
public final class ScenarioEffects {
  /** More than one, since a population may die out in a draw whatever the scenario. */
  private static final int DRAWS = 8;

  private static final double ROUNDING = 1e-12;

  private ScenarioEffects() {}

  /**
   * Forecasts a few draws again with the same random numbers: without each name and then, since its
   * values may be just those that the model would have taken, with others.
   *
   * @param under gives the same forecast under another scenario
   */
  public static void require(
      Projection stated, Run run, Function<Map<String, List<Double>>, Projection> under) {
    Map<String, List<Double>> scenario = stated.model().options().scenario();
    List<double[]> points = run.draws().points(run.model().graph(), DRAWS);
    scenario.forEach(
        (name, values) -> {
          Map<String, List<Double>> without = new TreeMap<>(scenario);
          without.remove(name);
          Map<String, List<Double>> otherwise = new TreeMap<>(scenario);
          otherwise.put(name, values.stream().map(value -> value == 0 ? 1 : value / 2).toList());
          if (Stream.of(without, otherwise)
              .map(under)
              .allMatch(other -> agree(stated, other, points))) {
            throw new InputException(
                "the scenario's "
                    + Names.quote(name)
                    + " changes nothing in a forecast of "
                    + Numbers.count(stated.model().options().forecastYears(), "year")
                    + ". It may act only after a lag, have its effect fixed at 0, or be overruled by another option; forecast more years, or leave it out");
          }
        });
  }

  private static boolean agree(Projection one, Projection other, List<double[]> points) {
    if (one.inputCount() != other.inputCount()) {
      return false;
    }
    for (int draw = 0; draw < points.size(); draw++) {
      double[] first = one.inputsAt(one.extend(points.get(draw), Rng.of(draw)));
      double[] second = other.inputsAt(other.extend(points.get(draw), Rng.of(draw)));
      if (IntStream.range(0, first.length)
          .anyMatch(
              i ->
                  Math.abs(first[i] - second[i])
                      > ROUNDING * Math.min(Math.abs(first[i]), Math.abs(second[i])))) {
        return false;
      }
    }
    return true;
  }
}
