package org.otolith.tests.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.tests.product.Desk.assertHas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

class LauncherTest {
  private static final Path NILE = Checkout.example("nile/model.yaml");
  @TempDir Path folder;

  @Test
  void severalStartAtOnceThroughALinkAndWriteNothingIntoTheInstallation() throws IOException {
    var desk = new Desk(folder);
    Path home = desk.copy(Checkout.product(), "Program Files");
    Path link =
        Files.createSymbolicLink(folder.resolve("link"), Path.of("Program Files/bin/otolith"));
    List<String> before = listing(home);
    var fits =
        Stream.of("a", "b")
            .map(
                run ->
                    CompletableFuture.supplyAsync(
                        () -> desk.runIn(folder, link, "fit", NILE, "--out", run).expect(0)))
            .toList();
    fits.forEach(CompletableFuture::join);
    assertEquals(summary("a"), summary("b"));
    assertEquals(before, listing(home));
  }

  @Test
  void stockLauncherGivesTheSameResultsAndExitCodes() throws IOException {
    var desk = new Desk(folder);
    Path home = desk.copy(Checkout.product(), "otolith");
    Path launcher = Desk.find(home.resolve("plugins"), "org.eclipse.equinox.launcher_*.jar");
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    desk.runIn(folder, java, "-jar", launcher, "fit", NILE, "--out", "stock").expect(0);
    desk.otolith("fit", NILE, "--out", "script").expect(0);
    assertEquals(summary("script"), summary("stock"));
    Cli wrong = desk.runIn(folder, java, "-jar", launcher, "check", "absent.yaml").expect(2);
    assertEquals(desk.otolith("check", "absent.yaml").expect(2).err(), wrong.err());
  }

  @Test
  void namesWithAccentsWorkInTheCLocale() {
    String script =
        "f=$(printf 'H\\303\\270v\\303\\245g.csv'); printf 'year,n\\n1990,7\\n' >$f; \"$0\" data $f";
    Path otolith = Checkout.product().resolve("bin/otolith");
    assertHas(
        new Desk(folder).runIn(folder, "sh", "-c", script, otolith).expect(0).out(), "1990,7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--version", "data \"$1\"/nile.csv", "fit \"$1\"/model.yaml --out run"})
  void outputThatCannotBeWrittenIsAnError(String command) {
    Checkout.require(Files.exists(Path.of("/dev/full")), "/dev/full");
    Cli full = shell("\"$0\" " + command + " >/dev/full").expect(2);
    assertHas(full.err(), "error: the output could not be written", "No space left");
    assertEquals(command.startsWith("fit"), Files.exists(folder.resolve("run/report.html")));
  }

  @Test
  void aReaderThatLeavesEarlyIsNoError() {
    Cli cut =
        shell("{ \"$0\" data \"$1\"/../coastal-cod/hauls.csv; echo \"exit $?\" >&2; } | true");
    assertHas(cut.err(), "exit 0");
  }

  /** Runs a script in which $0 is the product and $1 the folder of the Nile example. */
  private Cli shell(String script) {
    Path otolith = Checkout.product().resolve("bin/otolith");
    return new Desk(folder).runIn(folder, "sh", "-c", script, otolith, NILE.getParent());
  }

  @Test
  void headlessPackageSaysThatItHasNoDesktop() {
    assertHas(new Desk(folder).otolith("desktop").expect(2).err(), "headless package");
  }

  private String summary(String run) throws IOException {
    return Files.readString(folder.resolve(run).resolve("summary.csv"));
  }

  private static List<String> listing(Path home) throws IOException {
    try (var paths = Files.walk(home)) {
      return paths.map(path -> path + " " + path.toFile().lastModified()).sorted().toList();
    }
  }
}
