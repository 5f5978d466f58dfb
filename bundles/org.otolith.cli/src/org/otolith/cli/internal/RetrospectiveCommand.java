package org.otolith.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.otolith.studies.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith retrospective}. */
@Command(
    name = "retrospective",
    description = {
      "Refits without each of the last years, and gives Mohn's rho.",
      "",
      "A peel sees nothing from later years, in any table. The same command with the same --out resumes."
    },
    footer = {"Example:", "  otolith retrospective model.yaml --years 5"})
final class RetrospectiveCommand extends Subcommand {
  @Parameters(paramLabel = "SPEC|RUN", description = "A specification, or a finished run.")
  Path path = Path.of("");

  @Option(names = "--years", paramLabel = "N", description = "The number of peels (default: 5).")
  int years = 5;

  @Mixin StudyOptions options = new StudyOptions();

  @Override
  int run(Terminal terminal) throws IOException {
    Subject subject = options.subject(path, terminal);
    return options.run(
        terminal, "retrospective", subject, study -> study.retrospective(subject, years));
  }
}
