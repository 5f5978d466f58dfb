package org.otolith.cli.internal;

import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Shows tests in other packages what the command line accepts. */
public final class CommandSpecs {
  private CommandSpecs() {}

  /** Every command, under the name by which it is called. */
  public static List<CommandSpec> all() {
    return Stream.of(Commands.values())
        .map(each -> new CommandLine(each.create()).setCommandName("otolith " + each.word()))
        .map(CommandLine::getCommandSpec)
        .toList();
  }
}
