package org.otolith.cli.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.otolith.base.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Opens the workbench where {@code bin/otolith} has not already done so. */
@Command(name = "desktop", description = "Open the desktop workbench.")
final class DesktopCommand extends Subcommand {
  @Parameters(paramLabel = "PATH", description = "Project folders, specifications or runs to open.")
  List<String> paths = new ArrayList<>();

  @Override
  int run(Terminal terminal) throws IOException {
    Path home = Path.of(System.getProperty("otolith.home", ""));
    if (!Files.exists(home.resolve("lib/desktop.sh"))) {
      throw new InputException(
          "this is the headless package, which has no workbench; install a desktop package");
    }
    List<String> command = new ArrayList<>(paths);
    command.addAll(
        0,
        File.separatorChar == '\\'
            ? List.of(home.resolve("bin/otolith-desktop.cmd").toString())
            : List.of(home.resolve("bin/otolith").toString(), "desktop"));
    return new ProcessBuilder(command).inheritIO().start().onExit().join().exitValue();
  }
}
