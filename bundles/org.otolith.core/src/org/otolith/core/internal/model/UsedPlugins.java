package org.otolith.core.internal.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.otolith.base.InputException;
import org.otolith.base.Problems;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.Plugins;

/** The installed plug-ins, and which of them have had a part in one model. */
public final class UsedPlugins {
  private final Plugins installed;
  private final Problems problems;
  private final Set<Contribution> used = new LinkedHashSet<>();

  public UsedPlugins(Plugins installed, Contribution process, Problems problems) {
    this.installed = installed;
    this.problems = problems;
    used.add(process);
  }

  public Plugins installed() {
    return installed;
  }

  /** Those that were used, the process model first. */
  public List<Contribution> list() {
    return List.copyOf(used);
  }

  public void add(Contribution contribution) {
    used.add(contribution);
  }

  /** Runs a step of a plug-in, which is blamed for any failure that the input does not explain. */
  public void run(Contribution contribution, Runnable step) {
    add(contribution);
    try {
      step.run();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      // A plug-in may stumble over input that has already been found wrong.
      problems.throwIfErrors();
      throw contribution.failure(e);
    }
  }
}
