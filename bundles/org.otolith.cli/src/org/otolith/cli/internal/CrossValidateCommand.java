package org.otolith.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.studies.Folds;
import org.otolith.studies.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith cross-validate}. */
@Command(
    name = "cross-validate",
    description = {
      "Compares models by how well they predict data that they were not fitted to.",
      "",
      "Every model gets the same folds. The score is minus the sum of the log posterior mean density of the held-out data,"
          + " so lower is better. scores.csv has each model's difference from the best, with its standard error."
          + " The same command with the same --out resumes."
    },
    footer = {
      "Examples:",
      "  otolith cross-validate fjords.yaml coast-wide.yaml --folds 10",
      "  otolith cross-validate model.yaml linear-mortality.yaml --by future --folds 5"
    })
final class CrossValidateCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "SPEC|RUN",
      description = "The specifications, or finished runs.")
  List<Path> paths = new ArrayList<>();

  @Option(names = "--folds", paramLabel = "K", description = "The number of folds (default: 10).")
  int folds = 10;

  @Option(
      names = "--by",
      paramLabel = "WHAT",
      description =
          "What a fold holds out: `event` (default), `year`, or `future` to predict each of the last K years from those before.")
  String by = "event";

  @Mixin StudyOptions options = new StudyOptions();

  @Override
  int run(Terminal terminal) throws IOException {
    Folds.By kind =
        Stream.of(Folds.By.values())
            .filter(one -> one.name().equalsIgnoreCase(by))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException("--by takes event, year or future, not " + Names.quote(by)));
    List<Subject> subjects = paths.stream().map(path -> options.subject(path, terminal)).toList();
    return options.run(
        terminal,
        "cross-validation",
        subjects.get(0),
        study -> study.crossValidate(subjects, new Folds(folds, kind)));
  }
}
