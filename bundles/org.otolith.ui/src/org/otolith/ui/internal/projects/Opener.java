package org.otolith.ui.internal.projects;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.otolith.core.run.Run;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.Perspective;
import org.otolith.ui.internal.session.ProjectItem;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.Views;
import org.otolith.ui.internal.widgets.FormDialog;

/** Opens any file or folder in the way that suits it. */
public final class Opener {
  private Opener() {}

  /** Asks for a folder, and opens it. */
  public static void chooseFolder() {
    FormDialog.chooseFolder(Editors.shell(), "Open a project or a run").ifPresent(Opener::open);
  }

  /** Shows a run's results; lists a folder as a project and opens its model; or opens a file. */
  public static void open(Path given) {
    Path path = given.toAbsolutePath().normalize();
    Session session = Session.current();
    if (Run.isRun(path)) {
      session.choose(List.of(path));
      Perspective.RESULTS.show(Views.SUMMARY);
    } else if (Files.isDirectory(path)) {
      session.workspace().open(path);
      Perspective.MODEL.enter();
      specifications(path).stream().findFirst().ifPresent(Editors::open);
    } else {
      if (ProjectItem.Kind.ofFile(path) == ProjectItem.Kind.SPECIFICATION) {
        session.workspace().open(path.resolveSibling(""));
      }
      Editors.open(path);
    }
  }

  /** The specifications in a folder, {@code model.yaml} first. */
  static List<Path> specifications(Path folder) {
    return children(folder).stream()
        .filter(file -> ProjectItem.Kind.ofFile(file) == ProjectItem.Kind.SPECIFICATION)
        .sorted(Comparator.comparing(file -> !file.endsWith("model.yaml")))
        .toList();
  }

  /** What a folder holds, by name; nothing if it cannot be read. */
  static List<Path> children(Path folder) {
    String[] names = folder.toFile().list();
    return names == null ? List.of() : Arrays.stream(names).sorted().map(folder::resolve).toList();
  }
}
