package org.otolith.core.run;

import java.util.List;
import org.otolith.base.Location;
import org.otolith.base.Problem;

/**
 * Watches a fit or a study, and can stop it. Its methods are called often and from several threads
 * at once, so they must be quick and thread-safe. Each does nothing unless overridden.
 */
public interface Monitor {
  /** Watches nothing and never cancels. */
  Monitor NONE = new Monitor() {};

  /** Whether to stop. What has been drawn is kept, and the run can be resumed. */
  default boolean cancelled() {
    return false;
  }

  /** The work has moved on. */
  default void progress(Progress progress) {}

  /** There is a warning or a note for the user. */
  default void problem(Problem problem) {}

  /**
   * The sampler gave a warning, which the verdict of a finished run will hold too. Unless
   * overridden, it is passed to {@link #problem}.
   *
   * @since 1.1
   */
  default void samplerWarned(String message) {
    problem(Problem.warning(Location.NONE, message));
  }

  /** Chains begin to draw these reported variables. Any draws given before are void. */
  default void drawing(List<String> variables, int chains) {}

  /**
   * A chain in this process took a draw.
   *
   * @param chain the chain, counted from 0
   * @param index the draw's place in its chain, from 0; a resumed chain begins later
   * @param values begins with the variables named by {@link #drawing}; the array is used again, so
   *     copy what you keep
   */
  default void draw(int chain, int index, double[] values) {}

  /** The slowest variables were checked. */
  default void checked(Convergence convergence) {}
}
