package org.otolith.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToIntFunction;
import org.otolith.core.plugin.Plugins;
import org.otolith.launch.UserPlugin;
import org.otolith.launch.UserPlugins;

/** The command line inside Equinox, whichever launcher started that. */
public final class Application implements ToIntFunction<String[]> {
  @Override
  public int applyAsInt(String[] arguments) {
    String rehearsal = System.getProperty("otolith.rehearsal");
    if (rehearsal != null) {
      Rehearsal.run(Path.of(rehearsal));
      return ExitCode.DONE;
    }
    if (arguments.length > 0 && !arguments[0].equals("plugins")) {
      warnOfThoseSetAside();
    }
    return Main.run(arguments);
  }

  private static void warnOfThoseSetAside() {
    UserPlugins own = UserPlugins.current();
    if (Files.isDirectory(own.folder())) {
      for (UserPlugin plugin : own.list()) {
        if (plugin.state() == UserPlugin.State.SET_ASIDE) {
          System.err.println(PluginsCommand.warning(plugin));
        }
      }
      Plugins.installed().problems().forEach(System.err::println);
    }
  }
}
