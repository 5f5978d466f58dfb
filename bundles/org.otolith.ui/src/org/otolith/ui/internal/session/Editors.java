package org.otolith.ui.internal.session;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.otolith.base.Location;

/** Opens files and views in the right perspective. */
public final class Editors {
  /** The id of the specification editor. */
  public static final String SPECIFICATION = "org.otolith.ui.specification";

  private static final String DATA = "org.otolith.ui.data";
  private static final String WELCOME = "org.otolith.ui.welcome";

  /** An editor that can go to a line. */
  public interface Revealing {
    /** Brings a place in the file into sight. */
    void reveal(Location location);
  }

  private Editors() {}

  /** The page of the workbench's one window. */
  public static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  /** The workbench's window. */
  public static Shell shell() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell();
  }

  /** Opens a specification or a table in its editor, and any other file in the system's program. */
  public static Optional<IEditorPart> open(Path file) {
    return switch (ProjectItem.Kind.ofFile(file)) {
      case SPECIFICATION, SPECIES -> open(new PathInput(file), SPECIFICATION);
      case TABLE -> open(new PathInput(file), DATA);
      default -> {
        launch(file);
        yield Optional.empty();
      }
    };
  }

  /** Opens the welcome page. */
  public static void welcome() {
    open(new PathInput(Session.current().workspace().home()), WELCOME);
  }

  /** Hands a file or folder to the system. */
  public static void launch(Path file) {
    if (!Program.launch(file.toString())) {
      MessageDialog.openInformation(
          shell(), "Open", "No program on this computer offers to open\n" + file);
    }
  }

  /** The specification in the foremost editor. */
  public static Optional<Path> activeSpecification() {
    return Optional.ofNullable(page().getActiveEditor())
        .filter(editor -> SPECIFICATION.equals(editor.getSite().getId()))
        .map(editor -> ((PathInput) editor.getEditorInput()).path());
  }

  private static Optional<IEditorPart> open(PathInput input, String editor) {
    Perspective.MODEL.enter();
    try {
      return Optional.ofNullable(
          page()
              .openEditor(
                  input, editor, true, IWorkbenchPage.MATCH_ID | IWorkbenchPage.MATCH_INPUT));
    } catch (PartInitException e) {
      MessageDialog.openError(shell(), "Open", e.getMessage());
      return Optional.empty();
    }
  }
}
