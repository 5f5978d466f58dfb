package org.otolith.slurm.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A simulated cluster with a clock of its own, which answers in the words of Slurm 22.05. */
final class Site implements Programs, Clock {
  static final String FAILED = "sbatch: error: Batch job submission failed: ";
  static final String POLICY =
      FAILED
          + "Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)";
  static final String TIMED_OUT = "Socket timed out on send/recv operation";

  private static final Pattern TASK = Pattern.compile("(?m)^\\d+\\) exec .* 'task' '(.*?)'");
  private static final int SECONDS_PENDING = 20;
  private static final int SECONDS_RUNNING = 40;

  /** What {@code sbatch} says at its next calls, in place of taking the jobs. */
  final Deque<String> complaints = new ArrayDeque<>();

  final List<Element> jobs = new ArrayList<>();
  int quota = Integer.MAX_VALUE;
  String quotaName = "QOSMaxSubmitJobPerUserLimit";
  int largestArray = 1001;
  String cluster = "";
  String partitions = "main";
  String reason = "Priority";
  long startsNoneUntil;
  long silentUntil;
  long fileLag;
  boolean takesJobsDespiteComplaints;
  boolean forgetsEndedJobs;
  int calls;
  private int lastId = 100;
  private Instant now = Instant.EPOCH;

  /** One job, which waits, runs and completes as the clock goes. */
  final class Element {
    final String id;
    final String name;
    final Path folder;
    final long submitted = seconds();
    boolean isCancelled;

    Element(String id, String name, Path folder) {
      this.id = id;
      this.name = name;
      this.folder = folder;
    }

    long end() {
      return Math.max(submitted + SECONDS_PENDING, startsNoneUntil) + SECONDS_RUNNING;
    }

    String state() {
      if (isCancelled) {
        return "CANCELLED";
      }
      return seconds() >= end()
          ? "COMPLETED"
          : seconds() >= end() - SECONDS_RUNNING ? "RUNNING" : "PENDING";
    }

    boolean isLive() {
      return state().matches("PENDING|RUNNING");
    }
  }

  long seconds() {
    return now.getEpochSecond();
  }

  boolean showsFinished(Path folder) {
    return jobs.stream()
        .anyMatch(
            job ->
                job.folder.equals(folder) && !job.isCancelled && seconds() >= job.end() + fileLag);
  }

  @Override
  public Instant now() {
    return now;
  }

  @Override
  public void sleep(Duration time) {
    now = now.plus(time);
    if (seconds() > Duration.ofDays(1).toSeconds()) {
      throw new AssertionError("still waiting after a day");
    }
  }

  @Override
  public String call(String program, List<String> arguments, String input) throws IOException {
    calls++;
    if (seconds() < silentUntil) {
      throw new IOException(
          program + ": error: Unable to contact slurm controller (connect failure)");
    }
    if (program.equals("sbatch")) {
      return submit(arguments, input);
    }
    if (!option(arguments, "--clusters").orElse("").equals(cluster)) {
      return "";
    }
    if (program.equals("scancel")) {
      jobs.forEach(job -> job.isCancelled |= arguments.contains(job.id));
      return "";
    }
    StringBuilder lines = new StringBuilder(cluster.isEmpty() ? "" : "CLUSTER: " + cluster + "\n");
    for (Element job : jobs) {
      if (job.isLive() || !forgetsEndedJobs) {
        String why = job.state().equals("PENDING") ? reason : "None";
        String format = option(arguments, "--format").orElseThrow();
        lines
            .append(
                format
                    .replace("%i", job.id)
                    .replace("%T", job.state())
                    .replace("%j", job.name)
                    .replace("%r", why)
                    .replace("%P", partitions))
            .append('\n');
      }
    }
    return lines.toString();
  }

  private String submit(List<String> arguments, String script) throws IOException {
    List<String> folders = TASK.matcher(script).results().map(task -> task.group(1)).toList();
    boolean isArray = option(arguments, "--array").isPresent();
    if (isArray && folders.size() > largestArray) {
      throw new IOException(FAILED + "Invalid job array specification");
    }
    if (jobs.stream().filter(Element::isLive).count() + folders.size() > quota) {
      throw new IOException("sbatch: error: " + quotaName + " " + POLICY);
    }
    if (complaints.isEmpty() || takesJobsDespiteComplaints) {
      lastId++;
      String name = option(arguments, "--job-name").orElseThrow();
      for (int i = 0; i < folders.size(); i++) {
        jobs.add(new Element(lastId + (isArray ? "_" + i : ""), name, Path.of(folders.get(i))));
      }
    }
    if (!complaints.isEmpty()) {
      throw new IOException(complaints.remove());
    }
    return lastId + (cluster.isEmpty() ? "" : ";" + cluster);
  }

  private static Optional<String> option(List<String> arguments, String name) {
    return arguments.stream()
        .filter(argument -> argument.startsWith(name + "="))
        .map(argument -> argument.substring(name.length() + 1))
        .findFirst();
  }
}
