package org.otolith.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.launch.UserPlugin;
import org.otolith.launch.UserPlugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plugins",
    description = "List the models, samplers and other plug-ins that are installed.",
    subcommands = {PluginsCommand.Install.class, PluginsCommand.Remove.class},
    commandListHeading = "%nCommands:%n",
    footer = {
      "Your own plug-ins are kept in ~/.otolith/plugins, or in $OTOLITH_PLUGINS.",
      "`otolith new plugin DIR` starts one."
    })
final class PluginsCommand extends Subcommand {
  @Option(names = "--details", description = "Add each one's description and citations.")
  boolean details;

  @Override
  int run(Terminal terminal) {
    Plugins plugins = Plugins.installed();
    for (ExtensionPoint point : ExtensionPoint.values()) {
      List<Contribution> found =
          plugins.all(point).stream().filter(each -> loads(each, terminal)).toList();
      if (!found.isEmpty()) {
        list(point, found, terminal.out());
      }
    }
    plugins.problems().forEach(terminal::show);
    listUsers(terminal);
    return ExitCode.DONE;
  }

  private static boolean loads(Contribution contribution, Terminal terminal) {
    try {
      contribution.settingsClass();
      contribution.attribute("class").ifPresent(name -> contribution.create(Object.class));
      return true;
    } catch (InputException e) {
      e.problems().forEach(why -> terminal.show(Problem.warning(why.location(), why.message())));
      return false;
    }
  }

  private void list(ExtensionPoint point, List<Contribution> found, PrintWriter out) {
    var table = TextTable.ofText(point.noun().toUpperCase(Locale.ROOT), "", "");
    if (details) {
      table.print(out);
    }
    for (Contribution each : found) {
      table.add("  " + each.id(), each.name(), each.bundle());
      if (details) {
        out.printf("  %s: %s (%s %s)%n", each.id(), each.name(), each.bundle(), each.version());
        out.println("      " + each.description());
        each.citations().forEach(citation -> out.println("      Cite: " + citation));
      }
    }
    if (!details) {
      table.print(out);
    }
    out.println();
  }

  private static void listUsers(Terminal terminal) {
    UserPlugins own = UserPlugins.current();
    List<UserPlugin> plugins = own.list();
    terminal
        .out()
        .println("Your plug-ins, in " + own.folder() + (plugins.isEmpty() ? ": none" : ":"));
    for (UserPlugin plugin : plugins) {
      String state =
          switch (plugin.state()) {
            case READY -> "";
            case DESKTOP_ONLY -> "(used by the desktop only)";
            case SET_ASIDE -> "(set aside: " + plugin.reason() + ")";
          };
      terminal.out().println("  " + (plugin.id() + "  " + plugin.version() + "  " + state).strip());
    }
  }

  static Problem warning(UserPlugin setAside) {
    return Problem.warning(
        Location.NONE,
        "the plug-in %s is set aside: %s. `otolith plugins remove %1$s` removes it"
            .formatted(setAside.id(), setAside.reason()));
  }

  @Command(
      name = "install",
      description = {
        "Install a plug-in for this user, in place of any other version of it.",
        "It runs with all your rights, so install only what you trust."
      })
  static final class Install extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A bundle's jar, or a zipped p2 repository.")
    Path file = Path.of("");

    @Override
    int run(Terminal terminal) {
      for (UserPlugin plugin : UserPlugins.current().install(file)) {
        terminal.out().println("Installed " + plugin.id() + " " + plugin.version());
      }
      return ExitCode.DONE;
    }
  }

  @Command(name = "remove", description = "Remove one of this user's plug-ins.")
  static final class Remove extends Subcommand {
    @Parameters(
        paramLabel = "ID",
        description = "Its symbolic name, as `otolith plugins` lists it.")
    String id = "";

    @Override
    int run(Terminal terminal) {
      UserPlugins.current().remove(id);
      terminal.out().println("Removed " + id);
      return ExitCode.DONE;
    }
  }
}
