package org.otolith.ui.internal.widgets;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;
import org.otolith.base.InputException;

/** Puts failures into words. Only those that are a program's fault reach the error log. */
public final class Failures {
  private Failures() {}

  /** Work on files. */
  @FunctionalInterface
  public interface Work {
    /** Does the work. */
    void run() throws IOException, CoreException;
  }

  /** What to tell the user. */
  public static String explain(Throwable failure) {
    if (failure instanceof InputException input) {
      return input.problems().stream()
          .limit(12)
          .map(
              problem ->
                  problem.location().file().isEmpty() ? problem.message() : problem.toString())
          .collect(Collectors.joining("\n"));
    }
    if (failure instanceof UncheckedIOException unchecked) {
      return explain(requireNonNull(unchecked.getCause()));
    }
    if (failure instanceof AccessDeniedException denied) {
      return "There is no permission to use " + denied.getFile() + ".";
    }
    if (failure instanceof FileAlreadyExistsException existing) {
      return existing.getFile() + " already exists.";
    }
    if (failure instanceof IOException || failure instanceof InvalidPathException) {
      return "A file could not be read or written: " + failure.getMessage();
    }
    ILog.of(Failures.class).error("Unexpected failure", failure);
    return "Otolith or one of its plug-ins failed ("
        + failure
        + "). The details are in "
        + Platform.getLogFileLocation().toOSString();
  }

  /** Does the work, and shows a dialog if it fails. Returns whether it succeeded. */
  public static boolean attempt(Shell shell, String title, Work work) {
    try {
      work.run();
      return true;
    } catch (IOException
        | CoreException
        | InputException
        | UncheckedIOException
        | InvalidPathException e) {
      MessageDialog.openError(shell, title, LegacyActionTools.escapeMnemonics(explain(e)));
      return false;
    }
  }
}
