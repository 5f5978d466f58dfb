package org.otolith.tests.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.tests.checks.Checks.fit;
import static org.otolith.tests.checks.Checks.noisyWalk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.run.Run;
import org.otolith.core.task.Execution;
import org.otolith.report.Report;
import org.otolith.tests.runs.Cli;

class ReportAndCompareTest {

  @TempDir Path folder;

  private FitRequest request(String name, double[] series) throws IOException {
    Path specification = Checks.localLevel(folder.resolve("projects").resolve(name), series);
    return FitRequest.of(specification, folder.resolve(name));
  }

  private static String page(Run run) throws IOException {
    return Files.readString(Report.write(run));
  }

  @Test
  void aReportIsWholeOfflineAndTheSameOnAnyThreads() throws IOException {
    Run run = fit(request("run", noisyWalk(40, 1)).withSampler("nuts"));
    String html = page(run);
    int at = html.indexOf("class=\"verdict");
    for (String section : List.of("Results", "Fit to the data", "Checks", "Methods")) {
      assertTrue(html.indexOf(section + "</h2>") > at, section);
      at = html.indexOf(section + "</h2>");
    }
    assertFalse(html.contains("is missing from this report"));
    assertFalse(html.replace("http://www.w3.org/2000/svg", "").contains("://"));
    assertFalse(html.contains(folder.toString()));
    for (int threads : new int[] {1, 8}) {
      Path again = Report.write(Run.open(run.folder()), Execution.onThreads(threads));
      assertEquals(html, Files.readString(again));
    }
  }

  @Test
  void aRunOfVeryFewDrawsGetsAReportThatSaysNotToTrustIt() throws IOException {
    for (int draws : new int[] {1, 5, 30}) {
      FitRequest request = request("few" + draws, noisyWalk(20, 2)).withSampler("nuts");
      String html = page(fit(request.withChains(draws == 5 ? 1 : 2).withDraws(draws)));
      assertTrue(html.contains("class=\"verdict failure\""));
      assertFalse(html.contains("is missing from this report"), draws + " draws");
    }
  }

  @Test
  void compareRanksByAic() throws IOException {
    double[] series = noisyWalk(60, 3);
    Run level = fit(request("level", series));
    Run drift = fit(request("drift", series).withOverride("priors.u=2"));
    Path out = folder.resolve("out");
    String printed =
        Cli.run("compare", drift.folder(), level.folder(), "--out", out).expect(0).out();
    assertTrue(printed.contains("level has the lowest AIC"), printed);
    String[] second = Files.readAllLines(out.resolve("information-criteria.csv")).get(2).split(",");
    assertEquals("drift", second[0]);
    assertEquals(
        drift.info().optimum().orElseThrow().aic() - level.info().optimum().orElseThrow().aic(),
        Double.parseDouble(second[5]),
        1e-9);
    assertTrue(Files.readString(out.resolve("comparison.html")).contains("Trajectories</h2>"));
  }

  @Test
  void compareRefusesRunsThatDifferInOneValueOrOneYear() throws IOException {
    double[] series = noisyWalk(30, 4);
    Run first = fit(request("first", series));
    for (double change : new double[] {0.001, Double.NaN}) {
      series[12] += change;
      Run other = fit(request("other" + change, series));
      Cli result =
          Cli.run("compare", first.folder(), other.folder(), "--out", folder.resolve("out"));
      assertTrue(result.expect(2).err().contains("different data"), result.err());
      assertFalse(Files.exists(folder.resolve("out")));
    }
  }

  @Test
  void compareDoesNotVouchForAnUnconvergedRun() throws IOException {
    FitRequest request = request("a", noisyWalk(20, 5)).withSampler("nuts").withDraws(40);
    Path a = fit(request).folder();
    Path b = fit(request.withFolder(folder.resolve("b"))).folder();
    Cli result = Cli.run("compare", a, b, "--out", folder.resolve("out")).expect(3);
    assertTrue(result.err().contains("a and b did not converge"), result.err());
  }
}
