package org.otolith.core.internal.task;

import org.otolith.base.InputException;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.task.Execution;
import org.otolith.core.task.TaskExecutor;

/** Finds executors among the installed plug-ins. */
public final class InstalledExecutors {
  private InstalledExecutors() {}

  /** A new instance of the executor that was asked for. */
  public static TaskExecutor create(Execution execution) {
    TaskExecutor executor =
        execution.executor().isEmpty()
            ? new LocalExecutor()
            : Plugins.installed()
                .get(ExtensionPoint.EXECUTORS, execution.executor())
                .create(TaskExecutor.class);
    if (executor instanceof LocalExecutor && !execution.settings().isEmpty()) {
      throw new InputException(
          String.join(" and ", execution.settings().keySet())
              + " would have no effect on this computer; choose a cluster with --executor");
    }
    return executor;
  }
}
