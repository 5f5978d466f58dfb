package org.otolith.tests.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.tests.Checkout;

class ArchitecturePageTest {
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");

  /** A name that starts a word or follows a dot, and so is no part of an option such as -Plong. */
  private static final Pattern TYPE = Pattern.compile("(?<![\\w:-])[A-Z]+[a-z]\\w*");

  @Test
  void everyTypeThatThePageNamesExists() throws IOException {
    Set<String> names = new TreeSet<>();
    CODE.matcher(Files.readString(Checkout.root().resolve("docs/architecture.md")))
        .results()
        .flatMap(code -> TYPE.matcher(code.group(1)).results())
        .forEach(type -> names.add(type.group()));
    assertFalse(names.isEmpty());
    for (String folder : List.of("bundles", "examples")) {
      try (Stream<Path> files = Files.walk(Checkout.root().resolve(folder))) {
        files
            .map(file -> String.valueOf(file.getFileName()))
            .filter(file -> file.endsWith(".java"))
            .forEach(file -> names.remove(file.replace(".java", "")));
      }
    }
    assertEquals(Set.of(), names, "docs/architecture.md names types that have no source file");
  }
}
