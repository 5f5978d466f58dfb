package org.otolith.studies;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a forecast assumes. It is immutable: each {@code with} method gives a changed copy.
 *
 * @since 1.1
 */
public final class ForecastOptions {
  private final int years;
  private final Map<String, List<Double>> scenario;
  private final Optional<String> recruitmentYears;

  private ForecastOptions(
      int years, Map<String, List<Double>> scenario, Optional<String> recruitmentYears) {
    this.years = years;
    this.scenario = Collections.unmodifiableMap(new TreeMap<>(scenario));
    this.recruitmentYears = recruitmentYears;
  }

  /** So many years of the model as it was fitted. */
  public static ForecastOptions of(int years) {
    return new ForecastOptions(years, Map.of(), Optional.empty());
  }

  /**
   * With a value for each year of covariates, or of what the model asks, such as {@code F}. The
   * last value holds from then on.
   */
  public ForecastOptions withScenario(Map<String, List<Double>> values) {
    return new ForecastOptions(years, values, recruitmentYears);
  }

  /**
   * With recruits drawn from those of fitted years, in place of the model's own.
   *
   * @param which a number of last years, such as {@code 10}, or years such as {@code 2005-2014};
   *     blank for the model's own recruits
   */
  public ForecastOptions withRecruitmentYears(String which) {
    return new ForecastOptions(
        years, scenario, Optional.of(which.strip()).filter(text -> !text.isEmpty()));
  }

  int years() {
    return years;
  }

  Map<String, List<Double>> scenario() {
    return scenario;
  }

  Optional<String> recruitmentYears() {
    return recruitmentYears;
  }
}
