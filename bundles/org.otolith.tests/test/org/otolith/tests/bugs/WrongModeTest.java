package org.otolith.tests.bugs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.run.Run;
import org.otolith.tests.Checkout;
import org.otolith.tests.Reference;
import org.otolith.tests.runs.Cli;

/** Models with a mode that is high, or easy to find, and yet holds almost no mass. */
class WrongModeTest {
  private static final Path CYCLE =
      Checkout.root().resolve("bundles/org.otolith.tests/test/org/otolith/tests/bugs/second-mode");

  @TempDir Path folder;

  /** The values are from a grid over period and sigma, with the amplitudes integrated out. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aCycleGetsItsPeriod(int seed) {
    assertPeriod(fit(CYCLE, "--seed", seed));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3.7, 11.3})
  void initialValuesInEitherModeGiveThatPeriod(double period) throws IOException {
    Path inits = Files.writeString(folder.resolve("inits.R"), "period <- " + period + "\n");
    assertPeriod(fit(CYCLE, "--inits", inits));
  }

  /** On its floor, the model has a carrying capacity of 22,000 t. */
  @Test
  void bigeyeLeavesItsFloor() {
    fit(Checkout.shared("data/jags/bigeye"), "--draws", 150, "--monitor", "K").expect(0, 3);
    var capacity = Run.open(run()).summary().get("K");
    assertEquals(1_549_700, capacity.mean(), 4 * capacity.mcseMean());
    assertTrue(capacity.essBulk() > 100, capacity.toString());
  }

  static Stream<Arguments> stocks() {
    return Stream.of("bigeye", "swordfish")
        .flatMap(
            stock ->
                IntStream.rangeClosed(1, 6).mapToObj(seed -> Arguments.of(stock, seed, seed == 6)));
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("stocks")
  void aSurplusProductionModelAgreesWithJags(String stock, int seed, boolean withInits)
      throws IOException {
    Path files = Checkout.shared("data/jags/" + stock);
    Cli cli =
        withInits ? fit(files, "--inits", files.resolve("inits.R")) : fit(files, "--seed", seed);
    assertConvergedInOneMode(cli);

    // The reference names the year of the two ratios, which the model leaves out.
    String reference = Files.readString(Checkout.shared("reference/" + stock + ".csv"));
    Reference.assertAgrees(
        run().resolve("summary.csv"),
        Files.writeString(folder.resolve("reference.csv"), reference.replaceAll("\\[\\d+]", "")));
  }

  @Test
  void modesThatCannotBeMixedEndTheFitWithADescription() throws IOException {
    // Each x is skewed one way in one mode, and the other way in the other.
    Files.writeString(
        folder.resolve("model.bug"),
        """
        model {
          side ~ dnorm(4, 0.1)
          y ~ dnorm(side * side, 10)
          for (i in 1:90) {
            x[i] ~ dnorm(0, 0.04)
            none[i] ~ dpois(exp(x[i] * tanh(5 * side)))
          }
        }
        """);
    Files.writeString(folder.resolve("data.R"), "y <- 9\nnone <- c(" + "0, ".repeat(89) + "0)\n");
    fit(folder, "--monitor", "x[1]").expect(3);
    String failures = String.join(" ", Run.open(run()).info().verdict().failures());
    assertTrue(failures.matches(".*2 separate modes.*side = 3.*side = -.*"), failures);
    assertEquals(1000, Run.open(run()).info().drawsPerChain());
  }

  private void assertPeriod(Cli cli) {
    assertConvergedInOneMode(cli);
    var period = Run.open(run()).summary().get("period");
    assertEquals(3.696, period.mean(), 0.002);
    assertEquals(0.013, period.sd(), 0.001);
  }

  private static void assertConvergedInOneMode(Cli cli) {
    assertFalse(
        cli.expect(0).err().matches("(?s).*(modes|mirror|floor|ceiling).*"), cli.toString());
  }

  private Cli fit(Path files, Object... options) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                "bugs",
                files.resolve("model.bug"),
                "--data",
                files.resolve("data.R"),
                "--out",
                run()));
    command.addAll(List.of(options));
    return Cli.run(command.toArray());
  }

  private Path run() {
    return folder.resolve("run");
  }
}
