package org.otolith.ui.internal.results;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.CheckedVerdict;
import org.otolith.core.diagnostic.Diagnosis;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Run;
import org.otolith.core.run.RunInfo;
import org.otolith.core.run.Status;
import org.otolith.core.run.Verdict;
import org.otolith.ui.RunView;
import org.otolith.ui.internal.fitting.FitLauncher;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.widgets.BackgroundWork;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.ExhibitPane;
import org.otolith.ui.internal.widgets.ThemeColour;

/** Whether the chosen run can be trusted, what it was, and what to do with it next. */
public final class SummaryView extends RunView {
  private Optional<Composite> sheet = Optional.empty();

  @Override
  protected Control createContent(Composite parent) {
    sheet = Optional.of(Controls.sheet(parent, 1, 0));
    return sheet.get();
  }

  @Override
  protected void show(Optional<Run> run) {
    Composite parent = sheet.orElseThrow();
    Controls.clear(parent);
    run.ifPresent(found -> header(parent, found));
    ExhibitPane pane = Controls.fill(new ExhibitPane(parent));
    Plugins plugins = Session.current().plugins();
    run.ifPresentOrElse(
        found -> fill(pane, found, plugins), () -> pane.showMessage(ExhibitView.NO_RUN));
    parent.layout(true, true);
  }

  /** The verdict and the main figure come at once; the warnings of the slower checks follow. */
  private static void fill(ExhibitPane pane, Run run, Plugins plugins) {
    BackgroundWork background = new BackgroundWork(pane, "Checking the run");
    AtomicBoolean gone = new AtomicBoolean();
    pane.addListener(SWT.Dispose, event -> gone.set(true));
    List<Exhibit> waiting =
        beforeChecks(run, Finding.note("The checks of the fit are still running…"));
    pane.show(waiting);
    if (run.status().isFinished()) {
      Consumer<String> failed = failure -> pane.show(beforeChecks(run, Finding.failure(failure)));
      background.run(
          () ->
              Diagnosis.of(run, plugins).stream()
                  .limit(1)
                  .flatMap(first -> first.compute().stream())
                  .filter(each -> !isWarning(each))
                  .toList(),
          main -> {
            pane.show(joined(waiting, main));
            background.run(
                () -> afterChecks(run, plugins, gone),
                verdict -> pane.show(joined(verdict, main)),
                failed);
          },
          failed);
    }
  }

  private static List<Exhibit> afterChecks(Run run, Plugins plugins, AtomicBoolean gone) {
    List<Finding> findings =
        Diagnosis.of(run, plugins).stream()
            .takeWhile(any -> !gone.get())
            .flatMap(each -> each.compute().stream())
            .filter(Finding.class::isInstance)
            .map(Finding.class::cast)
            .toList();
    CheckedVerdict verdict = CheckedVerdict.of(run, findings);
    return joined(List.of(verdict.conclusion()), List.copyOf(verdict.points()));
  }

  private static boolean isWarning(Exhibit exhibit) {
    return exhibit instanceof Finding finding
        && finding.level().compareTo(Finding.Level.WARNING) >= 0;
  }

  private static List<Exhibit> joined(List<Exhibit> first, List<Exhibit> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static void header(Composite parent, Run run) {
    Composite row = Controls.wide(Controls.sheet(parent, 4, 14));
    ((GridLayout) row.getLayout()).marginBottom = -13;
    RunInfo info = run.info();
    Controls.heading(row, info.title(), 4);
    if (run.status() == Status.INCOMPLETE) {
      Controls.button(row, "Resume", () -> FitLauncher.resume(run.folder(), OptionalInt.empty()));
    } else if (run.status().isFinished() && run.isSampled()) {
      Controls.button(
          row,
          "Double the Draws",
          () -> FitLauncher.resume(run.folder(), OptionalInt.of(2 * info.drawsPerChain())));
    }
    if (run.status().isFinished()) {
      Controls.button(row, "Open Report", () -> FitLauncher.report(run));
    }
    Controls.button(row, "Show Folder", () -> Editors.launch(run.folder()));
    GridDataFactory.fillDefaults()
        .span(4, 1)
        .grab(true, false)
        .applyTo(Controls.text(row, facts(run), ThemeColour.MUTED));
  }

  private static String facts(Run run) {
    RunInfo info = run.info();
    StringJoiner facts = new StringJoiner("  ·  ");
    facts.add(String.valueOf(run.folder().getFileName()));
    facts.add(
        DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT)
            .format(info.created().atZone(ZoneId.systemDefault())));
    facts.add(info.sampler()).add("seed " + info.recipe().seed());
    if (info.drawsPerChain() > 0 && info.optimum().isEmpty()) {
      facts.add(
          Numbers.count(info.recipe().chains(), "chain")
              + " of "
              + Numbers.count(info.drawsPerChain(), "draw"));
    }
    info.optimum()
        .ifPresent(
            optimum ->
                facts.add(
                    String.format(
                        Locale.ROOT,
                        "log-likelihood %.2f  ·  AIC %.2f",
                        optimum.logLikelihood(),
                        optimum.aic())));
    return facts.toString();
  }

  /** What the fit itself recorded, which needs no model, and a word on the checks. */
  private static List<Exhibit> beforeChecks(Run run, Finding aboutChecks) {
    if (run.status() == Status.INCOMPLETE) {
      return List.of(
          Finding.warning(
              "This fit was stopped, or is still running. Do not rely on its numbers until it has finished."));
    }
    Verdict verdict = run.verdict();
    List<Exhibit> exhibits = new ArrayList<>();
    exhibits.add(
        run.status() == Status.CONVERGED
            ? Finding.note(verdict.headline())
            : Finding.failure(verdict.headline()));
    verdict.failures().forEach(text -> exhibits.add(Finding.failure(text)));
    verdict.advice().forEach(text -> exhibits.add(Finding.note(text)));
    verdict.warnings().forEach(text -> exhibits.add(Finding.warning(text)));
    if (run.status().isFinished()) {
      exhibits.add(aboutChecks);
    }
    return exhibits;
  }
}
