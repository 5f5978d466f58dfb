package org.otolith.core.run;

import java.util.List;

/**
 * Whether a run can be trusted, in whole sentences for its user.
 *
 * @param headline one sentence that sums it up
 * @param failures why it cannot be trusted; empty if it can
 * @param advice what to try about the failures
 * @param notes what else is worth knowing
 * @param warnings doubts about the input, and those of the sampler, which do not fail the fit.
 *     Since 1.1
 */
public record Verdict(
    String headline,
    List<String> failures,
    List<String> advice,
    List<String> notes,
    List<String> warnings) {
  /** A verdict without warnings. */
  public Verdict(String headline, List<String> failures, List<String> advice, List<String> notes) {
    this(headline, failures, advice, notes, List.of());
  }
}
