package org.otolith.core.diagnostic;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.otolith.base.InputException;
import org.otolith.base.Numbers;
import org.otolith.base.Release;
import org.otolith.core.figure.Finding;
import org.otolith.core.internal.sampling.InputWarnings;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.SamplerWarnings;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.run.Verdict;

/**
 * A run's verdict together with what its checks found, as the report, the terminal and the desktop
 * all give it.
 *
 * @since 1.1
 */
public final class CheckedVerdict {
  private final Verdict fit;
  private final boolean converged;
  private final List<Finding> concerns = new ArrayList<>();
  private final List<String> notes;

  private CheckedVerdict(Run run, List<Finding> findings) {
    fit = run.verdict();
    converged = run.status() == Status.CONVERGED;
    Set<String> warnings = new LinkedHashSet<>(fit.warnings());
    if (run.info().recipe().rules().isBefore(Release.V1_1)) {
      warnings.addAll(unrecordedWarnings(run));
    }
    warnings.forEach(text -> concerns.add(Finding.warning(text)));
    findings.stream()
        .filter(finding -> finding.level().compareTo(Finding.Level.WARNING) >= 0)
        .distinct()
        .forEach(concerns::add);
    notes = fit.notes().stream().filter(note -> !warnings.contains(note)).toList();
  }

  /** The verdict of a run whose checks gave these findings, of any level. */
  public static CheckedVerdict of(Run run, List<Finding> findings) {
    return new CheckedVerdict(run, findings);
  }

  /** Release 1.0 kept the sampler's warnings among the notes, and those about the input nowhere. */
  private static List<String> unrecordedWarnings(Run run) {
    List<String> warnings = new ArrayList<>();
    try {
      run.model().whyOutdated().ifPresent(why -> warnings.add("About the input: " + why + "."));
      warnings.addAll(InputWarnings.of(run.model()));
    } catch (InputException e) {
      warnings.add("The input could not be checked: " + e.problems().get(0).message() + ".");
    }
    try {
      warnings.addAll(SamplerWarnings.read(new RunFiles(run.folder())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return warnings;
  }

  /** The fit's headline, and whether anything qualifies it. */
  public Finding conclusion() {
    if (!converged) {
      return Finding.failure(fit.headline());
    }
    if (concerns.isEmpty()) {
      return Finding.pass(fit.headline() + " No check raised a warning.");
    }
    if (concerns.stream().anyMatch(finding -> finding.level() == Finding.Level.FAILURE)) {
      return Finding.failure(fit.headline() + " But a check failed: do not use these results.");
    }
    String warnings = concerns.size() == 1 ? "warning" : Numbers.count(concerns.size(), "warning");
    return Finding.warning(
        fit.headline() + " Read the " + warnings + " below before using the results.");
  }

  /** The warnings about the input, then the sampler's, then the checks' warnings and failures. */
  public List<Finding> concerns() {
    return List.copyOf(concerns);
  }

  /** What else is worth knowing about the fit. */
  public List<String> notes() {
    return notes;
  }

  /**
   * All that stands under the conclusion: the fit's failures and advice, the concerns, the notes.
   */
  public List<Finding> points() {
    List<Finding> points = new ArrayList<>();
    fit.failures().forEach(text -> points.add(Finding.failure(text)));
    fit.advice().forEach(text -> points.add(Finding.note(text)));
    points.addAll(concerns);
    notes.forEach(text -> points.add(Finding.note(text)));
    return points;
  }
}
