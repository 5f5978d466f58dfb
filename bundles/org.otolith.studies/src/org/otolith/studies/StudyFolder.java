package org.otolith.studies;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.otolith.base.AtomicFiles;
import org.otolith.base.Csv;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.base.Release;
import org.otolith.base.Severity;
import org.otolith.base.TextFiles;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Model;
import org.otolith.core.run.Goal;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;

/** One study's folder, fits and results so far. */
final class StudyFolder {
  /** Enough for a score or an interval, though not for publishing each of thousands of states. */
  static final Goal LIGHT_GOAL = new Goal(1.05, 100, 1000);

  private static final String MARKER = "study.txt";

  final List<Finding> findings = new ArrayList<>();
  final List<Exhibit> exhibits = new ArrayList<>();
  Status status = Status.CONVERGED;

  private final Study study;
  private final String kind;
  private final boolean used;
  private final Map<String, Run> fits = new LinkedHashMap<>();

  StudyFolder(Study study, String kind) {
    this.study = study;
    this.kind = kind;
    Path folder = study.folder();
    Path marker = folder.resolve(MARKER);
    String[] held = folder.toFile().list();
    used = held != null && held.length > 0;
    boolean ours = Files.isRegularFile(marker) && TextFiles.read(marker).strip().equals(kind);
    if (Files.isRegularFile(folder) || used && !ours) {
      throw new InputException(
          Location.of(folder.toString()), "this already holds something else; choose a new folder");
    }
  }

  /** For results that do not resume, and that another call would replace with different ones. */
  void requireUnused(String file) {
    if (used && !study.overwrite() && Files.exists(study.folder().resolve(file))) {
      throw new InputException(
          Location.of(study.folder().toString()),
          "this already holds a "
              + kind.toLowerCase(Locale.ROOT)
              + "; choose a new folder, or add --overwrite");
    }
  }

  /**
   * The subjects under the rules of the release that began this study, so that all its fits are of
   * one model. It warns of each that the current release would read differently.
   */
  List<Subject> asBegun(List<Subject> subjects) {
    Release rules = study.overwrite() ? Release.CURRENT : releaseThatBegan();
    List<Subject> begun = subjects.stream().map(subject -> subject.under(rules)).toList();
    for (Subject subject : begun) {
      if (rules != Release.CURRENT || subject.fitted().isPresent()) {
        subject
            .model()
            .whyOutdated()
            .ifPresent(why -> findings.add(Finding.warning("About the input: " + why + ".")));
      }
    }
    return begun;
  }

  private Release releaseThatBegan() {
    File[] folders = study.folder().resolve("fits").toFile().listFiles();
    Release oldest = Release.CURRENT;
    for (File fit : folders == null ? new File[0] : folders) {
      try {
        Release own =
            Release.of(Run.open(fit.toPath()).info().versions().getOrDefault("otolith", ""));
        oldest = own.isBefore(oldest) ? own : oldest;
      } catch (InputException noWholeRun) {
        // It is repaired or refused when its turn comes.
      }
    }
    return oldest;
  }

  Monitor monitor() {
    return study.monitor();
  }

  void show(Model model) {
    model.problems().stream()
        .filter(p -> p.severity() != Severity.NOTE)
        .forEach(study.monitor()::problem);
  }

  /** The fit of the subject as it stands. */
  Run fitted(Subject subject) {
    Run run = subject.fitted().orElseGet(() -> fit(Map.of("full", subject.request())).get(0));
    if (run.status() == Status.FAILED) {
      throw new InputException(
          Location.of(run.folder().toString()), "the fit failed: " + reason(run));
    }
    if (run.status() != Status.CONVERGED) {
      distrust("The fit on which this rests did not converge. " + reason(run));
    }
    return run;
  }

  /** Runs fits, each in the folder of its name, and returns them in order. */
  List<Run> fit(Map<String, FitRequest> requests) {
    write(MARKER, kind + "\n");
    List<FitRequest> placed = new ArrayList<>();
    requests.forEach(
        (name, request) -> {
          FitRequest own = request.withFolder(study.folder().resolve("fits").resolve(name));
          placed.add(study.overwrite() ? own.overwriting() : own);
        });
    List<Run> runs = Fits.fitAll(placed, study.execution(), study.monitor());
    if (runs.size() < placed.size()
        || runs.stream().anyMatch(run -> run.status() == Status.INCOMPLETE)) {
      throw new CancellationException();
    }
    Iterator<Run> each = runs.iterator();
    requests.keySet().forEach(name -> fits.put(name, each.next()));
    List<List<Object>> rows = new ArrayList<>();
    fits.forEach(
        (name, run) ->
            rows.add(
                List.of(
                    name,
                    run.status().word(),
                    run.info().drawsPerChain(),
                    run.info().divergences(),
                    reason(run))));
    csv("fits.csv", "fit,status,draws_per_chain,divergences,reason", rows);
    return runs;
  }

  /** Says which fits did not converge, and what was done about them. */
  void reportUnconverged(List<Run> runs, String consequence) {
    List<Run> bad = runs.stream().filter(run -> run.status() != Status.CONVERGED).toList();
    if (bad.isEmpty()) {
      return;
    }
    distrust(
        bad.size()
            + " of "
            + Numbers.count(runs.size(), "fit")
            + " did not converge. "
            + consequence
            + " The reasons are in fits.csv.");
    ResultTable.Builder table =
        ResultTable.titled("Fits that did not converge", "Fit", "Status", "Why");
    bad.forEach(
        run ->
            table
                .row(String.valueOf(run.folder().getFileName()), run.status().word(), reason(run))
                .flagIf(true));
    exhibits.add(table.build());
  }

  void distrust(String why) {
    status = Status.NOT_CONVERGED;
    findings.add(Finding.warning(why));
  }

  private static String reason(Run run) {
    return run.verdict().failures().stream().findFirst().orElse("");
  }

  /** A request for a fit whose draws only the study reads, warmed by a run if there is one. */
  static FitRequest derived(Subject subject, Optional<Run> warm) {
    FitRequest request = subject.request().withoutCsvDraws();
    return warm.isPresent() ? request.withWarmStart(warm.get()) : request;
  }

  static Axis years(Model model, String forWhat) {
    return model
        .fittedYears()
        .orElseThrow(
            () ->
                new InputException(
                    forWhat
                        + " needs a model with an axis of years, which `"
                        + model.process().id()
                        + "` lacks"));
  }

  static void requireWithin(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          "the number of "
              + what
              + " must be from "
              + least
              + " to "
              + most
              + " here, not "
              + value);
    }
  }

  void csv(String name, String header, List<List<Object>> rows) {
    StringBuilder text = new StringBuilder(header).append('\n');
    for (List<Object> row : rows) {
      text.append(
          Csv.line(
              row.stream()
                  .map(
                      cell ->
                          cell instanceof Double number ? Numbers.format(number) : cell.toString())
                  .toList()));
    }
    write(name, text.toString());
  }

  void write(String name, String text) {
    write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  void write(String name, byte[] content) {
    Path file = study.folder().resolve(name);
    try {
      Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
      AtomicFiles.write(study.folder().resolve(MARKER), kind + "\n");
      AtomicFiles.write(file, content);
    } catch (IOException e) {
      throw new InputException(
          Location.of(file.toString()),
          "cannot write here (" + e + "); mend that and give the command again",
          e);
    }
  }
}
