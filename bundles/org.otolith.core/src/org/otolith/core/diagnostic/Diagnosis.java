package org.otolith.core.diagnostic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.otolith.base.InputException;
import org.otolith.core.diagnostic.Diagnostic.Section;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.internal.task.WorkerThreads;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Run;

/** One installed diagnostic applied to one run, so that its failure cannot harm the others. */
public final class Diagnosis {

  private final Contribution contribution;
  private final Section section;
  private final int order;
  private final Supplier<List<Exhibit>> work;

  private Diagnosis(
      Contribution contribution, Section section, int order, Supplier<List<Exhibit>> work) {
    this.contribution = contribution;
    this.section = section;
    this.order = order;
    this.work = work;
  }

  /**
   * Those that apply to a run, in the order of its report; none if it has no results yet. A broken
   * one is listed last, and computes to a warning that names it.
   */
  public static List<Diagnosis> of(Run run, Plugins plugins) {
    List<Diagnosis> found = new ArrayList<>();
    if (!run.isSampled() && !run.isEstimated()) {
      return found;
    }
    for (Contribution contribution : plugins.all(ExtensionPoint.DIAGNOSTICS)) {
      try {
        Diagnostic diagnostic = contribution.create(Diagnostic.class);
        if (diagnostic.appliesTo(run)) {
          Supplier<List<Exhibit>> work = () -> diagnostic.compute(run);
          found.add(new Diagnosis(contribution, diagnostic.section(), diagnostic.order(), work));
        }
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
        List<Exhibit> warning = failure(contribution, e);
        found.add(new Diagnosis(contribution, Section.CHECKS, Integer.MAX_VALUE, () -> warning));
      }
    }
    found.sort(Comparator.comparing(Diagnosis::section).thenComparingInt(each -> each.order));
    return found;
  }

  /** Its id, name, help and citations. */
  public Contribution contribution() {
    return contribution;
  }

  /** Where it belongs. */
  public Section section() {
    return section;
  }

  /** What it has to show, which may be nothing; or a warning that names it, if it fails. */
  public List<Exhibit> compute() {
    try {
      return List.copyOf(work.get());
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException
        | LinkageError
        | AssertionError
        | StackOverflowError
        | OutOfMemoryError e) {
      return failure(contribution, e);
    }
  }

  /** What each of them {@linkplain #compute computes}, in order, on up to so many threads. */
  public static List<List<Exhibit>> computeAll(List<Diagnosis> diagnoses, int threads) {
    List<Integer> inTurn = new ArrayList<>();
    List<List<Integer>> jobs = new ArrayList<>();
    for (int i = 0; i < diagnoses.size(); i++) {
      if (diagnoses
          .get(i)
          .contribution
          .attribute("concurrent")
          .filter("true"::equals)
          .isPresent()) {
        // The checks come last in a report and take longest, so they are begun first.
        jobs.add(0, List.of(i));
      } else {
        inTurn.add(i);
      }
    }
    jobs.add(0, inTurn);
    List<List<Exhibit>> results = new ArrayList<>(Collections.nCopies(diagnoses.size(), List.of()));
    WorkerThreads.run(
        threads,
        jobs.size(),
        job -> jobs.get(job).forEach(i -> results.set(i, diagnoses.get(i).compute())));
    return results;
  }

  private static List<Exhibit> failure(Contribution contribution, Throwable thrown) {
    String reason =
        thrown instanceof InputException input && !input.problems().isEmpty()
            ? input.problems().get(0).message()
            : contribution + " failed with " + thrown;
    return List.of(
        Finding.warning("“" + contribution.name() + "” is missing from this report: " + reason));
  }
}
