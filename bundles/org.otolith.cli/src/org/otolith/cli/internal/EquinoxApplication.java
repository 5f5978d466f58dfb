package org.otolith.cli.internal;

import java.io.File;
import java.net.URL;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** The command line as the stock Equinox launcher starts it. */
@NonNullByDefault({})
public final class EquinoxApplication implements IApplication {
  @Override
  public Object start(IApplicationContext context) {
    URL home = Platform.getInstallLocation().getURL();
    System.getProperties().putIfAbsent("otolith.home", new File(home.getPath()).getPath());
    // Otherwise the launcher follows any exit code but 0 with a pointer to its own, empty, log.
    System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
    Object arguments = context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    return new Application()
        .applyAsInt(arguments instanceof String[] given ? given : new String[0]);
  }

  @Override
  public void stop() {}
}
