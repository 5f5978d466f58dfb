package org.otolith.core.run;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.otolith.core.stats.DrawSummary;

/**
 * The worst diagnostics among some variables. Where none has a diagnostic, the name is empty and
 * the value NaN.
 *
 * @param rhat the largest R-hat
 * @param essBulk the least bulk effective sample size
 * @param essTail the least tail effective sample size
 */
public record Convergence(Worst rhat, Worst essBulk, Worst essTail) {
  /**
   * A diagnostic at its worst.
   *
   * @param variable the variable that has it
   * @param value the diagnostic
   */
  public record Worst(String variable, double value) {}

  /** The worst of these summaries. */
  public static Convergence of(Map<String, DrawSummary> summaries) {
    return new Convergence(
        worst(summaries, DrawSummary::rhat, 1),
        worst(summaries, DrawSummary::essBulk, -1),
        worst(summaries, DrawSummary::essTail, -1));
  }

  private static Worst worst(
      Map<String, DrawSummary> summaries, ToDoubleFunction<DrawSummary> diagnostic, int sign) {
    Worst worst = new Worst("", Double.NaN);
    for (Map.Entry<String, DrawSummary> entry : summaries.entrySet()) {
      double value = diagnostic.applyAsDouble(entry.getValue());
      if (!Double.isNaN(value) && !(sign * value <= sign * worst.value())) {
        worst = new Worst(entry.getKey(), value);
      }
    }
    return worst;
  }
}
