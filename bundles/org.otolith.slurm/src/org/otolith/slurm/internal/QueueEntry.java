package org.otolith.slurm.internal;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What {@code squeue} says of a job. Its manual page defines the codes.
 *
 * @param state such as {@code RUNNING}
 * @param reason why it is in that state, such as {@code Priority}
 * @param partitions where it may run, with commas between several
 */
record QueueEntry(Job job, String state, String reason, String partitions) {
  private static final Pattern ENDED =
      Pattern.compile(
          "BOOT_FAIL|CANCELLED.*|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED"
              + "|REVOKED|TIMEOUT");

  /** Limits on one job. Those on a user, an account or a group pass as other jobs end. */
  private static final Pattern BEYOND_A_LIMIT =
      Pattern.compile("(QOS|Assoc)Max\\w+Per(Job|Node)(Limit)?|QOSMin\\w+|MaxMemPerLimit");

  private static final Pattern NEEDS_A_PERSON =
      Pattern.compile(
          "(?i).*(held|Partition(Down|Inactive|NodeLimit)|ReqNodeNotAvail|NodeDown|DRAINED"
              + "|Grp\\w*(Minutes|Wall)).*");

  boolean hasEnded() {
    return ENDED.matcher(state).matches();
  }

  boolean isRunning() {
    return state.equals("RUNNING");
  }

  /** Why it has not started, if Slurm says. */
  Optional<String> waitsFor() {
    boolean isWaiting = state.matches("PENDING|\\w+_HOLD|SPECIAL_EXIT");
    return isWaiting && !reason.isEmpty() && !reason.equals("None")
        ? Optional.of(reason)
        : Optional.empty();
  }

  /** Whether it may well wait until somebody acts, as when it is held or its partition is down. */
  boolean mayWaitLong() {
    return waitsFor().filter(NEEDS_A_PERSON.asMatchPredicate()).isPresent();
  }

  /** How to mend a job that can never start as it was submitted. */
  Optional<String> obstacle() {
    // A job that may run in several partitions shows the reason of just one of them.
    if (waitsFor().isEmpty() || partitions.contains(",")) {
      return Optional.empty();
    }
    if (BEYOND_A_LIMIT.matcher(reason).matches()) {
      String option =
          reason.contains("Wall")
              ? "--time"
              : reason.contains("Mem") ? "--memory" : "--threads or --time";
      return Optional.of("it is outside a limit on each job; change " + option + ", or the qos");
    }
    return Optional.of(
            switch (reason) {
              case "PartitionTimeLimit" ->
                  "its time limit is longer than the partition allows; give a shorter --time, or"
                      + " another --partition";
              case "PartitionConfig", "BadConstraints" ->
                  "no node of the partition has what it asks for; change --partition, --threads,"
                      + " --memory or the constraint";
              case "InvalidAccount", "AccountNotAllowed" ->
                  "its account may not be used there; change --account or --partition";
              case "InvalidQOS", "QOSNotAllowed" ->
                  "its qos may not be used there; change the qos or --partition";
              case "ReservationDeleted" -> "its reservation is gone; name another, or none";
              case "DependencyNeverSatisfied" -> "it depends on a job that has failed";
              default -> "";
            })
        .filter(advice -> !advice.isEmpty());
  }
}
