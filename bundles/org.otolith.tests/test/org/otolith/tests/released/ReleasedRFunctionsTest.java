package org.otolith.tests.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.tests.released.Releases.assertFound;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.tests.Checkout;

/** An R script that was written for a release still finds its functions and their arguments. */
class ReleasedRFunctionsTest {
  static final Path PACKAGE = Checkout.root().resolve("releng/r/otolith");
  private static final String SCRIPT =
      "bundles/org.otolith.tests/test/org/otolith/tests/released/r-functions.R";

  @Test
  void everyFunctionKeepsItsArguments() throws Exception {
    Releases.assertKept("r-functions", contract(PACKAGE));
  }

  @Test
  void eachKindOfBreakIsFoundAndAnAdditionIsNone(@TempDir Path folder) throws Exception {
    String exports = "export(fit)\nS3method(print, run)\n";
    String print = "print.run <- function(x, ...) 0\n";
    Contract released =
        sample(
            folder, exports, print + "fit <- function(model, seed = 1, chains = 4, out = '.') 0");
    List<String> breaks =
        sample(
                folder,
                "export(fit)\n",
                print + "fit <- function(model, chains = 2, seed, to = '.') 0")
            .breaksOf(released);
    assertFound("print.run is gone", breaks);
    assertFound("fit has lost: takes out", breaks);
    assertFound("fit has lost: takes seed in place 2", breaks);
    assertFound("fit has lost: has chains = 4", breaks);
    assertFound("fit now requires seed", breaks);
    String longer = "fit <- function(model = 'a', seed = 1, chains = 4, out = '.', thin = 1) 0";
    assertEquals(List.of(), sample(folder, exports, print + longer).breaksOf(released));
  }

  private static Contract sample(Path folder, String namespace, String code) throws Exception {
    Files.writeString(folder.resolve("NAMESPACE"), namespace);
    Files.writeString(Files.createDirectories(folder.resolve("R")).resolve("a.R"), code + "\n");
    return contract(folder);
  }

  static Contract contract(Path sources) throws Exception {
    Process r =
        new ProcessBuilder(
                Checkout.program("Rscript").toString(),
                "--default-packages=base",
                Checkout.root().resolve(SCRIPT).toString(),
                sources.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, r.waitFor(), output);
    return Contract.parse(output);
  }
}
