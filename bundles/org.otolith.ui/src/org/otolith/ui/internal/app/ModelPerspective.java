package org.otolith.ui.internal.app;

import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.otolith.ui.internal.session.Views;

/** Projects and runs on the left, the editors in the middle, problems and progress below. */
public final class ModelPerspective implements IPerspectiveFactory {
  @Override
  @NonNullByDefault({})
  public void createInitialLayout(IPageLayout layout) {
    String editors = layout.getEditorArea();
    layout.createFolder("projects", IPageLayout.LEFT, 0.2f, editors).addView(Views.PROJECTS);
    layout.createFolder("runs", IPageLayout.BOTTOM, 0.7f, "projects").addView(Views.RUNS);
    IFolderLayout below = layout.createFolder("below", IPageLayout.BOTTOM, 0.7f, editors);
    below.addView(Views.PROBLEMS);
    below.addView(Views.PROGRESS);
    Stream.of(Views.PROJECTS, Views.RUNS, Views.PROBLEMS, Views.PROGRESS)
        .forEach(view -> layout.getViewLayout(view).setCloseable(false));
  }
}
