package org.otolith.spec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otolith.base.Problem;
import org.otolith.spec.internal.edit.ContentAssist;
import org.otolith.spec.internal.edit.TextEdits;
import org.otolith.spec.internal.yaml.YamlNode;
import org.otolith.spec.internal.yaml.YamlParser;
import org.otolith.spec.internal.yaml.YamlText;

class EditingTest {
  private final TextEdits edits = new TextEdits(Sample.SCHEMA);
  private final ContentAssist assistant = new ContentAssist(Sample.SCHEMA, path -> Map.of());

  @Test
  void overridesChangeOnlyWhatTheyName() {
    SpecificationFile file =
        Sample.read(
            Sample.TEXT,
            "title=Cod: north",
            "observations.survey.type=normal",
            "observations.1.data.sheet=2",
            "covariates.temperature.lag=1",
            "covariates.cod.ages=",
            "covariates.3={name: capelin, affects: recruitment}",
            "priors.alpha[St. Olav]=normal(0, 2)",
            "sampler.seed=7");
    String expected =
        Sample.TEXT
                .replace("Høvåg 🐟 haddock", "\"Cod: north\"")
                .replace("type: lognormal", "type: normal")
                .replace("survey.csv", "{file: survey.csv, sheet: 2}")
                .replace(", ages: 0-3", "")
                .replace(
                    "affects: recruitment\n",
                    "affects: recruitment\n    lag: 1\n  - {name: capelin, affects: recruitment}\n")
            + "  alpha[St. Olav]: normal(0, 2)\nsampler:\n  seed: 7\n";
    assertEquals(expected, file.requireValid().text());
  }

  @Test
  void mistakesAreTracedToTheOverrideOrToTheOriginalLine() {
    List<Problem> problems =
        Sample.read(Sample.TEXT + "colour: red\n", "process.scale=big", "sampler.sed=1").problems();
    assertEquals(
        List.of("--set sampler.sed=1", "--set process.scale=big", "model.yaml"),
        problems.stream().map(each -> each.location().file()).toList());
    assertEquals("unknown key `sed`; did you mean `seed`?", problems.get(0).message());
    assertEquals(21, problems.get(2).location().line());
  }

  @Test
  void aNewTypeDropsTheKeysOfTheOldOne() {
    String text = "process: cohorts\nsampler: {seed: 3, step-size: 1}\n";
    assertEquals(
        "process: cohorts\nsampler: {seed: 3, type: exact}\n",
        Sample.read(text, "sampler.type=exact").requireValid().text());
  }

  @Test
  void aChangeThroughAnAliasLeavesItsAnchorAlone() {
    String text =
        """
        process: cohorts
        covariates:
          - &first {name: a, affects: r, data: &table {file: x.csv}}
          - {name: b, affects: r, data: *table}
          - {<<: *first, name: c}
        """;
    List<String> files =
        Sample.read(text, "covariates.b.data.file=y.csv", "covariates.c.data.file=z.csv")
            .requireValid()
            .settings()
            .children("covariates")
            .stream()
            .map(each -> each.child("data").text("file"))
            .toList();
    assertEquals(List.of("x.csv", "y.csv", "z.csv"), files);
  }

  @Test
  void addingAndThenRemovingRestoresTheText() {
    String text = "process: cohorts # why\r\n\r\n# Priors\r\npriors:\r\n  m: 1\r\n";
    String added = edits.add(text, List.of("covariates"), YamlParser.parse("{name: cod}"));
    assertEquals(text.replace("why\r\n", "why\r\ncovariates:\r\n  - {name: cod}\r\n"), added);
    assertEquals(text, edits.remove(added, List.of("covariates", "cod")));
  }

  @Test
  void randomEditsReadBackAndKeepComments() {
    List<String> paths =
        List.of(
            "title",
            "description",
            "species.name",
            "process.biology.sheet",
            "priors.m[0]",
            "priors.x",
            "covariates.1.unit",
            "covariates.2.unit",
            "covariates.2.name",
            "covariates.2.data.columns.year",
            "observations.1.at.age");
    String alphabet = "ab1 :#,{}[]'\"\\-&*!|>%@\n\tø~.";
    Random random = new Random(1);
    String text = Sample.TEXT;
    for (int round = 0; round < 1500; round++) {
      List<String> path = List.of(paths.get(random.nextInt(paths.size())).split("\\."));
      StringBuilder value = new StringBuilder();
      random
          .ints(1 + random.nextInt(5), 0, alphabet.length())
          .forEach(i -> value.append(alphabet.charAt(i)));
      boolean remove = random.nextInt(4) == 0;
      text =
          remove
              ? edits.remove(text, path)
              : edits.set(text, path, YamlText.scalar(value.toString()));
      Optional<String> found =
          Sample.SCHEMA
              .at(YamlParser.parse(text), path)
              .orElseThrow()
              .node()
              .flatMap(YamlNode::asText);
      assertEquals(remove ? Optional.empty() : Optional.of(value.toString()), found, text);
      assertTrue(text.contains("# A comment") && text.contains("# between items"), text);
    }
  }

  @Test
  void damagedFilesAreRefusedWithoutACrash() {
    List<String> pieces =
        List.of(
            ":",
            ": ",
            "- ",
            "{",
            "}",
            "[",
            "]",
            ",",
            "\n",
            "\r",
            "\t",
            "  ",
            "&a ",
            "*a",
            "<<: ",
            "? ",
            "|",
            ">",
            "\"",
            "'",
            "\\U",
            "\\x",
            "#",
            "!",
            "%",
            "---\n",
            "\0",
            "\ud83d",
            "1e999",
            "99999999999",
            "~",
            "\u0085",
            "\ufeff",
            "type: ");
    Random random = new Random(2);
    int refused = 0;
    for (int round = 0; round < 1500; round++) {
      StringBuilder text = new StringBuilder(Sample.TEXT);
      for (int change = random.nextInt(4); change >= 0; change--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3) * random.nextInt(9),
            pieces.get(random.nextInt(pieces.size())));
      }
      String damaged = text.toString();
      refused += Sample.read(damaged).hasErrors() ? 1 : 0;
      Sample.read(
          damaged, "covariates.1.lag=2", "priors.m_adult=", "process.type=x", "sampler.seed=1");
      assistant.complete(damaged, random.nextInt(damaged.length()));
      assistant.help(damaged, random.nextInt(damaged.length()));
    }
    assertTrue(refused > 750 && refused < 1500, "refused " + refused);
  }

  @Test
  void completesKeysTypesAndChoicesInUnfinishedText() {
    assertEquals(List.of("process: ", "priors: "), complete("pr|"));
    assertEquals(List.of("flat-from: "), complete("process:\n  type: cohorts\n  fl|\ntitle: x"));
    assertEquals(List.of("lognormal", "normal"), complete("observations:\n  - {type: |"));
    assertEquals(List.of("affects: "), complete("covariates:\n  - {name: a, af|}"));
    assertEquals(List.of("beverton-holt"), complete("process: {type: cohorts, recruitment: b|}"));
  }

  @Test
  void helpComesFromThePluginsOwnClass() {
    String text = "process: {type: cohorts, flat-from: 3}";
    assertEquals(
        "The age from which selectivity is flat. Default: 8.",
        assistant.help(text, text.indexOf("from")).orElseThrow().text());
  }

  private List<String> complete(String marked) {
    return assistant.complete(marked.replace("|", ""), marked.indexOf('|')).stream()
        .map(ContentAssist.Proposal::insertion)
        .toList();
  }
}
