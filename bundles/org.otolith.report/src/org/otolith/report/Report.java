package org.otolith.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.otolith.base.AtomicFiles;
import org.otolith.core.diagnostic.CheckedVerdict;
import org.otolith.core.diagnostic.Diagnosis;
import org.otolith.core.diagnostic.Diagnostic.Section;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.task.Execution;
import org.otolith.report.internal.html.PageChecksum;

/** The report of one run: its verdict, what each diagnostic has to show, and its methods. */
public final class Report {

  private final Run run;
  private final Page page;
  private final CheckedVerdict verdict;

  private Report(Run run, Page page, CheckedVerdict verdict) {
    this.run = run;
    this.page = page;
    this.verdict = verdict;
  }

  /**
   * Runs the checks of a run and lays out its report, without writing it.
   *
   * @since 1.1
   */
  public static Report prepare(Run run, Execution execution) {
    return prepare(run, Plugins.installed(), execution);
  }

  /**
   * The verdict with which it opens.
   *
   * @since 1.1
   */
  public CheckedVerdict verdict() {
    return verdict;
  }

  /**
   * Writes it as the run's {@code report.html}, and returns where that is.
   *
   * @since 1.1
   */
  public Path save() throws IOException {
    AtomicFiles.write(run.reportFile(), PageChecksum.addTo(page.html()));
    return run.reportFile();
  }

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
    return prepare(run, execution).save();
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
    return prepare(run, plugins, Execution.LOCAL).page;
  }

  private static Report prepare(Run run, Plugins plugins, Execution execution) {
    requireReadable(run);
    Page page = Masthead.of(run);
    List<Finding> found = new ArrayList<>();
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
      found.addAll(findings);
      if (!findings.isEmpty() && findings.stream().allMatch(f -> f.level() == Finding.Level.PASS)) {
        passed.add(diagnosis.contribution().name());
      }
    }
    Optional<Contribution> sampler = plugins.find(ExtensionPoint.SAMPLERS, run.info().sampler());
    new Methods(run, page).write(sampler.stream().toList(), checks);
    CheckedVerdict verdict = CheckedVerdict.of(run, found);
    List<Finding> points = new ArrayList<>(verdict.points());
    if (!passed.isEmpty() && run.status() == Status.CONVERGED) {
      points.add(Finding.pass("Checks passed: " + String.join("; ", passed) + "."));
    }
    return new Report(run, page.verdict(verdict.conclusion(), points), verdict);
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

  private static String title(Section section) {
    return switch (section) {
      case RESULTS -> "Results";
      case FIT -> "Fit to the data";
      case CHECKS -> "Checks";
    };
  }
}
