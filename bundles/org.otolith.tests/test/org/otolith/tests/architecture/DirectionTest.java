package org.otolith.tests.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.tests.Checkout;

/** The direction of dependencies that docs/architecture.md describes. */
class DirectionTest {
  private static final String ALL = "org.otolith.tests.architecture.Bundle#all";

  /** Which of our bundles each may require, as patterns of their short ids. */
  private static String mayRequire(String bundle) {
    String foundations = "base|numerics|graph|gaussian|marginal|data|spec";
    return switch (bundle.split("\\.")[0]) {
      case "base", "numerics" -> "";
      case "graph" -> "numerics";
      case "gaussian" -> "numerics|graph";
      case "marginal" -> "base|numerics|graph|gaussian";
      case "data", "spec", "launch" -> "base";
      case "language" -> "base|graph";
      case "core" -> foundations + "|language";
      case "bugs" -> foundations + "|language|core";
      case "process", "observation", "likelihood" -> foundations + "|core";
      case "sampler", "diagnostics" -> foundations + "|core|likelihood";
      case "report", "slurm" -> foundations + "|core";
      case "testkit" -> foundations + "|core|studies";
      case "studies" -> foundations + "|core|likelihood|report";
      case "cli", "ui" -> "base|data|spec|core|launch|report|studies|bugs|diagnostics";
      default -> throw new AssertionError("give " + bundle + " its place in the architecture");
    };
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void bundlesDependOnlyDownwards(Bundle bundle) {
    String allowed = "org\\.otolith\\.(" + mayRequire(bundle.shortId()) + ")";
    assertEquals(
        List.of(),
        bundle.required().stream()
            .filter(id -> id.startsWith("org.otolith.") && !id.matches(allowed))
            .toList());
    assertEquals(List.of(), bundle.clauses("Import-Package"), "use Require-Bundle alone");
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void eclipseStaysOutOfTheNumericsAndWidgetsInTheDesktop(Bundle bundle) {
    for (String id : bundle.required()) {
      if (bundle.shortId().matches("base|numerics|graph|gaussian|marginal|data")) {
        assertFalse(id.startsWith("org.eclipse."), id);
      } else if (!bundle.shortId().equals("ui")) {
        assertFalse(id.matches("org\\.eclipse\\.(ui|swt|jface|e4).*"), id);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void builtInModelsUseOnlyTheApiThatAnyoneGets(Bundle bundle) {
    if (bundle.shortId().matches("(process|observation)\\..*")) {
      for (Source source : bundle.sources()) {
        for (String used : source.packagesUsed()) {
          assertTrue(used.startsWith(bundle.id()) || !used.contains(".internal"), source + used);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void exportsAreVersionedAndInternalsAreNotApi(Bundle bundle) {
    for (String clause : bundle.clauses("Export-Package")) {
      boolean api = bundle.api().contains(Bundle.name(clause));
      assertTrue(!api || clause.contains("version=") && !clause.contains(".internal"), clause);
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void everyPackageIsNonNullByDefaultAndOnlyTheEntryPointExits(Bundle bundle) {
    for (Source source : bundle.sources()) {
      if (source.file().endsWith("package-info.java")) {
        assertTrue(source.code().contains("@NonNullByDefault"), source.file().toString());
      }
      boolean exits = Pattern.compile("System\\.exit\\(").matcher(source.code()).find();
      assertTrue(!exits || source.code().contains("void main("), source.toString());
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void everyBundleIsShipped(Bundle bundle) throws IOException {
    String feature = bundle.shortId().equals("ui") ? "desktop" : "headless";
    var file = Checkout.root().resolve("features/org.otolith." + feature + ".feature/feature.xml");
    assertTrue(Files.readString(file).contains('"' + bundle.id() + '"'));
  }
}
