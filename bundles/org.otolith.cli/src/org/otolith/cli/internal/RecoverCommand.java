package org.otolith.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.otolith.studies.Simulation;
import org.otolith.studies.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith recover}. */
@Command(
    name = "recover",
    description = {
      "Simulates data, refits them, and says how well the true values come back.",
      "",
      "The true values come from a fit, and the result is each parameter's bias and coverage. With --prior they come from"
          + " the priors, and the result is simulation-based calibration, with rank histograms."
          + " The same command with the same --out resumes."
    },
    footer = {
      "Examples:",
      "  otolith recover runs/model --replicates 50",
      "  otolith recover model.yaml --prior --replicates 200"
    })
final class RecoverCommand extends Subcommand {
  @Parameters(paramLabel = "SPEC|RUN", description = "A specification, or a finished run.")
  Path path = Path.of("");

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "The number of simulated data sets (default: 20).")
  int replicates = 20;

  @Option(
      names = "--simulate-with",
      paramLabel = "KEY=VALUE",
      description =
          "Change a key in the model that simulates but not in the one that is fitted. May be repeated.")
  List<String> overrides = new ArrayList<>();

  @Mixin SimulationOptions simulation = new SimulationOptions();
  @Mixin StudyOptions options = new StudyOptions();

  @Override
  int run(Terminal terminal) throws IOException {
    Subject subject = options.subject(path, terminal);
    Simulation how = new Simulation(simulation.truth(false), overrides);
    return options.run(
        terminal, "recovery", subject, study -> study.recover(subject, replicates, how));
  }
}
