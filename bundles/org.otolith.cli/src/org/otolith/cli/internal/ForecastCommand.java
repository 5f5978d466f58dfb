package org.otolith.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.studies.ForecastOptions;
import org.otolith.studies.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith forecast}. */
@Command(
    name = "forecast",
    description = {
      "Carries a fit into the coming years, with process noise and the uncertainty of its parameters.",
      "",
      "A scenario gives one value, or one for each year; the last holds from then on. A covariate with no scenario takes the"
          + " values of its table, or else its mean. With no F or catch, fishing goes on drifting as it has."
    },
    footer = {
      "Examples:",
      "  otolith forecast runs/model --years 5 --F 0 --recruitment-years 10",
      "  otolith forecast runs/model --years 3 --catch 150000 --covariate temperature=4.5,5"
    })
final class ForecastCommand extends Subcommand {
  @Parameters(
      paramLabel = "RUN|SPEC",
      description = "A finished run, or a specification to fit first.")
  Path path = Path.of("");

  @Option(
      names = "--years",
      required = true,
      paramLabel = "N",
      description = "The number of years.")
  int years;

  @Option(
      names = {"--F", "--f"},
      split = ",",
      paramLabel = "F",
      description = "The mean fishing mortality.")
  List<Double> fishing = new ArrayList<>();

  @Option(
      names = "--catch",
      split = ",",
      paramLabel = "MASS",
      description = "The catch, in the unit of biomass.")
  List<Double> catches = new ArrayList<>();

  @Option(
      names = "--covariate",
      paramLabel = "NAME=A,B",
      description =
          "The values of a covariate, in the unit of its table, or of another input that the model names. May be repeated.")
  Map<String, String> covariates = new LinkedHashMap<>();

  @Option(
      names = "--recruitment-years",
      paramLabel = "N|FROM-TO",
      description =
          "Draws recruits from those of the last N fitted years, or of a range of years, in place of the model's own.")
  String recruitmentYears = "";

  @Mixin StudyOptions options = new StudyOptions();

  @Override
  int run(Terminal terminal) throws IOException {
    Map<String, List<Double>> scenario = new TreeMap<>(Map.of("F", fishing, "catch", catches));
    scenario.values().removeIf(List::isEmpty);
    covariates.forEach((name, text) -> scenario.put(name, numbers(name, text)));
    Subject subject = options.subject(path, terminal);
    ForecastOptions assumed =
        ForecastOptions.of(years).withScenario(scenario).withRecruitmentYears(recruitmentYears);
    return options.run(terminal, "forecast", subject, study -> study.forecast(subject, assumed));
  }

  private static List<Double> numbers(String name, String text) {
    try {
      return Stream.of(text.split(",", -1)).map(Double::valueOf).toList();
    } catch (NumberFormatException e) {
      throw new InputException(
          Location.NONE,
          Names.quote(text) + " is not a list of numbers; write it like " + name + "=4.5,5",
          e);
    }
  }
}
