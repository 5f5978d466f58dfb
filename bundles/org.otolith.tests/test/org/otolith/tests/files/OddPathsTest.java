package org.otolith.tests.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.tests.Checkout;

/** The installed product, in the ASCII locale that clusters and containers often have. */
@DisabledOnOs(OS.WINDOWS)
class OddPathsTest {
  // The names stand in a script because this test's own JVM may be unable to spell them.
  private static final String SCRIPT =
      """
      set -e
      trap 'rm -rf ./H*' EXIT
      "$1" new nile "Høvåg (2020) 魚"
      (
        cd H*
        mv nile.csv "strøm 1.csv"
        sed 's/nile.csv/strøm 1.csv/' model.yaml > modèle.yaml
        "$1" fit "$PWD/modèle.yaml" --out "kjøring #1"
        test -s "kjøring #1/summary.csv"
        printf 'year;station\\n1990;H\\370v\\345g\\n' > æ.csv
        "$1" data æ.csv
      )
      """;

  @Test
  void namesWithSpacesAndAccentsWork(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path script = Files.writeString(folder.resolve("steps.sh"), SCRIPT);
    ProcessBuilder shell =
        new ProcessBuilder(
                "sh", script.toString(), Checkout.product().resolve("bin/otolith").toString())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    shell.environment().put("LC_ALL", "C");
    Process process = shell.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    assertTrue(output.contains("1990,Høvåg"), output);
  }
}
