package org.otolith.tests.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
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

class PackageCycleTest {
  private static final List<Source> SOURCES =
      Bundle.all().stream().flatMap(bundle -> bundle.sources().stream()).toList();

  /**
   * An exported package and its own implementation count as one, since each must call the other.
   */
  @Test
  void packagesFormNoCycle() {
    assertTrue(SOURCES.size() > 50);
    UnaryOperator<String> owner =
        name ->
            name.replaceFirst("\\.core\\.internal(\\.\\w+).*", ".core$1")
                .replaceFirst("\\.internal.*", "");
    assertEquals("", String.join("\n", cycles(SOURCES, owner)));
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
