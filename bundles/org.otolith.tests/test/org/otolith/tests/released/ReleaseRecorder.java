package org.otolith.tests.released;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.cli.internal.CommandSpecs;
import org.otolith.cli.internal.Main;
import org.otolith.cli.internal.Terminal;
import org.otolith.core.plugin.Plugins;
import org.otolith.tests.Checkout;
import org.otolith.tests.architecture.Bundle;
import org.otolith.tests.runs.Cli;
import org.otolith.tests.runs.SmallModel;

/**
 * Writes the folder that keeps the checkout's version as a release. It is not among the tests, and
 * runs only when asked for by name, as docs/releases.md says.
 */
class ReleaseRecorder {
  @Test
  void record(@TempDir Path scratch) throws Exception {
    Path project = Releases.all().get(0).resolve("stored/project");
    Path release = Releases.all().get(0).resolveSibling(Releases.next().toString());
    Files.createDirectory(release); // A release is recorded once, so this fails if it is there.
    copySpecifications(release.resolve("specifications"));
    Path stored = Files.createDirectory(release.resolve("stored"));
    store(SmallModel.copy(project, stored.resolve("project")).resolve("model.yaml"), stored);
    Map<String, Contract> contracts =
        Map.of(
            "api", ReleasedApiTest.exportedApi().contract(),
            "bundles", ReleasedApiTest.exports(Bundle.all()),
            "commands", ReleasedCommandsTest.contract(CommandSpecs.all()),
            "extension-points", ReleasedSchemasTest.contract(Bundle.all(), text -> text),
            "ids", ReleasedKeysTest.ids(ReleasedKeysTest.contributions()),
            "keys", ReleasedKeysTest.keys(Plugins.installed().types()),
            "r-functions", ReleasedRFunctionsTest.contract(ReleasedRFunctionsTest.PACKAGE),
            "results", ReleasedResultsTest.writeResults(scratch),
            "variables", StoredSpecificationsTest.contract());
    for (var contract : contracts.entrySet()) {
      Files.writeString(Releases.file(release, contract.getKey()), contract.getValue().text());
    }
  }

  private static void copySpecifications(Path to) throws IOException {
    Path examples = Checkout.example("");
    try (var paths = Files.walk(examples, 2)) {
      for (Path file : paths.filter(path -> path.toString().endsWith(".yaml")).toList()) {
        if (!file.getParent().endsWith("plugins")) {
          Path copy = to.resolve(examples.relativize(file));
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy);
        }
      }
    }
  }

  private static void store(Path model, Path stored) throws IOException {
    Path study = stored.resolve("study");
    Cli.run("fit", model, "--chains", 2, "--draws", 20, "--out", stored.resolve("nuts")).expect(3);
    Cli.run("fit", model, "--sampler", "kalman", "--out", stored.resolve("kalman")).expect(0);
    Cli.run("cross-validate", model, "--folds", 2, "--chains", 2, "--draws", 20, "--out", study)
        .expect(3);
    interrupt(stored.resolve("nuts-interrupted"), "store/chain-2.bin", "fit", model);
    interrupt(stored.resolve("nuts-interrupted-in-warm-up"), "run.json", "fit", model);
    String chain = "fits/1-model-fold-1/store/chain-1.bin";
    interrupt(stored.resolve("study-interrupted"), chain, "cross-validate", model, "--folds", 2);
    try (var paths = Files.walk(stored)) {
      for (Path report : paths.filter(path -> path.endsWith("report.html")).toList()) {
        Files.delete(report);
      }
    }
  }

  /** Runs a command, and stops it as Ctrl-C would once it has written something to a file. */
  private static void interrupt(Path out, String file, Object... command) {
    BooleanSupplier stop = () -> out.resolve(file).toFile().length() > 0;
    var silence = new PrintWriter(Writer.nullWriter());
    String[] words =
        Stream.of(List.of(command), List.of("--chains", 2, "--threads", 1, "--out", out))
            .flatMap(List::stream)
            .map(String::valueOf)
            .toArray(String[]::new);
    assertEquals(130, Main.run(new Terminal(silence, silence, false, stop), words));
  }
}
