package org.otolith.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.run.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code otolith fit}. */
@Command(
    name = "fit",
    description = {
      "Fits a model, and writes a run folder: summary.csv, the draws, a report to open in a"
          + " browser, and a copy of the inputs.",
      "",
      "It needs no starting values and no tuning. It draws until every variable has an R-hat of at"
          + " most 1.01 and effective sample sizes of at least 400, and longer where"
          + " the interval of a parameter is still rough. If it cannot converge, it"
          + " keeps the results, says why, and exits with 3. After Ctrl-C or a crash, `otolith"
          + " resume` goes on where it stopped."
    },
    footer = {
      "Examples:",
      "  otolith fit model.yaml",
      "  otolith fit model.yaml --data survey-2024 --out runs/2024",
      "  otolith fit model.yaml --set 'priors.sigma_R=gamma(2, 4)' --seed 7"
    })
final class FitCommand extends Subcommand {
  @Parameters(paramLabel = "SPEC", description = "The specification, a YAML file.")
  Path specification = Path.of("");

  @Mixin ModelOptions model = new ModelOptions();
  @Mixin FitCommandOptions fit = new FitCommandOptions();

  @Override
  int run(Terminal terminal) throws IOException {
    FitRequest request = model.applyTo(fit.request(specification));
    Run run = terminal.fit(monitor -> Fits.fit(request, fit.execution(), monitor));
    return FitSummaryPrinter.present(run, fit.execution(), terminal);
  }
}
