package org.otolith.core.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.Nullable;

/**
 * How a model departs from its specification, for a study. It is plain data, which runs store.
 *
 * @param lastYear for a peel, the last year of which any table is seen; otherwise null
 * @param forecastYears the number of years that follow the last fitted one
 * @param scenario for covariates and for what the process asks, such as {@code F}, the values in
 *     the forecast years; the last holds from then on
 * @param heldOut the indices of the observations that are predicted and not fitted
 * @param observedValues another value for each observation, by index; or none
 */
public record BuildOptions(
    @Nullable Integer lastYear,
    int forecastYears,
    Map<String, List<Double>> scenario,
    List<Integer> heldOut,
    List<Double> observedValues) {
  /** The model as its specification has it. */
  public static final BuildOptions NONE = new BuildOptions(null, 0, Map.of(), List.of(), List.of());

  /** Copies the collections. */
  public BuildOptions {
    scenario = Collections.unmodifiableMap(new TreeMap<>(scenario));
    heldOut = List.copyOf(heldOut);
    observedValues = List.copyOf(observedValues);
  }

  /** These options for a peel that ends in this year. */
  public BuildOptions withLastYear(int year) {
    return new BuildOptions(year, forecastYears, scenario, heldOut, observedValues);
  }

  /** These options with a forecast. */
  public BuildOptions withForecast(int years, Map<String, List<Double>> values) {
    return new BuildOptions(lastYear, years, values, heldOut, observedValues);
  }

  /** These options with other observations held out. */
  public BuildOptions withHeldOut(List<Integer> indices) {
    return new BuildOptions(lastYear, forecastYears, scenario, indices, observedValues);
  }

  /** These options with other observed values. */
  public BuildOptions withObservedValues(List<Double> values) {
    return new BuildOptions(lastYear, forecastYears, scenario, heldOut, values);
  }
}
