package org.otolith.core.internal.model.covariates;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Writes for the methods section what a {@link LinearPredictor} computes. */
public final class RateWording {
  private final String rate;
  private final List<String> axes;
  private final int timeIndex;
  private final List<CovariateTerm> covariates;

  /** The terms of the model's equations on which the covariates act. */
  private final Set<String> targets = new LinkedHashSet<>();

  /** The letters by which those equations index the axes. */
  private List<String> letters;

  RateWording(String rate, List<String> axes, int timeIndex, List<CovariateTerm> covariates) {
    this.rate = rate;
    this.axes = axes;
    this.timeIndex = timeIndex;
    this.covariates = covariates;
    letters = axes;
  }

  /** The base times the multiplier, plus the effects that are added. */
  public String applied(String base, List<String> indices) {
    record(base, indices);
    String added = terms(covariate -> !covariate.hasLogLink(), indices);
    return base
        + (multiplies() ? " " + multiplier(indices) : "")
        + (added.isEmpty() ? "" : " + " + added);
  }

  /** As {@link #applied}, with the base and the result as logarithms. */
  public String appliedToLog(String logBase, List<String> indices) {
    String base = "exp(" + logBase + ")";
    if (!covariates.stream().allMatch(CovariateTerm::hasLogLink)) {
      return "ln(" + applied(base, indices) + ")";
    }
    record(base, indices);
    return logBase + (multiplies() ? " + ln " + multiplier(indices) : "");
  }

  /** The lines that define the multiplier, and say what each covariate acts on. */
  List<String> definitions() {
    List<String> lines = new ArrayList<>();
    if (targets.isEmpty() && !covariates.isEmpty()) {
      // The plug-in's equations do not show the rate, so it gets one of its own.
      lines.add(
          rate
              + " with covariates = "
              + new RateWording(rate, axes, timeIndex, covariates)
                  .applied(rate.replace('-', '_'), letters));
    }
    if (multiplies()) {
      String factor = "exp(" + terms(CovariateTerm::hasLogLink, letters) + ")";
      String scaled = timeIndex < 0 ? "" : terms(CovariateTerm::hasMeanOne, letters);
      lines.add(
          multiplier(letters)
              + " = "
              + factor
              + (scaled.isEmpty()
                  ? ""
                  : " / mean over " + letters.get(timeIndex) + " of exp(" + scaled + ")"));
    }
    String target = targets.isEmpty() ? rate : String.join(" and ", targets);
    covariates.forEach(covariate -> lines.add(covariate.explanation(target)));
    return lines;
  }

  private void record(String target, List<String> indices) {
    if (indices.size() != axes.size()) {
      throw new IllegalArgumentException(rate + " needs an index for each of " + axes);
    }
    targets.add(target);
    letters = indices.stream().map(index -> index.replaceFirst("[-+].*", "")).toList();
  }

  private boolean multiplies() {
    return covariates.stream().anyMatch(CovariateTerm::hasLogLink);
  }

  private String multiplier(List<String> indices) {
    return "P_"
        + rate.replace('-', '_')
        + (indices.isEmpty() ? "" : "[" + String.join(",", indices) + "]");
  }

  private String terms(Predicate<CovariateTerm> chosen, List<String> indices) {
    return covariates.stream()
        .filter(chosen)
        .map(covariate -> covariate.written(key -> indices.get(axes.indexOf(key))))
        .collect(Collectors.joining(" + "));
  }
}
