package org.otolith.tests.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.otolith.tests.runs.Cli;

/**
 * Seeded damage to whole projects: `check` may accept or refuse, but never fail by its own fault.
 */
class DamagedProjectTest {
  private static final int ROUNDS = Integer.getInteger("otolith.fuzz.rounds", 2000) / 100;
  private static final Pattern WORD = Pattern.compile("[\\w.-]+|[(),]");
  private static final List<String> WORDS =
      List.of(
          "",
          "NA",
          "0",
          "1",
          "-1",
          "2.5",
          "19950",
          "2147483647",
          "-2147483648",
          "1e308",
          "1e-308",
          "x",
          "year",
          "age",
          "[]",
          "{}",
          "(",
          ")",
          "0-3",
          "3+",
          "by-year",
          "shared",
          "log(0)",
          "T(1, 0)",
          "null",
          "ø");
  private static final String PRIORS =
      "priors:\n  %s: lognormal(log(0.5), 1 / sqrt(2)) T(0.01, 5)\n";

  @ParameterizedTest
  @FieldSource("org.otolith.tests.files.Example#ALL")
  void checkNeverCrashes(String name, @TempDir Path folder) {
    Random random = new Random(name.hashCode());
    List<String> crashes = new ArrayList<>();
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Example example = Example.copy(name, folder.resolve("round" + round));
      List<String> changes = new ArrayList<>();
      String specification = example.specification().getFileName().toString();
      switch (round % 4) {
        case 0 -> example.edit(specification, text -> damage(text, random, changes));
        case 1 ->
            example.edit(
                specification, text -> withPrior(text, damage(prior(name), random, changes)));
        case 2 ->
            example.edit(
                ".csv", text -> random.nextBoolean() ? damage(text, random, changes) : text);
        default ->
            example.editRows(
                ".csv", rows -> random.nextBoolean() ? few(rows, random, changes) : rows);
      }
      Cli result = example.check();
      refused += result.exitCode() == 2 ? 1 : 0;
      if (result.exitCode() != 0 && result.exitCode() != 2 || result.err().contains("Exception")) {
        crashes.add(changes + ": " + result.err().lines().limit(8).toList());
      }
    }
    assertEquals(List.of(), crashes);
    assertTrue(refused > 0 && refused < ROUNDS, refused + " were refused");
  }

  private static String prior(String example) {
    return PRIORS.formatted(
        switch (example.substring(0, 3)) {
          case "had" -> "m[0-2]";
          case "coa" -> "tau[0]";
          case "ear" -> "sigma_N[larva]";
          default -> "sigma_obs";
        });
  }

  private static String withPrior(String text, String prior) {
    return text.replaceFirst("priors:\n.*\n", "") + "\n" + prior;
  }

  private static List<String> few(List<String> rows, Random random, List<String> changes) {
    int from = random.nextInt(rows.size());
    List<String> kept = rows.subList(from, Math.min(rows.size(), from + 1 + random.nextInt(20)));
    changes.add("only " + kept.size() + " rows from " + kept.get(0));
    return kept;
  }

  private static String damage(String text, Random random, List<String> changes) {
    String bare = text.replaceAll("(?m)(^| )#.*", "");
    List<MatchResult> words = WORD.matcher(bare).results().toList();
    MatchResult word = words.get(random.nextInt(words.size()));
    String typed = WORDS.get(random.nextInt(WORDS.size()));
    String before = bare.substring(0, word.start());
    changes.add(
        before.substring(before.lastIndexOf('\n') + 1) + "<" + word.group() + " -> " + typed + ">");
    return before + typed + bare.substring(word.end());
  }
}
