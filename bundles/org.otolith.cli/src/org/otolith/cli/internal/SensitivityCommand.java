package org.otolith.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.otolith.studies.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith sensitivity}. */
@Command(
    name = "sensitivity",
    description = {
      "Refits with other values of a key, and shows the results side by side.",
      "",
      "Each value is one fit, with everything else as specified. The same command with the same --out resumes."
    },
    footer = {
      "Examples:",
      "  otolith sensitivity model.yaml --vary priors.m_adult=0.15,0.25",
      "  otolith sensitivity model.yaml --vary 'priors.sigma_R=gamma(2,4),half-normal(1)'"
    })
final class SensitivityCommand extends Subcommand {
  @Parameters(paramLabel = "SPEC|RUN", description = "A specification, or a finished run.")
  Path path = Path.of("");

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "KEY=A,B",
      description = "A key, as for --set, and the values to try. May be repeated.")
  List<String> variations = new ArrayList<>();

  @Mixin StudyOptions options = new StudyOptions();

  @Override
  int run(Terminal terminal) throws IOException {
    Subject subject = options.subject(path, terminal);
    return options.run(
        terminal, "sensitivity", subject, study -> study.sensitivity(subject, variations));
  }
}
