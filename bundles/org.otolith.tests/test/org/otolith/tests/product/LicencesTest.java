package org.otolith.tests.product;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.tests.Checkout;

/** THIRD-PARTY.md, as each product ships it, lists that product's libraries and no others. */
class LicencesTest {
  private static final String DESKTOP_ONLY = "## In the desktop packages";
  private static final Pattern BUNDLE_PREFIX = Pattern.compile("`([\\w.-]+)\\*`");

  @Test
  void theHeadlessProductShipsWhatIsListedForEveryPackage() throws IOException {
    Path product = Checkout.product();
    String listed = Files.readString(product.resolve("THIRD-PARTY.md"));
    assertEquals(List.of(), faults(listed.split(DESKTOP_ONLY)[0], libraries(product)));
  }

  @Test
  void theDesktopProductShipsAllThatIsListed() throws IOException {
    Path product = Checkout.desktopProduct();
    String listed = Files.readString(product.resolve("THIRD-PARTY.md"));
    assertEquals(List.of(), faults(listed, libraries(product)));
  }

  @Test
  void aLibraryThatIsNotListedOrNotShippedIsFound() {
    assertEquals(
        List.of("org.ejml_0.44.jar is not listed", "org.objectweb.asm is not shipped"),
        faults(
            "| picocli | `picocli*` |\n| ASM | `org.objectweb.asm*` |",
            List.of("picocli_4.7.7.jar", "org.ejml_0.44.jar")));
  }

  private static List<String> faults(String listed, List<String> libraries) {
    List<String> prefixes = BUNDLE_PREFIX.matcher(listed).results().map(p -> p.group(1)).toList();
    List<String> faults = new ArrayList<>();
    libraries.stream()
        .filter(library -> prefixes.stream().noneMatch(library::startsWith))
        .forEach(library -> faults.add(library + " is not listed"));
    prefixes.stream()
        .filter(prefix -> libraries.stream().noneMatch(library -> library.startsWith(prefix)))
        .forEach(prefix -> faults.add(prefix + " is not shipped"));
    return faults;
  }

  private static List<String> libraries(Path product) {
    return Stream.of(product.resolve("plugins").toFile().list())
        .filter(name -> !name.startsWith("org.otolith."))
        .sorted()
        .toList();
  }
}
