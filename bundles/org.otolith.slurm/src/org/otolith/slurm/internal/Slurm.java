package org.otolith.slurm.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.base.Location;

/** Calls Slurm's own programs. */
final class Slurm {
  private static final Pattern ARRAY_ID = Pattern.compile("(?m)^(\\d+)(;\\S+)?$");

  private final JobSettings settings;

  Slurm(JobSettings settings) {
    this.settings = settings;
  }

  /**
   * Submits one array, and returns its elements in the order of the tasks.
   *
   * @throws InputException if Slurm refuses it
   */
  List<Job> submit(List<TrackedTask> tasks) {
    String name = "otolith-" + java.util.UUID.randomUUID().toString().substring(0, 8);
    List<String> options = new ArrayList<>(settings.sbatchOptions());
    options.addAll(
        List.of(
            "--parsable",
            "--job-name=" + name,
            "--array=0-" + (tasks.size() - 1),
            "--ntasks=1",
            "--cpus-per-task=" + settings.threads(tasks.get(0).task()),
            "--output=/dev/null"));
    try {
      String answer = call("sbatch", options, JobScript.of(tasks, settings));
      Matcher id = ARRAY_ID.matcher(answer);
      if (!id.find()) {
        throw new IOException("sbatch gave no job id: " + answer);
      }
      return IntStream.range(0, tasks.size())
          .mapToObj(i -> new Job(id.group(1) + "_" + i, name))
          .toList();
    } catch (IOException e) {
      throw new InputException(
          Location.NONE,
          "Slurm did not take the jobs ("
              + e.getMessage()
              + "); check that this computer can submit jobs, and the --partition, --account,"
              + " --time and --memory",
          e);
    }
  }

  /** The state of each of the user's jobs that Slurm still remembers, such as {@code RUNNING}. */
  Map<Job, String> states() throws IOException {
    List<String> options =
        List.of("--me", "--noheader", "--array", "--all", "--states=all", "--format=%i|%T|%j");
    Map<Job, String> states = new HashMap<>();
    for (String line : call("squeue", options, "").lines().toList()) {
      String[] fields = line.strip().split("\\|", 3);
      if (fields.length == 3) {
        states.put(new Job(fields[0], fields[2]), fields[1]);
      }
    }
    return states;
  }

  void cancel(List<Job> jobs) throws IOException {
    call("scancel", jobs.stream().map(Job::id).toList(), "");
  }

  private String call(String program, List<String> arguments, String input) throws IOException {
    List<String> command = new ArrayList<>(List.of(settings.program(program)));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // The user's own defaults for these two would hide jobs, or spare them.
    builder.environment().keySet().removeIf(key -> key.matches("(SQUEUE|SCANCEL)_.*"));
    Process process = builder.start();
    IOException unread = send(process, input);
    try (InputStream answer = process.getInputStream()) {
      String output = new String(answer.readAllBytes(), StandardCharsets.UTF_8).strip();
      if (process.onExit().join().exitValue() != 0 || unread != null) {
        throw new IOException(output.replaceAll("\\s*\\R\\s*", " "), unread);
      }
      return output;
    }
  }

  /** A program that refuses its options stops reading; its own words explain that best. */
  private static @Nullable IOException send(Process process, String input) {
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(StandardCharsets.UTF_8));
      return null;
    } catch (IOException e) {
      return e;
    }
  }
}
