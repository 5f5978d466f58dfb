package org.otolith.core.fit;

import org.otolith.core.run.Goal;
import org.otolith.core.run.Run;

/**
 * A further condition that a fit must meet before it stops by itself, besides its {@link Goal}.
 *
 * <p>A run records the rule's class, so that any process can resume it. The class must be public,
 * with a public constructor without parameters, in a package named after its bundle. Its answer
 * must depend on the run alone.
 */
public interface StoppingRule {
  /**
   * About how many times its present draws the run needs; 1 or less to stop.
   *
   * @param run the run so far, which has its model and draws but no summary
   */
  double shortfall(Run run);

  /** What the rule waits for, to follow "It stopped before": {@code its score was precise}. */
  String description();
}
