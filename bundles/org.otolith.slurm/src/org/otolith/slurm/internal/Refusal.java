package org.otolith.slurm.internal;

import java.util.regex.Pattern;

/** Why {@code sbatch} did not take an array, as told by Slurm's own error messages. */
enum Refusal {
  /** A request that breaks a limit on each job. Slurm words it as it does a quota. */
  BEYOND_A_LIMIT("(QOS|Assoc)Max\\w+Per(Job|Node)(Limit)?\\b|QOSMin"),
  /** The queue, or the part of it that is shared with other users, is full. */
  SHARED_QUOTA(
      "GrpSubmit|MaxSubmitJobsPerAccount|Unable to create job record|queue full|unable to accept job"),
  /** The user has as many jobs in the queue as one may. */
  OWN_QUOTA("MaxSubmit|job submit limit"),
  /** The array has more elements than the site allows. */
  ARRAY_TOO_LARGE("Invalid job array specification"),
  /** The controller was silent or busy, and may have taken the array all the same. */
  NO_ANSWER(
      "(?i)timed out|Unable to contact slurm controller|Zero Bytes|standby mode|temporarily"
          + "|Communication \\w+ failure|Connection (refused|reset)|Transport endpoint"),
  /** Any other, which only the user can mend. */
  OTHER("");

  private final Pattern words;

  Refusal(String words) {
    this.words = Pattern.compile(words);
  }

  /** The first kind that a message fits. */
  static Refusal of(String message) {
    for (Refusal kind : values()) {
      if (kind.words.matcher(message).find()) {
        return kind;
      }
    }
    return OTHER;
  }
}
