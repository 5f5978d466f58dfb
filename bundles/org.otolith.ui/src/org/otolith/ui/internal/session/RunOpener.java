package org.otolith.ui.internal.session;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.PlatformUI;
import org.otolith.base.InputException;
import org.otolith.base.Problem;
import org.otolith.core.fit.Fits;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Progress;
import org.otolith.core.run.Run;
import org.otolith.ui.internal.widgets.BackgroundWork;

/** Opens a run with its files checked, and tells the user what was found and done. */
public final class RunOpener implements Monitor {
  private final Path folder;
  private final BooleanSupplier unwanted;
  private final List<String> untold = new ArrayList<>();

  private RunOpener(Path folder, BooleanSupplier unwanted) {
    this.folder = folder;
    this.unwanted = unwanted;
  }

  /**
   * Opens a run, off the display's thread. Where a file cannot be rebuilt, the views still show
   * what does not depend on it.
   *
   * @param unwanted whether the user has moved on, so that drawing lost chains again can stop
   * @throws InputException if the run's own record cannot be read
   */
  public static Run open(Path folder, BooleanSupplier unwanted) {
    RunOpener opener = new RunOpener(folder, unwanted);
    try {
      return Fits.open(folder, opener);
    } catch (InputException beyondRepair) {
      Run run = Run.open(folder);
      beyondRepair.problems().forEach(opener::problem);
      return run;
    } finally {
      opener.tell();
    }
  }

  @Override
  public boolean cancelled() {
    return unwanted.getAsBoolean();
  }

  /** Slow work has begun, and the user should know why the run is not yet shown. */
  @Override
  public void progress(Progress progress) {
    if (progress.phase() == Progress.Phase.WARMING_UP
        || progress.phase() == Progress.Phase.SAMPLING) {
      tell();
    }
  }

  @Override
  public synchronized void problem(Problem problem) {
    String file = problem.location().toString().replace(folder + File.separator, "");
    untold.add(file + ": " + problem.message() + ".");
  }

  private synchronized void tell() {
    String text = String.join("\n\n", untold);
    untold.clear();
    if (!text.isEmpty() && !cancelled()) {
      BackgroundWork.post(
          PlatformUI.getWorkbench().getDisplay(),
          () ->
              MessageDialog.openWarning(
                  Editors.shell(), "Damaged Run: " + folder.getFileName(), text));
    }
  }
}
