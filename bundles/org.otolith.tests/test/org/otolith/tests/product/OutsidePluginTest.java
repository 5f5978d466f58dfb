package org.otolith.tests.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.tests.product.Desk.assertHas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.tests.Checkout;
import org.otolith.tests.Reference;

/** Builds plug-ins outside the checkout, with their own tests, and uses them in the product. */
class OutsidePluginTest {
  @TempDir static Path folder;
  private static Desk desk;

  @BeforeAll
  static void buildAndInstallTheWorkedExample() throws IOException {
    desk = new Desk(folder);
    String home = "-Dotolith.home=" + Checkout.product();
    Path example = desk.copy(Checkout.example("plugins"), "example");
    desk.runIn(example, "./mvnw", "--batch-mode", "--quiet", "verify", home).expect(0);
    desk.otolith("plugins", "install", Desk.find(example.resolve("repository/target"), "*.zip"))
        .expect(0);
  }

  @Test
  void albacoreAgreesWithJags() {
    Path data = Checkout.shared("data/real/classics");
    desk.otolith("fit", "example/albacore.yaml", "--data", data, "--out", "albacore").expect(0);
    Reference.assertAgrees(
        folder.resolve("albacore/summary.csv"), Checkout.shared("reference/albacore.csv"));
  }

  @Test
  void exampleGetsTheReportAndTheStudiesWithNoFurtherCode() throws IOException {
    desk.otolith("new", "surplus-production", "stock").expect(0);
    String model = "stock/model.yaml";
    desk.otolith("fit", model, "--out", "run", "--draws", 200).expect(0, 3);
    assertHas(read("run/report.html"), "Kobe plot");
    assertHas(read("run/run.json"), "org.example.surplus");
    desk.otolith("forecast", "run", "--years", 3, "--out", "ahead").expect(0, 3);
    desk.otolith("cross-validate", model, "--folds", 2, "--draws", 100, "--out", "cv").expect(0, 3);
    assertHas(read("cv/scores.csv"), "model.yaml");
    assertHas(
        desk.otolith("retrospective", model, "--years", 1, "--draws", 100).expect(0, 3).out(),
        "rho");
  }

  @Test
  void generatedProjectBuildsInstallsAndFits() {
    desk.otolith("new", "plugin", "Fjord Cod").expect(0);
    desk.runIn(folder.resolve("Fjord Cod"), "./mvnw", "--batch-mode", "--quiet", "verify")
        .expect(0);
    desk.otolith("plugins", "install", "Fjord Cod/target/org.example.fjordcod.jar").expect(0);
    desk.otolith("new", "fjord-cod", "trial").expect(0);
    desk.otolith("fit", "trial/model.yaml").expect(0);
  }

  @Test
  void viewBuildsAgainstTheDesktopAndDoesNotTroubleTheCommandLine() throws IOException {
    Path desktop = Checkout.desktopProduct();
    Path example = folder.resolve("example");
    String home = "-Dotolith.home=" + desktop;
    desk.runIn(example, "./mvnw", "-B", "-q", "verify", "-Pview", "-pl", "org.example.view", home)
        .expect(0);
    Path jar = Desk.find(example.resolve("org.example.view/target"), "*.jar");
    desk.otolith("plugins", "install", jar).expect(0);
    assertHas(desk.otolith("plugins").expect(0).out(), "used by the desktop only");
    assertEquals("", desk.otolith("--version").err());
  }

  @Test
  void exampleHasTheSameWrapperAsOtolith() throws IOException {
    assertEquals(Files.readString(Checkout.root().resolve("mvnw")), read("example/mvnw"));
  }

  private static String read(String path) throws IOException {
    return Files.readString(folder.resolve(path));
  }
}
