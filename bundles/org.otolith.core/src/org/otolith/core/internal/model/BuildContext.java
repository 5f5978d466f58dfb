package org.otolith.core.internal.model;

import org.otolith.base.InputException;
import org.otolith.base.Problems;
import org.otolith.base.Release;
import org.otolith.core.model.BuildOptions;
import org.otolith.spec.Settings;

/**
 * What a model is built from, and where its mistakes are gathered.
 *
 * @param settings the keys of the whole specification
 * @param text the specification as it is written, with its overrides
 * @param options how a study departs from the specification
 * @param rules the release whose rules apply, which is an older one only for a stored run
 * @param problems takes errors, warnings and notes
 */
public record BuildContext(
    Settings settings, String text, BuildOptions options, Release rules, Problems problems) {
  /**
   * Whether the last years are hidden, so that data which the specification names may be absent.
   */
  public boolean isPeeled() {
    return options.lastYear() != null;
  }

  /** Runs a step whose mistakes need not hide those of the next. */
  public void attempt(Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      problems.addAll(e.problems());
    }
  }
}
