package org.otolith.cli.internal;

import org.otolith.base.InputException;
import org.otolith.studies.Simulation;
import picocli.CommandLine.Option;

/** The options that say how data are simulated. */
final class SimulationOptions {
  @Option(
      names = "--prior",
      description = "Draw the true values from the priors, and not from a fit.")
  boolean prior;

  @Option(
      names = "--keep-states",
      description =
          "Keep the fitted history of the population, and simulate only the observations.")
  boolean keepStates;

  Simulation.Truth truth(boolean priorByDefault) {
    if (prior && keepStates) {
      throw new InputException(
          "--keep-states needs a fit, which --prior does without; give one of them");
    }
    if (keepStates) {
      return Simulation.Truth.STATES;
    }
    return prior || priorByDefault ? Simulation.Truth.PRIOR : Simulation.Truth.PARAMETERS;
  }
}
