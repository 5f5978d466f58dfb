package org.otolith.tests.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.run.Run;
import org.otolith.tests.runs.Cli;

/** Every warning reaches the verdict: in run.json, on the terminal and in the report. */
class VerdictTest {
  private static final String ALL_CLEAR = "No check raised a warning";

  @TempDir Path folder;

  private Cli fit(Path specification) {
    return Cli.run("fit", specification, "--out", folder.resolve("run"), "--overwrite").expect(0);
  }

  private String reportedVerdict() throws IOException {
    String page = Files.readString(folder.resolve("run/report.html"));
    return page.substring(page.indexOf("<section class=\"verdict"), page.indexOf("</section>"));
  }

  private void assertWarned(Cli terminal, String words) throws IOException {
    assertTrue(Run.open(folder.resolve("run")).verdict().warnings().toString().contains(words));
    assertEquals(
        1,
        terminal
            .err()
            .lines()
            .filter(line -> line.startsWith("warning: ") && line.contains(words))
            .count(),
        terminal::toString);
    assertTrue(terminal.out().contains("below before using the results"), terminal::toString);
    assertEquals(
        List.of(true),
        reportedVerdict()
            .lines()
            .filter(line -> line.contains(words))
            .map(line -> line.contains("<b>Warning</b>"))
            .toList());
    assertFalse((terminal.out() + reportedVerdict()).contains(ALL_CLEAR));
  }

  @Test
  void aWarningAboutTheInputIsInTheVerdict() throws IOException {
    Path specification = Checks.localLevel(folder, Checks.noisyWalk(60, 1));
    assertTrue(fit(specification).out().contains(ALL_CLEAR));
    assertTrue(reportedVerdict().contains(ALL_CLEAR));

    Path table = folder.resolve("series.csv");
    Files.writeString(table, Files.readString(table) + "2011,0\n");
    Files.writeString(
        specification,
        Files.readString(specification).replace("value: level", "value: level, log: true"));
    String words = "About the input (series.csv, line 62): level 0 has no logarithm";
    assertWarned(fit(specification), words);
    assertWarned(Cli.run("resume", folder.resolve("run")).expect(0), words);
  }

  @Test
  void aSamplersWarningIsGivenOnce() throws IOException {
    // Two yes-or-no values for each random effect are too few for the Laplace approximation.
    StringBuilder values = new StringBuilder();
    for (int i = 0; i < 70; i++) {
      values
          .append(i == 0 ? "" : ",")
          .append(List.of("1,1", "0,0", "1,1", "0,0", "0,1").get(i % 5));
    }
    Path data = Files.writeString(folder.resolve("data.R"), "y <- c(" + values + ")\n");
    Path model =
        Files.writeString(
            folder.resolve("model.bug"),
"""
model {
  s ~ dunif(0, 20)
  for (i in 1:70) {
    u[i] ~ dnorm(0, 1 / (s * s))
    for (k in 1:2) { y[2 * (i - 1) + k] ~ dbern(ilogit(u[i])) }
  }
}
""");
    Cli terminal =
        Cli.run(
                "bugs",
                model,
                "--data",
                data,
                "--sampler",
                "laplace",
                "--out",
                folder.resolve("run"))
            .expect(0);
    String words = "The Laplace approximation is rough";
    assertWarned(terminal, words);
    assertEquals(1, terminal.err().lines().filter(line -> line.contains(words)).count());
  }
}
