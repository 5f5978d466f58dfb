package org.otolith.slurm.internal;

import java.util.List;
import org.otolith.core.task.Task;

/** The shell script of a job array, in which each element runs one task. */
final class JobScript {
  private JobScript() {}

  static String of(List<TrackedTask> tasks, boolean asArray, JobSettings settings) {
    String index = asArray ? "\"$SLURM_ARRAY_TASK_ID\"" : "0";
    StringBuilder script = new StringBuilder("#!/bin/sh\ncase " + index + " in\n");
    for (int i = 0; i < tasks.size(); i++) {
      Task task = tasks.get(i).task();
      // With exec, Slurm's SIGTERM reaches Otolith itself, which then saves its work.
      script.append(i).append(") exec ").append(quote(settings.launcher()));
      task.arguments().forEach(argument -> script.append(' ').append(quote(argument)));
      script.append(" --threads ").append(settings.threads(task));
      script.append(" >>").append(quote(tasks.get(i).log().toString())).append(" 2>&1 ;;\n");
    }
    return script.append("esac\n").toString();
  }

  /** Any text as one word that the shell leaves as it is. */
  static String quote(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
