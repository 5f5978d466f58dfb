package org.otolith.core.task;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.otolith.core.run.Monitor;

/**
 * Tasks that do not depend on each other, as handed to a {@link TaskExecutor}.
 *
 * @noimplement Otolith makes it, and may add methods to it.
 */
public interface Batch {
  /** The tasks, of which some may be finished already. */
  List<Task> tasks();

  /** The user's settings for the executor. */
  Execution execution();

  /** Takes warnings, and says when to stop. */
  Monitor monitor();

  /** A folder, which may not exist yet, for the executor's own files about one task. */
  Path workFolder(Task task);

  /** Runs a task in this process, on so many threads. */
  void run(Task task, int threads) throws IOException;

  /** Whether a task is finished, by what is on disk. */
  boolean isFinished(Task task);

  /** Whether some process is working on a task right now. */
  boolean isRunning(Task task);

  /** A number that changes whenever a task has saved more work. */
  long savedWork(Task task);

  /** Shows how far the tasks have come, with a remark such as {@code 3 waiting}. */
  void showProgress(String remark);
}
