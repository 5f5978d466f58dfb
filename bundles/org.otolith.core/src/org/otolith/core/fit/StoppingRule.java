package org.otolith.core.fit;

import org.otolith.core.run.Goal;
import org.otolith.core.run.Run;

/**
 * A further condition that a fit must meet before it stops by itself, besides its {@link Goal}.
 *
 * <p>A run records the rule, so that any process can resume it. Declare it at the extension point
 * {@code org.otolith.core.stoppingRules}, and runs record its id. Of a rule that is not declared
 * they record the class, which must then keep its name and lie in a package named after its bundle.
 * The class must be public, with a public constructor without parameters. Its answer must depend on
 * the run alone.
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
