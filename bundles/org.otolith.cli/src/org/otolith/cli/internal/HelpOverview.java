package org.otolith.cli.internal;

import java.io.PrintWriter;
import java.util.Locale;

/** What {@code otolith --help} prints. */
final class HelpOverview {
  private static final String OPENING =
      """
      Otolith fits state-space models of fish populations.

      Usage: otolith COMMAND [OPTIONS]

      A first fit:
        otolith new haddock stock       a project with a model and simulated tables
        otolith check stock/model.yaml  what was understood, and what will be estimated
        otolith fit stock/model.yaml    the fit; then open runs/model/report.html

      Commands:
      """;

  private static final String CLOSING =
      """

      `otolith COMMAND --help` explains one command, and `otolith --version` gives the
      version. Results go to standard output, progress and warnings to standard error.

      Exit codes: 0 done; 1 a fault in Otolith; 2 the input is wrong; 3 finished, but
      not to be trusted.
      """;

  private HelpOverview() {}

  static void print(PrintWriter out) {
    OPENING.lines().forEach(out::println);
    for (Commands command : Commands.values()) {
      if (!command.summary.isEmpty()) {
        out.printf(Locale.ROOT, "  %-15s %s%n", command.word(), command.summary);
      }
    }
    CLOSING.lines().forEach(out::println);
  }
}
