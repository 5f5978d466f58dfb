package org.otolith.ui.internal.fitting;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.run.Status;
import org.otolith.core.task.Execution;
import org.otolith.report.Page;
import org.otolith.studies.Study;
import org.otolith.studies.StudyResult;
import org.otolith.ui.internal.session.OpenProjects;
import org.otolith.ui.internal.session.Perspective;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.Views;
import org.otolith.ui.internal.widgets.Failures;
import org.otolith.ui.internal.widgets.FormDialog;
import org.otolith.ui.internal.widgets.Icon;

/** Asks for a study's options and its folder, and starts it. */
final class StudyDialog extends FormDialog {
  private final StudyKind kind;
  private final Path subject;

  StudyDialog(Shell parent, StudyKind kind, Path subject) {
    super(parent, kind.title() + " of " + subject.getFileName(), kind.help(), "Start");
    this.kind = kind;
    this.subject = subject;
  }

  @Override
  protected BooleanSupplier createFields(Composite grid) {
    Supplier<StudyKind.Plan> options = kind.createFields(grid, subject);
    Path runs = subject.resolveSibling(Files.isDirectory(subject) ? "" : "runs");
    String name =
        String.valueOf(subject.getFileName()).replaceFirst("\\.ya?ml$", "")
            + "-"
            + kind.title().toLowerCase(Locale.ROOT);
    Text folder =
        pathField(
            grid,
            "Results in",
            OpenProjects.unused(runs, name).toString(),
            () -> chooseFolder(getShell(), "A new folder, or that of a stopped study"));
    folder.setToolTipText("The folder of a stopped study resumes it.");
    return () ->
        FitLauncher.save(subject)
            && Failures.attempt(
                getShell(),
                kind.title(),
                () -> start(options.get(), runs.resolve(folder.getText().strip())));
  }

  private void start(StudyKind.Plan plan, Path folder) {
    Activities.current()
        .submit(
            kind.title() + " of " + subject.getFileName(),
            monitor ->
                finish(
                    plan.run(
                        new Study(folder, false, Execution.LOCAL, monitor),
                        StudyKind.subject(subject, monitor))));
  }

  private static Activity.Outcome finish(StudyResult result) throws IOException {
    if (result.status() == Status.INCOMPLETE) {
      return new Activity.Outcome(Icon.PAUSED, result.conclusion().text(), Optional.empty());
    }
    if (!result.exhibits().isEmpty()) {
      new Page(result.title(), "")
          .verdict(result.conclusion(), result.findings())
          .section("Results")
          .add(result.exhibits())
          .write(result.reportFile());
    }
    List<Exhibit> shown = new ArrayList<>(List.of(result.conclusion()));
    shown.addAll(result.findings());
    shown.addAll(result.exhibits());
    shown.add(Finding.note(result.title() + ". The files are in " + result.folder() + "."));
    Runnable show =
        () -> {
          Session.current().study().set(shown);
          Perspective.RESULTS.show(Views.STUDY);
        };
    return new Activity.Outcome(
        result.status() == Status.CONVERGED ? Icon.DONE : Icon.WARNING,
        result.conclusion().text(),
        Optional.of(show));
  }
}
