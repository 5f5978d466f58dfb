package org.otolith.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.model.Model;
import picocli.CommandLine.Option;

/** The options of every command that reads a specification. */
final class ModelOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Read the tables from this folder instead of the specification's.")
  @Nullable
  Path data;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Change one key of the specification, such as priors.sigma_R=0.5. May be repeated.")
  List<String> overrides = new ArrayList<>();

  /** The request with these options added. */
  FitRequest applyTo(FitRequest request) {
    Path folder = data;
    FitRequest changed = folder == null ? request : request.withData(folder);
    for (String override : overrides) {
      changed = changed.withOverride(override);
    }
    return changed;
  }

  /** The model of a specification. */
  Model model(Path specification) {
    return applyTo(FitRequest.of(specification, Path.of(""))).model();
  }
}
