package org.otolith.spec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.base.InputException;
import org.otolith.base.Location;

class SpecificationReaderTest {
  @Test
  void readsValuesDefaultsAndLines() {
    Settings root = Sample.read(Sample.TEXT).requireValid().settings();
    Settings process = root.child("process");
    assertEquals("Høvåg 🐟 haddock", root.text("title"));
    assertEquals("haddock.yaml", root.child("species").text("from"));
    assertEquals("cohorts", process.type());
    assertEquals(8, process.integer("flat-from"));
    assertFalse(process.isSet("flat-from"));
    assertTrue(process.optionalNumber("scale").isEmpty());
    assertEquals("beverton-holt", process.text("recruitment"));
    assertEquals(List.of("-9"), process.child("biology").texts("missing"));
    assertEquals(OptionalDouble.of(14), process.atAge("typical", 2));
    assertEquals(OptionalDouble.of(12), process.atAge("typical", 13));
    assertEquals(Range.of(0, 3), root.children("covariates").get(0).range("ages"));
    assertTrue(root.children("covariates").get(0).flag("standardise"));
    assertEquals(15, root.children("covariates").get(1).location("affects").line());
    assertEquals("lognormal(log(2.0), 0.3)", root.map("priors").get("m[0]"));
    assertEquals(20, root.children("priors").get(1).location().line());
    assertEquals(0.5, root.child("sampler").number("step-size"));
    assertThrows(IllegalArgumentException.class, () -> process.text("no-such-key"));
  }

  @Test
  void reportsEveryMistakeAtOnce() {
    String text =
        Sample.TEXT
                .replace("beverton-holt", "beverton_holt")
                .replace("ages: 0-3", "ages: 3-0")
                .replace("affects: recruitment", "afects: recruitment")
                .replace("type: lognormal", "type: lognorml")
            + "  m_adult: 0.3\nsampler: {chains: 0, step-size: '0,5'}\n";
    assertEquals(
        List.of(
            "7: `recruitment` cannot be `beverton_holt`; did you mean `beverton-holt`?",
            "11: `ages` must be a range such as 0-3, 5 or 8+, not `3-0`",
            "15: unknown key `afects`; did you mean `affects`?",
            "17: unknown observation model `lognorml`; did you mean `lognormal`?",
            "21: `m_adult` is given twice (first on line 20); keep one",
            "22: `chains` must be at least 1",
            "22: `step-size` must be a number, not `0,5`; write decimals with a point"),
        Sample.problems(text));
  }

  @Test
  void aMisspeltKeyIsNotAlsoCalledMissing() {
    assertEquals(
        List.of("1: unknown key `procss`; did you mean `process`?"),
        Sample.problems("procss: cohorts"));
    assertRefused("", 1, "`process` is missing");
  }

  @Test
  void aCommaInsideBracesNeverCutsAValueSilently() {
    assertRefused("process: {type: cohorts, scale: 0,5}", 1, "decimals with a point");
    assertRefused("process: {type: cohorts, typical: {1: 0,5}}", 1, "decimals with a point");
    assertRefused("process: cohorts\npriors: {m: normal(0, 1)}", 2, "quote a value");
  }

  @Test
  void explainsFaultsOfSyntax() {
    assertRefused("process:\n\ttype: cohorts", 2, "replace the tab");
    assertRefused("process: cohorts\ntitle: Cod: north", 2, "needs quotes");
    assertRefused("process: cohorts\nspecies: \"C:\\data\\cod.yaml\"", 2, "backslash");
    assertRefused("title: 'Cod\nprocess: cohorts", 1, "never closed");
    assertRefused("process: {type: cohorts\ntitle: Cod", 1, "closing `}`");
    assertRefused("year,age\n1990,3\n", 1, "the right file");
    assertRefused("process: cohorts\n---\nprocess: cohorts", 3, "one specification");
  }

  @Test
  void refusesANewerFormatAndNothingElseInIt() {
    assertEquals(1, Sample.problems("otolith: 2\nfuture: yes").size());
    assertRefused("otolith: 2\nfuture: yes", 1, "install a newer Otolith");
  }

  @Test
  void readsFilesAsNotepadSavesThem(@TempDir Path folder) throws IOException {
    String text = Sample.TEXT.replace(" 🐟", "").replace("\n", "\r\n");
    String pasted = text.replace("title: ", "title:\t").replace("  type: ", "\u00a0 type:\u00a0");
    Path file = folder.resolve("my model.yaml");
    for (byte[] bytes :
        List.of(
            ("\ufeff" + text).getBytes(StandardCharsets.UTF_8),
            ("\ufeff" + text).getBytes(StandardCharsets.UTF_16LE),
            ("\ufeff" + text).getBytes(StandardCharsets.UTF_16BE),
            text.replace("\r\n", "\r").getBytes(StandardCharsets.UTF_8),
            (pasted + "\t\r\n").getBytes("windows-1252"))) {
      Files.write(file, bytes);
      Settings root = Sample.READER.read(file, List.of("sampler.seed=4")).requireValid().settings();
      assertEquals("Høvåg haddock", root.text("title"));
      assertEquals(19, root.children("priors").get(0).location().line());
    }
    Files.move(file, folder.resolve("my model.yaml.txt"));
    InputException refusal =
        assertThrows(InputException.class, () -> Sample.READER.read(file, List.of()));
    assertTrue(refusal.getMessage().contains("my model.yaml.txt"));
  }

  @Test
  void keepsToItsLimitsAndBuildsNoObjects() {
    StringBuilder laughs = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n");
    for (int i = 1; i < 20; i++) {
      laughs.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(10) + "]\n");
    }
    assertRefused(laughs.toString(), 5, "aliases expanded");
    assertRefused("a: &a [*a]", 1, "refers to no");
    assertRefused("title: " + "[".repeat(5000), 1, "nested more than");
    assertRefused("#".repeat(1_000_001), 1, "too long");
    assertRefused("title: !!java.io.File [x]", 1, "tags");
  }

  @Test
  void speciesKeysFallBackOnTheSpeciesFile() {
    Settings file =
        Sample.READER
            .parseSpecies("cod.yaml", "otolith: 1\nname: cod\noldest-age: 5")
            .requireValid()
            .settings();
    Settings inline = Sample.read(Sample.TEXT, "species.oldest-age=7").settings().child("species");
    assertEquals(7, inline.orElse(file).integer("oldest-age"));
    assertEquals(new Location("cod.yaml", 2, 1), inline.orElse(file).location("name"));
  }

  @Test
  void readsRanges() {
    assertEquals("0-2, 5, 8+", Range.parse("0 - 2,5, 8+").orElseThrow().toString());
    assertFalse(Range.parse("0-2, 5").orElseThrow().contains(4));
    assertTrue(Range.parse("1.5").isEmpty());
    assertRefused("process: {type: cohorts, typical: {0-3: 1, 3+: 2}}", 1, "more than once");
  }

  private static void assertRefused(String text, int line, String words) {
    List<String> problems = Sample.problems(text);
    assertTrue(
        problems.stream().anyMatch(each -> each.startsWith(line + ": ") && each.contains(words)),
        problems::toString);
  }
}
