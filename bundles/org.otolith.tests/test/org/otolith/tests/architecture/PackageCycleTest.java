package org.otolith.tests.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackageCycleTest {
  private static final List<Source> SOURCES =
      Bundle.all().stream().flatMap(bundle -> bundle.sources().stream()).toList();

  /**
   * The cycles that release 1.0.0 forces. Each of these exported packages holds both a class that
   * starts some work and the types that the work takes or returns, so it and its implementation
   * must name each other. A new package can keep the two apart, and has no place in this list.
   */
  private static final List<ForcedCycle> FORCED =
      List.of(
          // Distributions and Evaluator, beside Expr and Family.
          new ForcedCycle("org.otolith.graph", "org.otolith.graph.internal"),
          // Tables, beside Table and DataReader.
          new ForcedCycle("org.otolith.data", "org.otolith.data.internal"),
          // SpecificationReader, beside Settings and Types.
          new ForcedCycle("org.otolith.spec", "org.otolith.spec.internal"),
          // Models and ModelBuilder, beside Axis, Quantity and Reading.
          new ForcedCycle("org.otolith.core.model", "org.otolith.core.internal.model"),
          // Run.open, beside RunInfo and Draws.
          new ForcedCycle("org.otolith.core.run", "org.otolith.core.internal.run"));

  private record ForcedCycle(String exported, String implementation) {}

  @Test
  void packagesFormNoCycle() {
    assertTrue(SOURCES.size() > 50);
    assertEquals("", String.join("\n", cycles(SOURCES, joining(FORCED))));
  }

  @Test
  void everyForcedCycleStillExists() {
    for (ForcedCycle forced : FORCED) {
      List<ForcedCycle> others = FORCED.stream().filter(one -> one != forced).toList();
      assertFalse(cycles(SOURCES, joining(others)).isEmpty(), forced + " can leave the list");
    }
  }

  @Test
  void runAloneLeadsFromItsPackageToTheImplementation() {
    List<String> callers =
        SOURCES.stream()
            .filter(source -> source.packageName().equals("org.otolith.core.run"))
            .filter(source -> source.packagesUsed().contains("org.otolith.core.internal.run"))
            .map(Source::toString)
            .toList();
    assertEquals(List.of("Run.java"), callers);
  }

  /** The first is a cycle with a package's own implementation; the second passes a forced one. */
  @ParameterizedTest
  @CsvSource({"internal.fit, fit.Fits", "internal.model.time, run.Run"})
  void cyclePlantedInTheProductIsFound(String from, String to) {
    List<Source> sources = new ArrayList<>(SOURCES);
    sources.add(
        source(
            "package org.otolith.core.%s; class A { org.otolith.core.%s b; }".formatted(from, to)));
    assertTrue(cycles(sources, joining(FORCED)).toString().contains("Planted.java"));
  }

  @Test
  void internalPackagesFormNoCycleAmongThemselves() {
    List<Source> internal =
        SOURCES.stream().filter(source -> source.packageName().contains(".internal")).toList();
    assertEquals("", String.join("\n", cycles(internal, UnaryOperator.identity())));
  }

  @Test
  void plantedCycleIsFound() {
    List<Source> sources =
        List.of(
            source("package org.otolith.a;\nimport org.otolith.b.B;\nclass A extends B {}"),
            source("package org.otolith.b;\nclass B { org.otolith.a.A a; }"),
            source("package org.otolith.c;\nclass C { org.otolith.a.A a; }"));
    assertEquals(2, cycles(sources, UnaryOperator.identity()).size());
  }

  /** Counts each of these exported packages and its implementation as one. */
  private static UnaryOperator<String> joining(List<ForcedCycle> forced) {
    return name ->
        forced.stream()
            .filter(one -> (name + ".").startsWith(one.implementation() + "."))
            .map(ForcedCycle::exported)
            .findFirst()
            .orElse(name);
  }

  private static Source source(String code) {
    return new Source(Path.of("Planted.java"), code);
  }

  /** Each dependency that lies on a cycle, with the files that make it. */
  private static List<String> cycles(List<Source> sources, UnaryOperator<String> unit) {
    Map<String, Map<String, List<Source>>> uses = new TreeMap<>();
    for (Source source : sources) {
      String from = unit.apply(source.packageName());
      for (String to : source.packagesUsed().stream().map(unit).distinct().toList()) {
        if (!to.equals(from)) {
          uses.computeIfAbsent(from, key -> new TreeMap<>())
              .computeIfAbsent(to, key -> new ArrayList<>())
              .add(source);
        }
      }
    }
    List<String> faults = new ArrayList<>();
    uses.forEach(
        (from, targets) ->
            targets.forEach(
                (to, files) -> {
                  if (reachable(uses, to).contains(from)) {
                    faults.add(from + " -> " + to + " in " + files);
                  }
                }));
    return faults;
  }

  private static Set<String> reachable(Map<String, Map<String, List<Source>>> uses, String start) {
    Set<String> seen = new HashSet<>();
    for (Deque<String> next = new ArrayDeque<>(List.of(start)); !next.isEmpty(); ) {
      uses.getOrDefault(next.pop(), Map.of()).keySet().stream()
          .filter(seen::add)
          .forEach(next::add);
    }
    return seen;
  }
}
