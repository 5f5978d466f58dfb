package org.otolith.launch;

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.otolith.launch.boot.Folders;

/** Loads the user's plug-ins before any application starts, whichever launcher is used. */
@NonNullByDefault({})
public final class Activator implements BundleActivator {
  @Override
  public void start(BundleContext context) throws BundleException {
    if (Boolean.parseBoolean(context.getProperty("osgi.configuration.area.readOnly"))) {
      return; // it was prepared with these same plug-ins
    }
    var equinox = new Equinox(context);
    var plugins = new UserPlugins(Folders.userPlugins(), equinox.builtIn(), Optional.of(equinox));
    equinox.load(
        plugins.judged().stream()
            .filter(plugin -> plugin.state() == UserPlugin.State.READY)
            .map(UserPlugin::file)
            .toList());
  }

  @Override
  public void stop(BundleContext context) {}
}
