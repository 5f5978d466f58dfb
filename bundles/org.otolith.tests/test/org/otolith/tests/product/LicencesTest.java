package org.otolith.tests.product;

import static org.otolith.tests.product.Desk.assertHas;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.tests.Checkout;

class LicencesTest {
  private static final String FOR_TESTS =
      "org\\.(junit.*|opentest4j|apiguardian)|commons-(io|codec)";

  @ParameterizedTest
  @ValueSource(strings = {"headless", "desktop"})
  void everyShippedLibraryIsListed(String target) throws IOException {
    String listed = read("features/org.otolith.headless.feature/root/THIRD-PARTY.md");
    Pattern.compile("<groupId>(.*?)<")
        .matcher(read("targetplatform/" + target + ".target"))
        .results()
        .map(group -> group.group(1))
        .filter(group -> !group.matches(FOR_TESTS))
        .forEach(group -> assertHas(listed, "`" + group + "`"));
  }

  private static String read(String path) throws IOException {
    return Files.readString(Checkout.root().resolve(path));
  }
}
