package org.otolith.ui.internal.session;

import org.eclipse.ui.IPerspectiveDescriptor;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.otolith.ui.internal.widgets.Failures;

/** The two perspectives. */
public enum Perspective {
  /** Projects, editors and problems. */
  MODEL("org.otolith.ui.model"),
  /** Runs, their figures and their parameters. */
  RESULTS("org.otolith.ui.results");

  private final String id;

  Perspective(String id) {
    this.id = id;
  }

  /** The perspective's id. */
  public String id() {
    return id;
  }

  /** Whether the window shows this perspective. */
  public boolean isOn() {
    IPerspectiveDescriptor current = Editors.page().getPerspective();
    return current != null && id.equals(current.getId());
  }

  /** Switches to this perspective. */
  public void enter() {
    if (!isOn()) {
      Editors.page()
          .setPerspective(
              PlatformUI.getWorkbench().getPerspectiveRegistry().findPerspectiveWithId(id));
    }
  }

  /** Switches to this perspective and raises a view: {@code id}, or {@code id:secondaryId}. */
  public void show(String view) {
    enter();
    String[] ids = view.split(":", 2);
    Failures.attempt(
        Editors.shell(),
        "Show View",
        () ->
            Editors.page()
                .bringToTop(
                    Editors.page()
                        .showView(
                            ids[0], ids.length > 1 ? ids[1] : null, IWorkbenchPage.VIEW_VISIBLE)));
  }
}
