package org.otolith.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.otolith.studies.Simulation;
import org.otolith.studies.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code otolith simulate}. */
@Command(
    name = "simulate",
    description = {
      "Writes a copy of a project with simulated observations, which `fit` reads back.",
      "",
      "The tables keep their layout and their gaps, and truth.csv has the true values. From a run, the parameters are one of"
          + " its draws. From a specification they come from the priors, so fix those that you want to choose;"
          + " one with flat priors is fitted first."
    },
    footer = {
      "Examples:",
      "  otolith simulate runs/model --out simulated",
      "  otolith simulate model.yaml --set priors.sigma_R=0.5 --seed 2"
    })
final class SimulateCommand extends Subcommand {
  @Parameters(paramLabel = "SPEC|RUN", description = "A specification, or a finished run.")
  Path path = Path.of("");

  @Mixin SimulationOptions simulation = new SimulationOptions();
  @Mixin StudyOptions options = new StudyOptions();

  @Override
  int run(Terminal terminal) throws IOException {
    Subject subject = options.subject(path, terminal);
    boolean fromPrior =
        !Files.isDirectory(path)
            && subject.request().model().graph().variables().stream()
                .noneMatch(variable -> variable.distribution().isFlat());
    Simulation how = new Simulation(simulation.truth(fromPrior), List.of());
    return options.run(terminal, "simulation", subject, study -> study.simulate(subject, how));
  }
}
