package org.otolith.tests.bugs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.run.Run;
import org.otolith.graph.Distributions;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Named;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

class BugsCommandTest {
  private static final String NORMAL_MEAN =
      "model {\n for (i in 1:length(y)) { y[i] ~ dnorm(mu, tau) }\n mu ~ dnorm(0, 1.0E-6)\n m[1, 2] <- 2 * mu\n m[2, 2] <- 7 }";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli fit(Object... options) throws IOException {
    Object[] command = {
      "bugs", file("Høvåg's #1.bug", NORMAL_MEAN),
      "--data", file("y.csv", "site,y\na,1\nb,2\nc,6\nd,NA\n"),
      "--data", file("tau.json", "{\"tau\": 0.25}"),
      "--out", folder.resolve("run")
    };
    return Cli.run(Stream.concat(Stream.of(command), Stream.of(options)).toArray());
  }

  private Model model(String bugs, String data, String more) throws IOException {
    file("m.bug", bugs);
    file("d.R", data);
    return Models.load(
        file("m.yaml", "otolith: 1\nprocess: {type: bugs, model: m.bug, data: d.R" + more + "}\n"),
        List.of(),
        null);
  }

  private static List<String> reported(Model model) {
    return model.graph().reported().stream().map(Named::name).toList();
  }

  @Test
  void aRunHasTheKnownPosteriorAndCanBeRepeatedFromItsInputs() throws IOException {
    fit("--inits", file("inits.R", "mu <- 2\n\".RNG.name\" <- \"base::Super-Duper\"")).expect(0);
    Run run = Run.open(folder.resolve("run"));
    assertEquals(Set.of("mu", "y[4]", "m[1,2]"), run.summary().keySet());
    assertEquals(3, run.summary().get("mu").mean(), 0.12);
    assertEquals(Math.sqrt(4 + 4.0 / 3), run.summary().get("y[4]").sd(), 0.15);
    Cli.run("fit", folder.resolve("run/inputs/model.yaml"), "--out", folder.resolve("again"))
        .expect(0);
    assertArrayEquals(
        run.draws().pooled("mu"), Run.open(folder.resolve("again")).draws().pooled("mu"));
  }

  @Test
  void codaReadsTheDraws() throws IOException, InterruptedException {
    Path r = Checkout.program("Rscript");
    fit("--monitor", "mu,m[1,2]", "--coda").expect(0);
    Process process =
        new ProcessBuilder(
                r.toString(),
                "-e",
                "x <- coda::read.openbugs('run/', quiet = TRUE); cat(length(x), x[[3]][5, 'm[1,2]'])")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    assertEquals("4", output.split(" ")[0]);
    double draw = Run.open(folder.resolve("run")).draws().byChain("m[1,2]")[2][4];
    assertEquals(draw, Double.parseDouble(output.split(" ")[1]), 1e-5);
  }

  @Test
  void mistakesInOptionsNameNoScratchFile() throws IOException {
    assertEquals(
        "error: cannot monitor that: the model has no node 'mue'; did you mean 'mu'?",
        fit("--monitor", "mue").expect(2).err().strip());
    assertTrue(
        fit("--inits", file("i.R", "mu <- c(1, 2)"))
            .expect(2)
            .err()
            .startsWith("i.R:1: error: the initial value of mu is a vector of 2"));
    assertTrue(fit("--inits", file("i.R", "mu <- NULL")).expect(2).err().contains("mu is NULL"));
    assertTrue(fit("--inits", file("i.R", "mu <- 'a'")).expect(2).err().contains("mu is text"));
    assertFalse(Files.exists(folder.resolve("run")));
  }

  @Test
  void resultsFollowTheOrderOfTheMonitors() throws IOException {
    assertEquals(
        List.of("m[1,2]", "m[2,2]", "mu"),
        reported(model(NORMAL_MEAN, "y <- 1; tau <- 1", ", monitor: [m, mu]")));
  }

  @Test
  void aSpecificationCanReplaceAPrior() throws IOException {
    model(NORMAL_MEAN, "y <- 1; tau <- 1", "");
    Graph graph =
        Models.load(folder.resolve("m.yaml"), List.of("priors.mu=gamma(2, 3)"), null).graph();
    assertEquals("gamma(2, 3)", graph.variables().get(0).distribution().toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "z ~ dnorm(m, 1 / s^2); log(rate) <- z + 1",
        "z ~ dnorm(0, 1 / s^2); rate <- exp(m + z) * exp(1)",
        "z ~ dlnorm(m, 1 / s^2); rate <- z / exp(-1)"
      })
  void countNoiseIsIntegratedOutUnlessItIsMonitored(String noise) throws IOException {
    String bugs = "model { m ~ dnorm(0, 1); s ~ dexp(1); y ~ dpois(rate); " + noise + " }";
    Graph integrated = model(bugs, "y <- 4", ", monitor: [m, s]").graph();
    Graph sampled = model(bugs, "y <- 4", ", monitor: [rate]").graph();
    assertEquals(List.of(2, 3), List.of(integrated.size(), sampled.size()));
    Evaluator joint = Evaluator.of(sampled, sampled.logDensity());
    boolean logged = noise.contains("dlnorm");
    double total = 0;
    for (double x = -9; x < 9; x += 0.01) {
      double z = logged ? Math.exp(x) : x;
      total += 0.01 * (logged ? z : 1) * Math.exp(joint.value(point(sampled, z)));
    }
    assertEquals(
        Math.log(total),
        Evaluator.of(integrated, integrated.logDensity()).value(point(integrated, 0)),
        1e-7);
  }

  private static double[] point(Graph graph, double z) {
    return graph.variables().stream()
        .mapToDouble(variable -> Map.of("m", 0.3, "s", 0.8, "z", z).get(variable.name()))
        .toArray();
  }

  @Test
  void noiseThatTwoCountsShareIsNotIntegratedOut() throws IOException {
    String bugs = "model { s ~ dexp(1); z ~ dnorm(0, s); for (i in 1:2) { y[i] ~ dpois(exp(z)) } }";
    assertEquals(2, model(bugs, "y <- c(1, 2)", ", monitor: [s]").graph().size());
  }

  /** Each state is a multiple of its noise, which gives the Jacobian of the change of variable. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dnorm | x[t] * 0.9 + e[t] - 0.1 | 0",
        "dnorm | x[t] * e[t] / 2 | 1",
        "dnorm | max(x[t] - 0.1, 0.01) * exp(e[t] - s) | 2",
        "dlnorm | e[t] * x[t] / (1 + x[t]) | 3"
      })
  void aRecursionIsSampledByItsStatesWithTheSameDensity(String family, String step, int form)
      throws IOException {
    String bugs =
        "model { for (t in 1:3) { e[t] ~ %s(1, 1 / s^2) }\n for (t in 1:3) { x[t + 1] <- %s; y[t] ~ dnorm(x[t + 1], 1) }\n x[1] ~ dexp(1); s ~ dexp(1) }"
            .formatted(family, step);
    Graph graph = model(bugs, "y <- 1:3", ", monitor: [s, e, x]").graph();
    assertTrue(graph.variables().stream().noneMatch(variable -> variable.name().startsWith("e")));
    double[] point = new Random(1).doubles(graph.size(), 0.5, 1.5).toArray();
    double[] values = Evaluator.reported(graph).evaluate(point);
    double s = values[0];
    double expected = -s - values[4];
    for (int t = 1; t <= 3; t++) {
      double e = values[t];
      double before = values[3 + t];
      double x = values[4 + t];
      double[] states = {
        before * 0.9 + e - 0.1,
        before * e / 2,
        (before - 0.1) * Math.exp(e - s),
        e * before / (1 + before)
      };
      assertEquals(states[form], x, 1e-12);
      expected +=
          Distributions.normal(1, s).logDensity(Expr.of(form == 3 ? Math.log(e) : e)).constant();
      expected +=
          Distributions.normal(x, 1).logDensity(Expr.of(t)).constant()
              - (form == 1 ? Math.log(before / 2) : 0);
    }
    assertEquals(expected, Evaluator.of(graph, graph.logDensity()).value(point), 1e-10);
  }

  @Test
  void aRecursionThatMayReachZeroKeepsItsNoise() throws IOException {
    String bugs =
        "model { s ~ dexp(1); x[1] ~ dexp(1); x[2] <- max(x[1] - 1, 0) * exp(e); e ~ dnorm(0, s); y ~ dnorm(x[2], 1) }";
    assertTrue(
        model(bugs, "y <- 1", "").graph().variables().stream()
            .anyMatch(variable -> "e".equals(variable.name())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "for (t in 2:3) { y[t] ~ dnorm(m[t], 1); m[t] <- b * y[t - 1] } | y <- 1:3 | uses observed values | true",
        "y ~ dpois(b^2) | y <- 0 | zeros or ones trick | false",
        "y ~ dmnorm(c(b, b), S) | y <- 1:2; S <- structure(c(1, 0, 0, 1), dim = c(2, 2)) | multivariate | true",
        "for (i in 1:2) { t[i] ~ dnorm(b, 1); y[i] ~ dinterval(t[i], 1) } | y <- 0:1; t <- c(0, NA) | dinterval | false"
      })
  void dataThatCannotBeDrawnOneByOneAreMarked(
      String lines, String data, String why, boolean checked) throws IOException {
    Model model = model("model { b ~ dnorm(0, 1); " + lines + " }", data, "");
    assertFalse(model.observationSets().isEmpty());
    for (ObservationSet set : model.observationSets()) {
      assertTrue(set.whyUnsimulable().orElse("").contains(why), set.name());
      assertEquals(checked, set.isChecked());
    }
  }
}
