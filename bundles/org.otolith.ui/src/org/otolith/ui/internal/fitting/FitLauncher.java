package org.otolith.ui.internal.fitting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IEditorPart;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Progress;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.task.Execution;
import org.otolith.report.Report;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.PathInput;
import org.otolith.ui.internal.session.Perspective;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.Views;
import org.otolith.ui.internal.widgets.Icon;

/**
 * Starts fits through the calls that the command line makes, so that both give the same numbers.
 */
public final class FitLauncher {
  private FitLauncher() {}

  /** Passes on the specification in the foremost editor, or says that there is none. */
  public static void withSpecification(Consumer<Path> action) {
    Perspective.MODEL.enter();
    Editors.activeSpecification()
        .ifPresentOrElse(
            action,
            () ->
                MessageDialog.openInformation(
                    Editors.shell(),
                    "Otolith",
                    "Open a specification first: double-click a .yaml file in the Projects view."));
  }

  /** Saves a specification and fits it. */
  public static void fit(Path specification) {
    fit(specification, request -> request);
  }

  /** Asks for the seed and the like, for this fit alone, and then fits. */
  public static void fitWithOptions(Path specification) {
    new FitDialog(Editors.shell(), specification).open();
  }

  /** Finishes a stopped run, or extends a finished one to so many draws a chain. */
  public static void resume(Path folder, OptionalInt draws) {
    Activities.current()
        .submit(
            "Resume " + folder.getFileName(),
            monitor -> finish(Fits.resume(folder, draws, Execution.LOCAL, monitor), monitor));
  }

  /** Opens a run's report in the browser, writing it first if it is not there or is damaged. */
  public static void report(Run run) {
    if (Report.isWhole(run)) {
      Editors.launch(run.reportFile());
      return;
    }
    Activities.current()
        .submit(
            "Write the report",
            monitor -> {
              Path page = Report.write(Fits.open(run.folder(), monitor));
              return new Activity.Outcome(
                  Icon.DONE, "Wrote " + page, Optional.of(() -> Editors.launch(page)));
            });
  }

  static void fit(Path specification, UnaryOperator<FitRequest> options) {
    if (save(specification)) {
      Activities.current()
          .submit(
              "Fit " + specification.getFileName(),
              monitor -> {
                Path folder = FitRequest.newFolder(specification.resolveSibling(""), specification);
                return finish(
                    Fits.fit(options.apply(FitRequest.of(specification, folder)), monitor),
                    monitor);
              });
    }
  }

  /**
   * Saves the editors of a specification and of the files beside it, such as its species, and says
   * whether the disk now holds what they show.
   */
  static boolean save(Path specification) {
    List<IEditorPart> editors =
        Stream.of(Editors.page().getEditorReferences())
            .flatMap(reference -> Stream.ofNullable(reference.getEditor(false)))
            .filter(editor -> Editors.SPECIFICATION.equals(editor.getSite().getId()))
            .filter(
                editor ->
                    ((PathInput) editor.getEditorInput())
                        .path()
                        .startsWith(specification.resolveSibling("")))
            .toList();
    editors.forEach(editor -> editor.doSave(new NullProgressMonitor()));
    return editors.stream().noneMatch(IEditorPart::isDirty);
  }

  private static Activity.Outcome finish(Run run, Monitor monitor) throws IOException {
    Optional<Runnable> show =
        Optional.of(
            () -> {
              Session.current().choose(List.of(run.folder()));
              Perspective.RESULTS.show(Views.SUMMARY);
            });
    if (!run.status().isFinished()) {
      return new Activity.Outcome(
          Icon.PAUSED,
          "Stopped. What was drawn is kept in "
              + run.folder().getFileName()
              + ", which can be resumed.",
          show);
    }
    monitor.progress(new Progress(Progress.Phase.SAVING, 1, "the report"));
    Report.write(run);
    return new Activity.Outcome(
        run.status() == Status.CONVERGED ? Icon.DONE : Icon.WARNING,
        run.verdict().headline(),
        show);
  }
}
