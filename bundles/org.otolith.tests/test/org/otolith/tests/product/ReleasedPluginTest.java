package org.otolith.tests.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.otolith.tests.product.Desk.assertHas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.tests.runs.Cli;

/**
 * Installs the example plug-ins as each release built them. They are never compiled again, and ask
 * for that release up to the next major version, as in {@code [1.0.0,2.0.0)}.
 */
class ReleasedPluginTest {
  @ParameterizedTest
  @MethodSource("org.otolith.tests.released.Releases#all")
  void eachKindOfContributionStillWorks(Path release, @TempDir Path folder) throws IOException {
    var desk = new Desk(folder);
    desk.otolith("plugins", "install", release.resolve("org.example.plugins.zip")).expect(0);
    assertEquals("", desk.otolith("plugins").expect(0).err(), "nothing is set aside");

    desk.otolith("new", "surplus-production", "stock").expect(0);
    desk.otolith("fit", "stock/model.yaml", "--chains", 1, "--draws", 50, "--out", "run").expect(3);
    String report = Files.readString(folder.resolve("run/report.html"));
    assertHas(report, "Kobe plot");
    assertFalse(report.contains("update or remove the plug-in"));

    Files.writeString(folder.resolve("fjord.logger"), "2019: 7.4\n2020: 8.1\n");
    assertHas(desk.otolith("data", "fjord.logger").expect(0).out(), "2020,8.1");

    Path model = release.resolve("stored/project/model.yaml");
    Cli sliced = desk.otolith("fit", model, "--sampler", "slice", "--out", "sliced").expect(0);
    assertHas(sliced.out(), "Converged");
  }
}
