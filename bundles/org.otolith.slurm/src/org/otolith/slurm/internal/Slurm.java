package org.otolith.slurm.internal;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Words requests to Slurm's programs, and reads their answers. */
final class Slurm {
  private static final Pattern ARRAY_ID = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?$");
  private static final String CLUSTER_HEADING = "CLUSTER: ";

  private final JobSettings settings;
  private final Programs programs;

  /**
   * What came of handing tasks to {@code sbatch}.
   *
   * @param jobs one for each task, in order; without ids if there is a complaint
   */
  record Submission(List<Job> jobs, Optional<String> complaint) {}

  Slurm(JobSettings settings, Programs programs) {
    this.settings = settings;
    this.programs = programs;
  }

  /** Submits the tasks as one array, or a single task as a plain job. */
  Submission submit(List<TrackedTask> tasks, boolean asArray) {
    String name = "otolith-" + UUID.randomUUID().toString().substring(0, 8);
    List<String> options = new ArrayList<>(settings.sbatchOptions());
    options.addAll(
        List.of(
            "--parsable",
            "--job-name=" + name,
            "--ntasks=1",
            "--cpus-per-task=" + settings.threads(tasks.get(0).task()),
            "--output=/dev/null"));
    if (asArray) {
      options.add("--array=0-" + (tasks.size() - 1));
    }
    String script = JobScript.of(tasks, asArray, settings);
    try {
      String answer = programs.call("sbatch", options, script);
      Matcher id = ARRAY_ID.matcher(answer);
      if (!id.find()) {
        throw new IOException("sbatch gave no job id: " + answer);
      }
      var array = new Job(id.group(1), name, id.group(2) == null ? "" : id.group(2));
      return new Submission(elements(array, tasks.size(), asArray), Optional.empty());
    } catch (IOException e) {
      var array = new Job(Job.UNKNOWN_ARRAY, name, settings.clusters());
      return new Submission(
          elements(array, tasks.size(), asArray), Optional.of(String.valueOf(e.getMessage())));
    }
  }

  private static List<Job> elements(Job array, int count, boolean asArray) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> asArray ? new Job(array.id() + "_" + i, array.name(), array.cluster()) : array)
        .toList();
  }

  /** The user's jobs, by {@link Job#key}, on the clusters that these jobs were sent to. */
  Map<String, QueueEntry> queue(Collection<Job> jobs) throws IOException {
    Map<String, QueueEntry> queue = new HashMap<>();
    for (String cluster : new TreeSet<>(jobs.stream().map(Job::cluster).toList())) {
      entries(cluster).forEach(entry -> queue.put(entry.job().key(), entry));
    }
    return queue;
  }

  /** Whether the user has any job, of whatever kind, that counts towards a quota. */
  boolean userHasJobs() throws IOException {
    return entries(settings.clusters()).stream().anyMatch(entry -> !entry.hasEnded());
  }

  private List<QueueEntry> entries(String clusters) throws IOException {
    List<String> options = new ArrayList<>(clusterOption(clusters));
    options.addAll(
        List.of(
            "--me", "--noheader", "--array", "--all", "--states=all", "--format=%i|%T|%j|%r|%P"));
    List<QueueEntry> entries = new ArrayList<>();
    String cluster = clusters;
    for (String line : programs.call("squeue", options, "").lines().map(String::strip).toList()) {
      String[] fields = (line + "||").split("\\|", -1);
      if (line.startsWith(CLUSTER_HEADING)) {
        cluster = line.substring(CLUSTER_HEADING.length());
      } else if (fields.length >= 5) {
        var job = new Job(fields[0], fields[2], cluster);
        entries.add(new QueueEntry(job, fields[1], fields[3], fields[4]));
      }
    }
    return entries;
  }

  void cancel(List<Job> jobs) throws IOException {
    for (List<String> arguments : cancellations(jobs)) {
      programs.call("scancel", arguments, "");
    }
  }

  /** The arguments of {@code scancel} for each cluster that has some of these jobs. */
  static List<List<String>> cancellations(List<Job> jobs) {
    List<List<String>> calls = new ArrayList<>();
    jobs.stream()
        .filter(job -> !job.isInDoubt())
        .collect(groupingBy(Job::cluster))
        .forEach(
            (cluster, there) -> {
              List<String> arguments = new ArrayList<>(clusterOption(cluster));
              there.forEach(job -> arguments.add(job.id()));
              calls.add(arguments);
            });
    jobs.stream()
        .filter(Job::isInDoubt)
        .map(job -> new Job(Job.UNKNOWN_ARRAY, job.name(), job.cluster()))
        .distinct()
        .forEach(
            array -> {
              List<String> arguments = new ArrayList<>(clusterOption(array.cluster()));
              arguments.add("--name=" + array.name());
              calls.add(arguments);
            });
    return calls;
  }

  private static List<String> clusterOption(String clusters) {
    return clusters.isEmpty() ? List.of() : List.of("--clusters=" + clusters);
  }
}
