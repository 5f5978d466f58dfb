package org.otolith.core.run;

import java.util.List;

/**
 * Whether a run can be trusted, in whole sentences for its user.
 *
 * @param headline one sentence that sums it up
 * @param failures why it cannot be trusted; empty if it can
 * @param advice what to try about the failures
 * @param notes what else is worth knowing
 */
public record Verdict(
    String headline, List<String> failures, List<String> advice, List<String> notes) {}
