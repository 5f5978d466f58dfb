package org.otolith.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.otolith.base.AtomicFiles;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.base.Severity;
import org.otolith.core.diagnostic.Diagnosis;
import org.otolith.core.diagnostic.Diagnostic.Section;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.run.Verdict;
import org.otolith.core.task.Execution;
import org.otolith.report.internal.html.PageChecksum;

/** The report of one run: its verdict, what each diagnostic has to show, and its methods. */
public final class Report {

  private Report() {}

  /**
   * Writes a run's {@code report.html}, and returns where it is.
   *
   * @throws org.otolith.base.InputException if the run is damaged or its model cannot be rebuilt,
   *     in which case any earlier report is kept
   */
  public static Path write(Run run) throws IOException {
    return write(run, Execution.LOCAL);
  }

  /** As {@link #write(Run)}, on no more threads than an execution allows this process. */
  public static Path write(Run run, Execution execution) throws IOException {
    AtomicFiles.write(
        run.reportFile(), PageChecksum.addTo(of(run, Plugins.installed(), execution).html()));
    return run.reportFile();
  }

  /**
   * Whether a run has a report that is neither cut short nor otherwise damaged.
   *
   * @since 1.1
   */
  public static boolean isWhole(Run run) {
    try {
      return PageChecksum.isWhole(Files.readString(run.reportFile()));
    } catch (IOException missingOrNotText) {
      return false;
    }
  }

  /** A run's page, to which more sections can be added. */
  public static Page of(Run run, Plugins plugins) {
    return of(run, plugins, Execution.LOCAL);
  }

  private static Page of(Run run, Plugins plugins, Execution execution) {
    requireReadable(run);
    Page page = Masthead.of(run);
    List<Finding> concerns = new ArrayList<>();
    run.model()
        .whyOutdated()
        .ifPresent(why -> concerns.add(Finding.warning("About the input: " + why + ".")));
    List<String> passed = new ArrayList<>();
    List<Contribution> checks = new ArrayList<>();
    Optional<Section> open = Optional.empty();
    List<Diagnosis> diagnoses = Diagnosis.of(run, plugins);
    Iterator<List<Exhibit>> computed =
        Diagnosis.computeAll(diagnoses, execution.localThreads()).iterator();
    for (Diagnosis diagnosis : diagnoses) {
      List<Exhibit> exhibits = new ArrayList<>(computed.next());
      if (exhibits.isEmpty()) {
        continue;
      }
      if (!open.equals(Optional.of(diagnosis.section()))) {
        open = Optional.of(diagnosis.section());
        page.section(title(diagnosis.section()));
      }
      checks.add(diagnosis.contribution());
      page.heading(diagnosis.contribution().name());
      exhibits.replaceAll(exhibit -> show(exhibit, page, diagnosis.contribution()));
      List<Finding> findings = findings(exhibits);
      findings.stream().filter(Report::isConcern).forEach(concerns::add);
      if (!findings.isEmpty() && findings.stream().allMatch(f -> f.level() == Finding.Level.PASS)) {
        passed.add(diagnosis.contribution().name());
      }
    }
    Optional<Contribution> sampler = plugins.find(ExtensionPoint.SAMPLERS, run.info().sampler());
    new Methods(run, page).write(sampler.stream().toList(), checks);
    List<Finding> points = points(run, concerns);
    if (!passed.isEmpty() && run.status() == Status.CONVERGED) {
      points.add(Finding.pass("Checks passed: " + String.join("; ", passed) + "."));
    }
    return page.verdict(conclusion(run, concerns), points);
  }

  /** A diagnostic that fails only leaves a gap, so damage must be found before they begin. */
  private static void requireReadable(Run run) {
    if (run.status().isFinished() || run.isSampled()) {
      run.summary();
      run.estimates();
      run.bestPoint();
      run.draws();
    }
  }

  /** Adds an exhibit or, if it cannot be drawn, a warning; and returns whichever it added. */
  private static Exhibit show(Exhibit exhibit, Page page, Contribution source) {
    try {
      page.add(List.of(exhibit));
      return exhibit;
    } catch (RuntimeException e) {
      Finding warning = Finding.warning("Something from " + source + " could not be drawn: " + e);
      page.add(List.of(warning));
      return warning;
    }
  }

  private static List<Finding> findings(List<Exhibit> exhibits) {
    return exhibits.stream().filter(Finding.class::isInstance).map(Finding.class::cast).toList();
  }

  private static boolean isConcern(Finding finding) {
    return finding.level().compareTo(Finding.Level.WARNING) >= 0;
  }

  private static String title(Section section) {
    return switch (section) {
      case RESULTS -> "Results";
      case FIT -> "Fit to the data";
      case CHECKS -> "Checks";
    };
  }

  private static Finding conclusion(Run run, List<Finding> concerns) {
    Verdict verdict = run.verdict();
    if (run.status() != Status.CONVERGED) {
      return Finding.failure(verdict.headline());
    }
    if (concerns.stream().anyMatch(finding -> finding.level() == Finding.Level.FAILURE)) {
      return Finding.failure(verdict.headline() + " But a check failed: do not use these results.");
    }
    return concerns.isEmpty()
        ? Finding.pass(verdict.headline() + " No check raised a warning.")
        : Finding.warning(
            verdict.headline()
                + " Read the "
                + (concerns.size() == 1 ? "warning" : Numbers.count(concerns.size(), "warning"))
                + " below before using the results.");
  }

  private static List<Finding> points(Run run, List<Finding> concerns) {
    List<Finding> points = new ArrayList<>();
    run.verdict().failures().forEach(text -> points.add(Finding.failure(text)));
    run.verdict().advice().forEach(text -> points.add(Finding.note(text)));
    points.addAll(concerns);
    run.verdict().notes().forEach(text -> points.add(Finding.note(text)));
    for (Problem problem : run.model().problems()) {
      if (problem.severity() == Severity.WARNING) {
        points.add(Finding.note("About the input: " + problem.message() + "."));
      }
    }
    return points;
  }
}
