package org.otolith.core.task;

import java.io.IOException;

/** A contribution to the {@code executors} extension point: a place where tasks run. */
public interface TaskExecutor {
  /**
   * Runs the tasks, and returns when all are finished, or when the batch's monitor has cancelled
   * and none is left running.
   *
   * @throws InputException if the settings are wrong or the tasks cannot be run there
   */
  void execute(Batch batch) throws IOException;

  /**
   * Whether tasks run in this very process. A single fit then keeps its chains together instead of
   * handing them out as tasks.
   */
  default boolean isInProcess() {
    return false;
  }
}
