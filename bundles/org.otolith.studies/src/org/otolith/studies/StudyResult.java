package org.otolith.studies;

import java.nio.file.Path;
import java.util.List;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.run.Status;

/**
 * What a study found. Its numbers are in CSV files in its folder.
 *
 * @param title names the study and its models
 * @param status {@link Status#CONVERGED} if every fit did, {@link Status#NOT_CONVERGED} if the
 *     results rest on or lack a fit that did not, and {@link Status#INCOMPLETE} if it was cancelled
 * @param conclusion the answer, in plain words
 * @param findings what qualifies it
 * @param exhibits the tables and figures, the main table first
 * @param folder where it is
 */
public record StudyResult(
    String title,
    Status status,
    Finding conclusion,
    List<Finding> findings,
    List<Exhibit> exhibits,
    Path folder) {
  /** Copies the lists. */
  public StudyResult {
    findings = List.copyOf(findings);
    exhibits = List.copyOf(exhibits);
  }

  /** Where front ends write its page. */
  public Path reportFile() {
    return folder.resolve("report.html");
  }
}
