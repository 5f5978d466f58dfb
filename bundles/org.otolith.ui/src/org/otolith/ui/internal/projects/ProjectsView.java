package org.otolith.ui.internal.projects;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.otolith.ui.internal.fitting.FitLauncher;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.Perspective;
import org.otolith.ui.internal.session.ProjectItem;
import org.otolith.ui.internal.session.RunEntry;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.SimpleView;
import org.otolith.ui.internal.session.Views;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.Failures;
import org.otolith.ui.internal.widgets.FormDialog;
import org.otolith.ui.internal.widgets.Icon;
import org.otolith.ui.internal.widgets.ThemeColour;
import org.otolith.ui.internal.widgets.TypedTree;

/** The explorer: each project's specifications, tables and runs. */
public final class ProjectsView extends SimpleView {
  @Override
  protected Control createContent(Composite parent, Session session) {
    Composite sheet = Controls.sheet(parent, 1, 0);
    Composite hint = Controls.wide(Controls.sheet(sheet, 1, 10));
    Controls.text(
        hint,
        "No project is open. Start from an example on the welcome page, or from the File menu.",
        ThemeColour.MUTED);

    TypedTree<ProjectItem> outline =
        new TypedTree<>(
            sheet, ProjectItem.class, ProjectItem::children, item -> look(item, session));
    Controls.fill(outline.tree());
    Set<Path> seen = new HashSet<>();
    session
        .workspace()
        .projects()
        .watch(
            sheet,
            projects -> {
              Controls.show(hint, projects.isEmpty());
              outline.show(projects);
              projects.stream()
                  .filter(project -> seen.add(project.path()))
                  .forEach(outline::expand);
            });
    session
        .workspace()
        .runs()
        .watch(sheet, runs -> outline.show(session.workspace().projects().get()));
    outline.onOpen(item -> open(item, outline, session));
    Controls.menu(
        outline.tree(), menu -> outline.selection().ifPresent(item -> fill(menu, item, session)));
    return sheet;
  }

  private static TypedTree.Look look(ProjectItem item, Session session) {
    Icon icon =
        switch (item.kind()) {
          case PROJECT -> Icon.PROJECT;
          case SPECIFICATION -> Icon.MODEL;
          case SPECIES -> Icon.LIST;
          case TABLE -> Icon.TABLE;
          case FOLDER -> Icon.FOLDER;
          case RUN ->
              session.workspace().runs().get().stream()
                  .filter(run -> run.folder().equals(item.path()))
                  .map(RunEntry::icon)
                  .findFirst()
                  .orElse(Icon.FIGURE);
          case OTHER -> Icon.FILE;
        };
    return new TypedTree.Look(item.path(), item.name(), Optional.of(icon));
  }

  private static void open(ProjectItem item, TypedTree<ProjectItem> outline, Session session) {
    switch (item.kind()) {
      case PROJECT, FOLDER -> outline.expand(item);
      case RUN -> {
        session.choose(List.of(item.path()));
        Perspective.RESULTS.show(Views.SUMMARY);
      }
      default -> Editors.open(item.path());
    }
  }

  private static void fill(IMenuManager menu, ProjectItem item, Session session) {
    Path path = item.path();
    Path folder = Files.isDirectory(path) ? path : path.resolveSibling("");
    if (item.kind() == ProjectItem.Kind.SPECIFICATION) {
      menu.add(Controls.action("&Fit", () -> FitLauncher.fit(path)));
    }
    if (!Files.isDirectory(path)) {
      menu.add(Controls.action("&Open", () -> Editors.open(path)));
      menu.add(Controls.action("Open in &System Program", () -> Editors.launch(path)));
    }
    menu.add(new Separator());
    if (item.kind() != ProjectItem.Kind.RUN) {
      menu.add(Controls.action("&Add a File…", () -> addFile(folder, session)));
    }
    menu.add(Controls.action("Show Fol&der", () -> Editors.launch(folder)));
    menu.add(Controls.action("&Copy Path", () -> Controls.copy(Editors.shell(), path.toString())));
    if (item.kind() == ProjectItem.Kind.PROJECT) {
      menu.add(new Separator());
      menu.add(Controls.action("Close &Project", () -> session.workspace().close(path)));
    }
  }

  private static void addFile(Path folder, Session session) {
    Shell shell = Editors.shell();
    FormDialog.chooseFile(shell, "Copy a file into " + folder.getFileName())
        .ifPresent(
            file ->
                Failures.attempt(
                    shell,
                    "Add a File",
                    () -> Files.copy(file, folder.resolve(file.getFileName()))));
    session.workspace().refresh();
  }
}
