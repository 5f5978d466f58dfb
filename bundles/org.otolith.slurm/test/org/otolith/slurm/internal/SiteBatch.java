package org.otolith.slurm.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.base.Problem;
import org.otolith.core.run.Monitor;
import org.otolith.core.task.Batch;
import org.otolith.core.task.Execution;
import org.otolith.core.task.Task;

/** Tasks that a simulated {@link Site} finishes, and what the user is told of them. */
final class SiteBatch implements Batch, Monitor {
  final List<String> told = new ArrayList<>();
  final List<String> remarks = new ArrayList<>();
  long cancelsAt = Long.MAX_VALUE;
  long diesAt = Long.MAX_VALUE;
  private final Site site;
  private final List<Task> tasks;

  SiteBatch(Site site, Path folder, int count) {
    this.site = site;
    tasks =
        IntStream.range(0, count)
            .mapToObj(i -> new Task(folder.resolve("fit " + i), "fit"))
            .toList();
  }

  @Override
  public List<Task> tasks() {
    return tasks;
  }

  @Override
  public Execution execution() {
    return new Execution("slurm", Map.of("launcher", "otolith"), 0);
  }

  @Override
  public Monitor monitor() {
    return this;
  }

  @Override
  public Path workFolder(Task task) {
    return task.folder();
  }

  @Override
  public void run(Task task, int threads) {
    throw new AssertionError("a task was run outside the cluster");
  }

  @Override
  public boolean isFinished(Task task) {
    return site.showsFinished(task.folder());
  }

  @Override
  public boolean isRunning(Task task) {
    return false;
  }

  @Override
  public long savedWork(Task task) {
    return 0;
  }

  @Override
  public void showProgress(String remark) {
    remarks.add(remark);
    if (site.seconds() >= diesAt) {
      throw new IllegalStateException("the submitter dies");
    }
  }

  @Override
  public boolean cancelled() {
    return site.seconds() >= cancelsAt;
  }

  @Override
  public void problem(Problem problem) {
    told.add(problem.message());
  }
}
