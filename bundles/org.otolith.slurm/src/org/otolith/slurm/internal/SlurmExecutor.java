package org.otolith.slurm.internal;

import java.io.IOException;
import org.otolith.core.task.Batch;
import org.otolith.core.task.TaskExecutor;

/** The {@code slurm} executor. */
public final class SlurmExecutor implements TaskExecutor {
  @Override
  public void execute(Batch batch) throws IOException {
    JobSettings settings = new JobSettings(batch.execution());
    new Supervisor(batch, new Slurm(settings, new InstalledPrograms(settings)), Clock.REAL).run();
  }
}
