package org.otolith.slurm.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** Runs Slurm's programs on this computer, and ends any that takes too long. */
record InstalledPrograms(JobSettings settings) implements Programs {
  @Override
  public String call(String program, List<String> arguments, String input) throws IOException {
    List<String> command = new ArrayList<>(List.of(settings.program(program)));
    command.addAll(arguments);
    // Files, since reading or writing a pipe could wait for ever on a program that hangs.
    Path in = Files.createTempFile("otolith-" + program, ".in");
    Path out = Files.createTempFile("otolith-" + program, ".out");
    try {
      Files.writeString(in, input);
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      builder.redirectInput(in.toFile()).redirectOutput(out.toFile());
      // The user's own defaults would hide jobs, spare them, or make sbatch wait for their end.
      builder
          .environment()
          .keySet()
          .removeIf(key -> key.matches("(SQUEUE|SCANCEL)_.*|SBATCH_WAIT"));
      Process process = builder.start();
      boolean ended = await(process);
      String output = new String(Files.readAllBytes(out), StandardCharsets.UTF_8).strip();
      if (ended && process.exitValue() == 0) {
        return output;
      }
      String ending =
          ended
              ? (output.isEmpty() ? program + " exited with " + process.exitValue() : "")
              : program + " timed out after " + settings.timeout().toSeconds() + " s";
      throw new IOException((output.replaceAll("\\s*\\R\\s*", " ") + " " + ending).strip());
    } finally {
      Files.deleteIfExists(in);
      Files.deleteIfExists(out);
    }
  }

  private boolean await(Process process) {
    try {
      return process.waitFor(settings.timeout().toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while waiting for Slurm");
    } finally {
      if (process.isAlive()) {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }
}
