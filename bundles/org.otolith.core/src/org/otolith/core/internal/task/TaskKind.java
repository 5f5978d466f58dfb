package org.otolith.core.internal.task;

import java.io.IOException;
import org.otolith.core.run.Monitor;
import org.otolith.core.task.Task;

/** How tasks of one kind are done, and how to tell from the disk how far one has come. */
public interface TaskKind {
  /** Does a task in this process. */
  void run(Task task, int threads, Monitor monitor) throws IOException;

  boolean isFinished(Task task);

  /** Whether some process is working on it right now. */
  boolean isRunning(Task task);

  /** A number that changes whenever the task has saved more work. */
  long savedWork(Task task);
}
