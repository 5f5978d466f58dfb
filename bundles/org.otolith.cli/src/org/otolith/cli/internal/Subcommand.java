package org.otolith.cli.internal;

import java.io.IOException;
import org.otolith.base.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * A command, with its options declared for picocli. It throws {@link InputException} for wrong
 * input, which {@link Main} prints and turns into the exit code.
 */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    descriptionHeading = "%n",
    parameterListHeading = "%n",
    optionListHeading = "%nOptions:%n",
    footerHeading = "%n")
abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  /** Does the work, and returns an {@link ExitCode}. */
  abstract int run(Terminal terminal) throws IOException;
}
