package org.otolith.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.run.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith bugs}. */
@Command(
    name = "bugs",
    description = {
      "Fits a JAGS model file as it stands, and writes an ordinary run folder with the nodes named"
          + " as JAGS names them.",
      "",
      "It needs no initial values, burn-in or thinning. Discrete unknowns that the data inform must"
          + " be summed out; docs/jags.md says what runs and what differs."
    },
    footer = {
      "Examples:",
      "  otolith bugs model.bug --data data.R",
      "  otolith bugs model.bug --data data.R --monitor 'r,K,P[23]' --coda",
      "  otolith bugs model.bug --data hauls.csv --data constants.json --inits inits.R"
    })
final class BugsCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", description = "The model file, in the BUGS language.")
  Path model = Path.of("");

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "The data: an R dump, a WinBUGS list, JSON, or CSV columns. May be repeated.")
  List<Path> data = new ArrayList<>();

  @Option(names = "--inits", paramLabel = "FILE", description = "Initial values, taken as hints.")
  @Nullable
  Path inits;

  @Option(
      names = "--monitor",
      paramLabel = "NODES",
      description = "The nodes to report, between commas (default: all that are not constant).")
  List<String> monitors = new ArrayList<>();

  @Option(
      names = "--coda",
      description = "Also write CODAindex.txt and CODAchain1.txt, ... for R's coda.")
  boolean coda;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Change one key of the specification, such as 'priors.K=lognormal(5, 1)'. May be repeated.")
  List<String> overrides = new ArrayList<>();

  @Mixin FitCommandOptions fit = new FitCommandOptions();

  @Override
  int run(Terminal terminal) throws IOException {
    Run run;
    try (BugsProject project = new BugsProject()) {
      Path specification = project.write(model, data, inits, monitors);
      FitRequest request = fit.applyTo(FitRequest.of(specification, fit.folder(model)));
      for (String override : overrides) {
        request = request.withOverride(override);
      }
      FitRequest asked = request;
      try {
        run =
            terminal.fit(
                monitor ->
                    Fits.fit(asked, fit.execution(), BugsProject.withoutScratchLocations(monitor)));
      } catch (InputException e) {
        throw BugsProject.withoutScratchLocations(e);
      }
    }
    if (coda && run.isSampled()) {
      CodaFiles.write(run.draws(), run.folder());
    } else {
      CodaFiles.remove(run.folder());
    }
    int exitCode = FitSummaryPrinter.present(run, fit.execution(), terminal);
    if (coda && run.isSampled()) {
      terminal.out().println("CODA:    " + run.folder().resolve(CodaFiles.INDEX));
    }
    return exitCode;
  }
}
