package org.otolith.cli.internal;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Every command, in the order of the help. Only the one that is called is loaded. */
enum Commands {
  NEW("Start a project from a template"),
  DATA("Print a data file as it was understood"),
  CHECK("Validate a specification, and say what it would estimate"),
  FIT("Fit a model, and write a run folder with a report"),
  RESUME("Finish a run that was stopped, or add draws to one"),
  REPORT("Write a run's report again"),
  BUGS("Fit a JAGS model file"),
  COMPARE("Rank runs of different models on the same data"),
  FORECAST("Project a run into the years ahead"),
  SIMULATE("Simulate tables from a specification or a run"),
  CROSS_VALIDATE("Score models by how well they predict held-out data"),
  RETROSPECTIVE("Refit without the last years, and measure the revisions"),
  SENSITIVITY("Refit with other settings, side by side"),
  PROFILE("Profile the likelihood of one parameter, by source of data"),
  RECOVER("Simulate and refit, to see whether the truth is found"),
  PLUGINS("List, install or remove plug-ins"),
  DESKTOP("Open the desktop workbench"),
  TASK("");

  /** Empty for a command that only other programs call. */
  final String summary;

  Commands(String summary) {
    this.summary = summary;
  }

  static Optional<Commands> named(String word) {
    return Stream.of(values()).filter(command -> command.word().equals(word)).findFirst();
  }

  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** As an Object, because for any other type Java would load all the classes to verify them. */
  Object create() {
    return switch (this) {
      case NEW -> new NewCommand();
      case DATA -> new DataCommand();
      case CHECK -> new CheckCommand();
      case FIT -> new FitCommand();
      case RESUME -> new ResumeCommand();
      case REPORT -> new ReportCommand();
      case BUGS -> new BugsCommand();
      case COMPARE -> new CompareCommand();
      case FORECAST -> new ForecastCommand();
      case SIMULATE -> new SimulateCommand();
      case CROSS_VALIDATE -> new CrossValidateCommand();
      case RETROSPECTIVE -> new RetrospectiveCommand();
      case SENSITIVITY -> new SensitivityCommand();
      case PROFILE -> new ProfileCommand();
      case RECOVER -> new RecoverCommand();
      case PLUGINS -> new PluginsCommand();
      case DESKTOP -> new DesktopCommand();
      case TASK -> new TaskCommand();
    };
  }
}
