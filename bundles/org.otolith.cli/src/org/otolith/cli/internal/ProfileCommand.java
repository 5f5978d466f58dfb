package org.otolith.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.otolith.studies.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith profile}. */
@Command(
    name = "profile",
    description =
        "Holds one parameter of a maximum-likelihood fit at a range of values, and fits the rest again at each. It gives the parameter's 95%% interval, and shows what each source of data says of it.",
    footer = {
      "Examples:",
      "  otolith profile runs/nile --parameter 'sigma_x[flow]'",
      "  otolith profile model.yaml --sampler laplace --parameter m_adult"
    })
final class ProfileCommand extends Subcommand {
  @Parameters(
      paramLabel = "RUN|SPEC",
      description = "A finished run, or a specification to fit first.")
  Path path = Path.of("");

  @Option(
      names = "--parameter",
      required = true,
      paramLabel = "NAME",
      description = "The parameter, as summary.csv names it.")
  String parameter = "";

  @Mixin StudyOptions options = new StudyOptions();

  @Override
  int run(Terminal terminal) throws IOException {
    Subject subject = options.subject(path, terminal);
    return options.run(terminal, "profile", subject, study -> study.profile(subject, parameter));
  }
}
