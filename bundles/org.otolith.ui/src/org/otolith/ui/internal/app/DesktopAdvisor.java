package org.otolith.ui.internal.app;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.otolith.ui.internal.fitting.Activities;
import org.otolith.ui.internal.projects.Opener;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.Perspective;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.widgets.Theme;

/** Starts and ends the session, and shapes the window. */
final class DesktopAdvisor extends WorkbenchAdvisor {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final List<String> arguments;

  DesktopAdvisor(List<String> arguments) {
    this.arguments = arguments;
  }

  @Override
  @NonNullByDefault({})
  public void initialize(IWorkbenchConfigurer configurer) {
    configurer.setSaveAndRestore(true);
    Session.start(configurer.getWorkbench());
    Activities.start(configurer.getWorkbench());
  }

  @Override
  public String getInitialWindowPerspectiveId() {
    return Perspective.MODEL.id();
  }

  @Override
  @NonNullByDefault({})
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer window) {
    return new WindowAdvisor(window);
  }

  @Override
  public void postStartup() {
    Display.getCurrent().asyncExec(this::openArguments);
  }

  @Override
  public boolean preShutdown() {
    Activities activities = Activities.current();
    if (activities.isBusy()
        && !MessageDialog.openConfirm(
            Editors.shell(),
            "Quit Otolith",
            "A fit is running. Stop it and quit? What has been drawn is kept, and you can resume it later.")) {
      return false;
    }
    activities.stop();
    Display display = Display.getCurrent();
    Instant deadline = Instant.now().plus(PATIENCE);
    while (activities.isBusy() && Instant.now().isBefore(deadline)) {
      if (!display.readAndDispatch()) {
        display.sleep();
      }
    }
    return true;
  }

  @Override
  public void postShutdown() {
    Session.current().stop();
  }

  private void openArguments() {
    List<Path> paths =
        arguments.stream()
            .takeWhile(argument -> !argument.startsWith("-")) // the rest are a launcher's own
            .map(Path::of)
            .filter(Files::exists)
            .toList();
    paths.forEach(Opener::open);
    if (paths.isEmpty()
        && Editors.page().getEditorReferences().length == 0
        && Perspective.MODEL.isOn()) {
      Editors.welcome();
    }
  }

  private static final class WindowAdvisor extends WorkbenchWindowAdvisor {
    WindowAdvisor(IWorkbenchWindowConfigurer window) {
      super(window);
    }

    @Override
    public void preWindowOpen() {
      IWorkbenchWindowConfigurer window = getWindowConfigurer();
      Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
      window.setInitialSize(new Point(Math.min(screen.width, 1680), Math.min(screen.height, 1020)));
      window.setTitle("Otolith");
      window.setShowStatusLine(false);
      Theme.adopt();
    }

    @Override
    @NonNullByDefault({})
    public ActionBarAdvisor createActionBarAdvisor(IActionBarConfigurer bars) {
      return new Menus(bars);
    }
  }
}
