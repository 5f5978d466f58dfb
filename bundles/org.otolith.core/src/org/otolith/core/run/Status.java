package org.otolith.core.run;

import java.util.Locale;

/** How far a run has come. {@code run.json} holds it in lower case, with hyphens. */
public enum Status {
  /** Still being written, cancelled or killed. It can be resumed. */
  INCOMPLETE,
  /** Stopped by an error, which the verdict gives. */
  FAILED,
  /** Finished, but not to be trusted, for the reasons that the verdict gives. */
  NOT_CONVERGED,
  /** Finished, with every check of convergence passed. */
  CONVERGED;

  /** Whether the fit ran to its end, converged or not. */
  public boolean isFinished() {
    return this == CONVERGED || this == NOT_CONVERGED;
  }

  /** The word used in {@code run.json}. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
