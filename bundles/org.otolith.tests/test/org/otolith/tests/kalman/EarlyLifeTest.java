package org.otolith.tests.kalman;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.tests.kalman.Fitting.assertRefused;
import static org.otolith.tests.kalman.Fitting.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.figure.Finding;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;
import org.otolith.core.run.Run;
import org.otolith.graph.Rng;
import org.otolith.tests.Checkout;
import org.otolith.tests.Reference;
import org.otolith.tests.runs.Cli;

/** The early-life model's options against its equations, and its posterior against Stan's. */
class EarlyLifeTest {
  private static final String HEADER = "year_class,stage,index,abundance,size,abundance_sd,size_sd";
  private static final List<String> STAGES = List.of("larva", "age1", "age2");
  private static final int YEARS = 6;

  /** A logged value: the state {@code N} or {@code S} of a year class and stage, plus error. */
  private record Value(
      String kind, int year, String stage, String index, double log, double knownSd) {}

  @TempDir Path folder;
  private final List<Value> values = new ArrayList<>();

  /** Larvae have size alone and are lengths; age 2 has two indices of abundance; there are gaps. */
  private void writeTable() {
    Rng random = Rng.of(5);
    List<String[]> rows = new ArrayList<>();
    for (String series : List.of("larva trawl", "age1 trawl", "age2 trawl", "age2 video")) {
      String[] parts = series.split(" ");
      for (int year = 0; year < YEARS; year++) {
        String[] row = {Integer.toString(2000 + year), parts[0], parts[1], "", "", "0.4", "0.1"};
        int power = "larva".equals(parts[0]) ? 3 : 1;
        if (power == 1 && year != 2) {
          values.add(new Value("N", year, parts[0], parts[1], random.nextGaussian(), 0.4));
          row[3] = Double.toString(Math.exp(values.get(values.size() - 1).log()));
        }
        if ("trawl".equals(parts[1]) && year != 4) {
          values.add(new Value("S", year, parts[0], parts[1], random.nextGaussian(), 0.1 * power));
          row[4] = Double.toString(Math.exp(values.get(values.size() - 1).log() / power));
        }
        rows.add(row);
      }
    }
    write(folder.resolve("year-classes.csv"), HEADER, rows);
  }

  /** An arbitrary value, between 0.2 and 0.8, for each parameter. */
  private static double theta(String name) {
    return 0.2 + 0.6 * Rng.of(name.hashCode()).nextDouble();
  }

  private static double theta(String symbol, String stage) {
    return theta(symbol + "[" + stage + "]");
  }

  @Test
  void everyOptionGivesTheLikelihoodOfTheEquations() {
    writeTable();
    Map<String, ToDoubleFunction<Value>> errors =
        Map.of(
            "tied", EarlyLifeTest::tiedSd,
            "known", Value::knownSd,
            "estimated", one -> theta("sigma_obs_" + one.kind(), label(one)));
    errors.forEach(
        (treatment, sd) -> {
          Model model =
              load(
                  "process.observation-error=" + treatment,
                  "process.error-multiplier=1.5",
                  "process.centre=false",
                  "process.inter-cohort=true",
                  "process.cubed=[larva]",
                  "process.shifts=[{stage: age2, index: video, from: 2003}]",
                  "priors.log_N_before=normal(0, 1)",
                  "priors.c[age2]=0");
          assertEquals(
              dense(sd), Fitting.logLikelihood(model, EarlyLifeTest::theta), 1e-8, treatment);
        });
  }

  @Test
  void knownErrorsAreUsedWhereThereAreSomeAndOthersAreTiedOrEstimated() throws IOException {
    writeTable();
    // Only abundance at age 1 keeps its errors, and not in its first year.
    Path table = folder.resolve("year-classes.csv");
    write(
        table,
        Files.readString(table)
            .replace(",0.1\n", ",\n")
            .replaceAll("(?m)^((\\d+,(larva|age2)|2000,age1),.*),0\\.4,$", "$1,,"));
    Map<String, ToDoubleFunction<Value>> others =
        Map.of(
            "tied",
            EarlyLifeTest::tiedSd,
            "estimated",
            one -> theta("sigma_obs_" + one.kind(), label(one)));
    others.forEach(
        (other, sd) -> {
          Model model =
              load(
                  "process.observation-error=known",
                  "process.unknown-error=" + other,
                  "process.error-multiplier=1.5",
                  "process.centre=false",
                  "process.inter-cohort=true",
                  "process.cubed=[larva]",
                  "process.shifts=[{stage: age2, index: video, from: 2003}]",
                  "priors.log_N_before=normal(0, 1)",
                  "priors.c[age2]=0");
          ToDoubleFunction<Value> mixed =
              one ->
                  "N".equals(one.kind()) && "age1".equals(one.stage()) && one.year() > 0
                      ? one.knownSd()
                      : sd.applyAsDouble(one);
          assertEquals(
              dense(mixed), Fitting.logLikelihood(model, EarlyLifeTest::theta), 1e-8, other);
          assertTrue(
              model
                  .problems()
                  .toString()
                  .contains(
                      ":8: warning: abundance at age1 has no abundance_sd in 1 of its 5 rows"),
              model.problems()::toString);
        });
    assertTrue(
        load()
            .problems()
            .toString()
            .contains("the known errors of abundance at age1 are not used"));
  }

  @Test
  void aSmallStartUnderAUniformPriorIsNoClashOfUnits() {
    Path example = Checkout.example("early-life/model.yaml");
    List<String> estimated = List.of("process.observation-error=estimated");
    assertFalse(Models.load(example, estimated, null).problems().toString().contains("warning"));
    for (String prior : List.of("lognormal(5, 0.5)", "uniform(50, 100)")) {
      List<String> clashing = List.of(estimated.get(0), "priors.sigma_obs_S=" + prior);
      assertTrue(
          Models.load(example, clashing, null).problems().toString().contains("check the units"),
          prior);
    }
  }

  private static String label(Value one) {
    return "N".equals(one.kind()) && "age2".equals(one.stage())
        ? "age2," + one.index()
        : one.stage();
  }

  private static double tiedSd(Value one) {
    double shared = "larva".equals(one.stage()) ? 0 : theta("rho", one.stage());
    return "N".equals(one.kind())
        ? theta("sigma_N", one.stage())
        : Math.hypot(theta("sigma_S", one.stage()), shared);
  }

  /** Each state as its mean, at position 0, and its loadings on independent standard normals. */
  private static Map<String, RealVector> states() {
    Map<String, RealVector> states = new HashMap<>();
    int noise = 1;
    for (String stage : STAGES) {
      states.put("N-1" + stage, unit(noise++));
    }
    for (int year = 0; year < YEARS; year++) {
      RealVector n = unit(0).mapMultiply(0);
      RealVector s =
          unit(0)
              .mapMultiply(theta("A", "larva"))
              .add(unit(noise++).mapMultiply(theta("sigma_S", "larva")));
      states.put("S" + year + "larva", s);
      for (String j : STAGES.subList(1, 3)) {
        RealVector older = states.get("N" + (year - 1) + j);
        RealVector eps = unit(noise++);
        RealVector nextN =
            unit(0)
                .combine(theta("a", j), theta("b", j), n)
                .combine(1, "age2".equals(j) ? 0 : theta("c", j), s)
                .combine(1, theta("d", j), older)
                .combine(1, theta("sigma_N", j), eps);
        s =
            unit(0)
                .combine(theta("A", j), theta("B", j), n)
                .combine(1, theta("C", j), s)
                .combine(1, theta("D", j), older)
                .combine(1, theta("rho", j), eps)
                .combine(1, theta("sigma_S", j), unit(noise++));
        n = nextN;
        states.put("N" + year + j, n);
        states.put("S" + year + j, s);
      }
    }
    return states;
  }

  private static RealVector unit(int position) {
    RealVector unit = new ArrayRealVector(40);
    unit.setEntry(position, 1);
    return unit;
  }

  private double dense(ToDoubleFunction<Value> sd) {
    Map<String, RealVector> states = states();
    double[] errors = new double[values.size()];
    RealMatrix loadings = MatrixUtils.createRealMatrix(errors.length, 39);
    for (int i = 0; i < errors.length; i++) {
      Value one = values.get(i);
      RealVector state = states.get(one.kind() + one.year() + one.stage());
      double level =
          theta("offset_N[age2,video]") + (one.year() >= 3 ? theta("shift_N[age2,video,2003]") : 0);
      errors[i] = one.log() - state.getEntry(0) - ("video".equals(one.index()) ? level : 0);
      loadings.setRowVector(i, state.getSubVector(1, 39));
    }
    RealMatrix covariance = loadings.multiply(loadings.transpose());
    for (int i = 0; i < errors.length; i++) {
      covariance.addToEntry(i, i, Math.pow(1.5 * sd.applyAsDouble(values.get(i)), 2));
    }
    return Fitting.logDensity(errors, covariance);
  }

  @Test
  void seriesAreCentredAndFindTheirWayBack() {
    writeTable();
    List<Datum> data = load("process.cubed=[larva]").data();
    assertEquals(values.size(), data.size());
    assertEquals(
        0,
        data.stream()
            .filter(one -> "video".equals(one.keys().get("index")))
            .mapToDouble(one -> one.reading().value())
            .sum(),
        1e-12);
    for (Datum datum : data) {
      double cell = datum.reading().number(datum.reading().column());
      assertEquals(cell, datum.reading().toData(datum.reading().value()), 1e-12 * cell);
    }
  }

  @Test
  void stagesAndValuesCanBeChosen() {
    writeTable();
    Model reversed =
        load(
            "process.stages=[age2, larva]",
            "process.exclude=[\"year_class=2000, stage=age2, of=size\"]");
    assertEquals(List.of("age2", "larva"), reversed.quantity("log_S").axes().get(1).labels());
    assertEquals(
        values.stream().filter(one -> !"age1".equals(one.stage())).count() - 1,
        reversed.data().size());
    assertFalse(reversed.quantity("a").has(1));
  }

  @Test
  void mistakesAreNamed() {
    writeTable();
    assertRefused("there is no stage", () -> load("process.stages=[age1, age9]"));
    assertRefused("more than one series", () -> load("process.shifts=[{stage: age2, from: 2003}]"));
    assertRefused(
        "values before and after", () -> load("process.shifts=[{stage: age1, from: 1990}]"));
    write(folder.resolve("year-classes.csv"), HEADER + "\n2000,age1,,5,1,,\n2001,age1,,6,2,,");
    assertRefused("needs abundance_sd", () -> load("process.observation-error=known"));
    write(
        folder.resolve("year-classes.csv"),
        HEADER + "\n2000,age1,,5,1,,\n2000,age1,,6,,,\n2001,age1,,-9,1,,");
    assertRefused("has another abundance", this::load);
    assertRefused("year-classes.csv:4", this::load);
  }

  @Test
  void pollockAgreesWithStan() {
    Run run = fit("--data", Checkout.shared("data/real/pollock"));
    Reference.assertAgrees(
        run.folder().resolve("summary.csv"), Checkout.shared("reference/pollock.csv"));
    Finding finding = (Finding) Fitting.exhibits(run, "early-life-paths").get(0);
    assertTrue(
        finding.text().contains("growth slows with density from age3 to age4"), finding.text());
    assertEquals(2, Fitting.exhibits(run, "early-life-scatter").size());
  }

  @Test
  @Tag("long")
  void simulatedDataAgreeWithStan() {
    Reference.assertAgrees(
        fit().folder().resolve("summary.csv"),
        Checkout.shared("reference/early-life-simulated.csv"));
  }

  @Test
  @Tag("long")
  void samplingTheStatesGivesTheSamePosterior() {
    Run run =
        fit(
            "--data",
            Checkout.shared("data/real/pollock"),
            "--set",
            "sampler.integrate-states=false");
    Reference.assertAgrees(
        run.folder().resolve("summary.csv"), Checkout.shared("reference/pollock.csv"));
  }

  @Test
  @Tag("long")
  void capelinConverges() {
    assertTrue(fit("--data", Checkout.shared("data/real/capelin")).isSampled());
  }

  private Run fit(Object... options) {
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "fit", Checkout.example("early-life/model.yaml"), "--out", folder.resolve("run")));
    arguments.addAll(List.of(options));
    Cli.run(arguments.toArray()).expect(0);
    return Run.open(folder.resolve("run"));
  }

  private Model load(String... overrides) {
    return Fitting.load(Checkout.example("early-life/model.yaml"), folder, overrides);
  }
}
