package org.otolith.slurm.internal;

import java.util.Map;
import java.util.Optional;

/**
 * One element of a job array. Slurm gives out ids again, so it is known by its name and index.
 *
 * @param id such as {@code 4711_2}; {@code 4711} where arrays are switched off; or {@code ?_2}
 *     where {@code sbatch} gave no answer, so that the job may or may not exist
 * @param name the array's name, which no other array has
 * @param cluster where it was sent, or empty for this computer's own cluster
 */
record Job(String id, String name, String cluster) {
  static final String UNKNOWN_ARRAY = "?";

  /** Reads an id as {@link #address} writes it. */
  static Job at(String address, String name) {
    int end = address.indexOf(';');
    return end < 0
        ? new Job(address, name, "")
        : new Job(address.substring(0, end), name, address.substring(end + 1));
  }

  /** The id and any cluster, in the notation of {@code sbatch --parsable}. */
  String address() {
    return cluster.isEmpty() ? id : id + ";" + cluster;
  }

  boolean isInDoubt() {
    return id.startsWith(UNKNOWN_ARRAY);
  }

  /** Its line in the queue. An array that was cancelled before it began has one for all. */
  Optional<QueueEntry> findIn(Map<String, QueueEntry> queue) {
    return Optional.ofNullable(queue.get(key()))
        .or(() -> Optional.ofNullable(queue.get(name)).filter(QueueEntry::hasEnded));
  }

  /** What is the same in a submission and in the queue, whether or not the id is known. */
  String key() {
    return name + id.replaceFirst("^[^_]*", "");
  }
}
