package org.otolith.ui.internal.app;

import java.io.IOException;
import java.util.List;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;

/** Runs the workbench. Its arguments are folders and files to open. */
public final class DesktopApplication implements IApplication {
  @Override
  @NonNullByDefault({})
  public Object start(IApplicationContext context) throws IOException {
    Display.setAppName("Otolith");
    Display display = PlatformUI.createDisplay();
    try {
      org.eclipse.osgi.service.datalocation.Location settings = Platform.getInstanceLocation();
      // Without -data the location has only a default, which nothing has taken up yet.
      boolean locked =
          settings.isSet() ? settings.lock() : settings.set(settings.getDefault(), true);
      if (!locked) {
        MessageDialog.openInformation(
            null, "Otolith", "Otolith is already open. Switch to its window, or close it first.");
        return IApplication.EXIT_OK;
      }
      String[] arguments =
          (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
      PlatformUI.createAndRunWorkbench(
          display, new DesktopAdvisor(arguments == null ? List.of() : List.of(arguments)));
      return IApplication.EXIT_OK;
    } finally {
      display.dispose();
    }
  }

  @Override
  public void stop() {
    if (PlatformUI.isWorkbenchRunning()) {
      IWorkbench workbench = PlatformUI.getWorkbench();
      workbench.getDisplay().syncExec(workbench::close);
    }
  }
}
