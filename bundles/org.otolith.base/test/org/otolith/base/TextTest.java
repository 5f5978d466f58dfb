package org.otolith.base;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextTest {
  @Test
  void labelsMatchAcrossCaseSpacesAndNormalisation() {
    String typed = Normalizer.normalize(" HØVÅG  ytre" + (char) 0xA0, Normalizer.Form.NFD);
    assertEquals("høvåg ytre", Names.key(typed));
  }

  @Test
  void aFileEditedInTwoEncodingsKeepsItsLetters() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes("Høvåg\r\n".getBytes(StandardCharsets.UTF_8));
    bytes.writeBytes("Risør\rå".getBytes(StandardCharsets.ISO_8859_1));
    assertEquals("Høvåg\nRisør\nå", TextFiles.decode(bytes.toByteArray()));
  }

  @Test
  void numbersAreWrittenPlainly() {
    assertEquals(
        List.of("1995", "0.0005", "12345678.5", "1e-7", "2.5e20", "NA", "-Inf"),
        Stream.of(1995.0, 5e-4, 12345678.5, 1e-7, 2.5e20, Double.NaN, Double.NEGATIVE_INFINITY)
            .map(value -> Numbers.format(value))
            .toList());
    assertEquals("1230", Numbers.format(1234.5, 3));
  }

  @Test
  void csvKeepsTextAsText() {
    assertEquals(
        "\"a[x,1]\",\"#1\",'=1+1,-1.5e-3,\"say \"\"no\"\"\"\n",
        Csv.line("a[x,1]", "#1", "=1+1", "-1.5e-3", "say \"no\""));
    assertEquals("@home", Csv.unguard(Csv.field("@home")));
  }

  @Test
  void onlyCloseWordsAreSuggested() {
    assertEquals("; did you mean 'year'?", Suggestions.didYouMean("yaer", List.of("age", "year")));
    assertEquals("", Suggestions.didYouMean("mass", List.of("age", "year")));
  }

  @Test
  void problemsAreThrownTogetherAndOnce() {
    Problems problems = new Problems();
    problems.warning(Location.NONE, "odd");
    problems.throwIfErrors();
    problems.error(Location.of("a.csv", 3), "wrong");
    problems.error(Location.of("a.csv", 3), "wrong");
    assertEquals(
        "warning: odd\na.csv:3: error: wrong",
        assertThrows(InputException.class, problems::throwIfErrors).getMessage());
  }

  @Test
  void filesAreReplacedWholeAndReadWithinALimit(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.txt");
    AtomicFiles.write(file, "a longer text");
    AtomicFiles.write(file, "short");
    assertEquals("short", TextFiles.read(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
    assertTrue(
        assertThrows(InputException.class, () -> TextFiles.bytes(file, 4))
            .getMessage()
            .contains("limit"));
  }
}
