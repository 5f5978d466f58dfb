package org.otolith.tests.spec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.tests.Checkout;

class ReferencePageTest {
  private static final String MARKER =
      "<!-- The rest is generated from the .ecore files by ReferencePageTest. -->\n";

  @Test
  void theManualIsCurrent() throws IOException {
    Path manual = Checkout.root().resolve("docs/specification.md");
    String written = Files.readString(manual).replace("\r\n", "\n");
    String expected =
        written.substring(0, written.indexOf(MARKER)) + MARKER + new ReferencePage().text();
    if (System.getenv("OTOLITH_UPDATE_DOCS") != null) {
      Files.writeString(manual, expected);
    } else {
      assertTrue(
          expected.equals(written),
          "docs/specification.md is out of date; run this test with OTOLITH_UPDATE_DOCS=1 in the environment");
    }
  }

  @Test
  void everyKeyHasHelp() {
    assertEquals(List.of(), new ReferencePage().undocumented());
  }
}
