package org.otolith.core.diagnostic;

import java.util.List;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.run.Run;

/**
 * A contribution to {@code org.otolith.core.diagnostics}: a result or check of one run. It becomes
 * a part of the report, and a view on the desktop, under its contribution's name.
 */
public interface Diagnostic {

  /** The main sections of a report, in order. */
  enum Section {
    /** What the model says of the population. */
    RESULTS,
    /** How well it matches the data. */
    FIT,
    /** Whether the sampler, the priors and the predictions can be trusted. */
    CHECKS
  }

  /**
   * Whether it has anything to say about a run, which has draws or estimates. This is asked of
   * every run, so it should be quick.
   */
  boolean appliesTo(Run run);

  /**
   * The findings, figures and tables, in the order to show them. The same run must give the same
   * ones. Work that several diagnostics need can be kept by {@link Run#shared}.
   */
  List<Exhibit> compute(Run run);

  /** Where it belongs. */
  default Section section() {
    return Section.RESULTS;
  }

  /** Its place in its section, lowest first. Those that serve every model use 10 to 100. */
  default int order() {
    return 0;
  }
}
