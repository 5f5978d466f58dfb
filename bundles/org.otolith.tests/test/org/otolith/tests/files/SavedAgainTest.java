package org.otolith.tests.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However an example's files are saved, its model is the same to the last bit. */
class SavedAgainTest {
  private static final String EXAMPLES = "org.otolith.tests.files.Example#ALL";

  @TempDir Path folder;
  private int copies;

  private Example copy(String name) {
    return Example.copy(name, folder.resolve("copy (" + copies++ + ") of it"));
  }

  @ParameterizedTest
  @FieldSource(EXAMPLES)
  void tablesSavedInEachWay(String name) {
    List<String> clean = copy(name).fingerprint();
    assertFalse(
        clean.get(clean.size() - 1).matches(".*(NaN|Infinity)"), "the density tells models apart");
    for (Saving way : Saving.values()) {
      assertIterableEquals(clean, copy(name).save(".csv", way::save).fingerprint(), way.name());
    }
  }

  @ParameterizedTest
  @FieldSource(EXAMPLES)
  void specificationsSavedByNotepad(String name) {
    List<String> clean = copy(name).fingerprint();
    List<Function<String, byte[]>> ways =
        List.of(
            text -> (Saving.MARK + Saving.windows(text)).getBytes(StandardCharsets.UTF_8),
            text -> (Saving.MARK + Saving.windows(text)).getBytes(StandardCharsets.UTF_16LE),
            text -> Saving.windows(text).getBytes(StandardCharsets.UTF_16),
            text ->
                Saving.windows("# Høvåg\n" + text.strip())
                    .getBytes(Charset.forName("windows-1252")),
            text -> text.replace("\n", " \r").getBytes(StandardCharsets.UTF_8));
    for (Function<String, byte[]> way : ways) {
      assertIterableEquals(clean, copy(name).save(".yaml", way).fingerprint());
    }
  }

  @ParameterizedTest
  @FieldSource(EXAMPLES)
  void rowsInAnyOrder(String name) {
    String[] stated = statedDefaults(copy(name));
    List<String> clean = copy(name).fingerprint(stated);
    Random random = new Random(1);
    Example shuffled =
        copy(name)
            .editRows(
                ".csv",
                rows -> {
                  Collections.shuffle(rows, random);
                  return rows;
                });
    assertIterableEquals(clean, shuffled.fingerprint(stated));
  }

  /** The two defaults that follow the order of rows, as `check` prints them. */
  private static String[] statedDefaults(Example example) {
    List<String> overrides = new ArrayList<>();
    for (String line : example.check().expect(0).out().lines().toList()) {
      if (line.contains(" is 1 at station ")) {
        overrides.add(line.replaceAll(".* at station (.*); .*", "observations.1.reference=[$1]"));
      } else if (line.contains("youngest first")) {
        overrides.add(line.replaceAll(".* are ([^;]*).*", "process.stages=[$1]"));
      }
    }
    return overrides.toArray(String[]::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nb-NO", "tr-TR", "ar-EG"})
  void anyLocale(String tag) {
    Locale usual = Locale.getDefault();
    for (String name : Example.ALL) {
      Example example = copy(name);
      var expected = example.check().expect(0);
      try {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertEquals(expected, example.check());
      } finally {
        Locale.setDefault(usual);
      }
    }
  }

  @Test
  void aWideTableServesForALongOne() {
    List<String> clean = copy("haddock/model.yaml").fingerprint();
    assertIterableEquals(
        clean,
        copy("haddock/model.yaml").edit("landings.csv", SavedAgainTest::widen).fingerprint());
  }

  @Test
  void aChangedValueChangesTheFingerprint() {
    assertNotEquals(
        copy("haddock/model.yaml").fingerprint(),
        copy("haddock/model.yaml")
            .edit("biology.csv", text -> text.replaceFirst("1990,7,", "1990,7,1"))
            .fingerprint());
  }

  private static String widen(String csv) {
    Map<String, Map<String, String>> byYear = new TreeMap<>();
    csv.lines()
        .skip(1)
        .map(line -> line.split(","))
        .forEach(
            cells ->
                byYear.computeIfAbsent(cells[0], year -> new TreeMap<>()).put(cells[1], cells[2]));
    List<String> ages = IntStream.rangeClosed(3, 14).mapToObj(Integer::toString).toList();
    StringBuilder wide =
        new StringBuilder("Year;" + String.join(";", ages).replace("14", "plusgroup") + ";Total\n");
    byYear.forEach(
        (year, values) ->
            wide.append(
                year
                    + ";"
                    + ages.stream()
                        .map(age -> values.getOrDefault(age, "-"))
                        .collect(Collectors.joining(";"))
                    + ";1\n"));
    return wide.toString().replace('.', ',');
  }
}
