package org.otolith.tests.files;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.otolith.tests.runs.Cli;

/** One mistake planted in an example: `check` must say what it is, and where. */
class MistakesTest {
  @TempDir Path folder;

  private Example example(String start) {
    return Example.copy(
        Example.ALL.stream().filter(name -> name.startsWith(start)).findFirst().orElseThrow(),
        folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          haddock | survey.csv       | ^(1981,0,.*\\n)       | $1$1          | 2 | survey.csv:4: error: .*also on line 3
          haddock | biology.csv      | ^(1981,0,.*\\n)       | $1$1          | 2 | biology.csv:18: error: .*also on line 17
          haddock | covariates.csv   | ^1982                 | 1981          | 2 | covariates.csv:4: error: .*line 3
          haddock | covariates.csv   | ^199[01],.*           | ''            | 2 | yaml:\\d+: error: .*cod for year 1990, 1991
          haddock | covariates.csv   | ^(\\d+),\\d+,         | $1,5,         | 2 | yaml:\\d+: error: .*'cod' is constant
          haddock | landings.csv     | ^(1990,5),.*          | $1,-3         | 2 | landings.csv:124: error: .*negative
          haddock | landings.csv     | ^(1990,5),.*          | $1,<5         | 2 | landings.csv:124: error: .*not a number
          haddock | survey.csv       | ^(\\d+,\\d+),.*       | $1,NA         | 2 | yaml:\\d+: error: 'survey' has no usable
          haddock | biology.csv      | ^1995,3,              | 19950,3,      | 2 | biology.csv:230: error: .*19950
          haddock | landings.csv     | ^(\\d+,\\d+,[\\d.]+)$ | $1e3          | 0 | warning: .*units
          haddock | landings.csv     | ^(\\d+,\\d+,[\\d.]+)$ | $1e-3         | 0 | warning: .*units
          coastal | hauls.csv        | ^2010,S01-01          | 2010,S01-91   | 2 | hauls.csv:510: error: .*'S01-91' is not in
          coastal | hauls.csv        | ^2010,S01-01          | 20100,S01-01  | 2 | hauls.csv:510: error: .*20100
          coastal | hauls.csv        | ^(2010,S01-01),\\d+   | $1,-9         | 2 | hauls.csv:510: error: .*negative.*missing
          coastal | hauls.csv        | ^.*S02-.*             | ''            | 0 | warning: .*no data from Topdalsfjord
          coastal | stations.csv     | ^(S01-02.*\\n)        | $1$1          | 2 | stations.csv:4: error: .*also on line 3
          cod-    | recruitment.csv  | ^(WBAL,1975.*\\n)     | $1$1          | 2 | recruitment.csv:8: error: .*1975
          cod-    | recruitment.csv  | ^WBAL,1975            | WBAL,19750    | 2 | recruitment.csv:7: error: .*19750
          cod-    | recruitment.csv  | ^(WBAL,1975),\\d+     | $1,-5         | 2 | recruitment.csv:7: error: .*not positive
          cod-    | recruitment.csv  | ^WBAL.*               | ''            | 0 | warning: 'WBAL' is left out
          early   | year-classes.csv | ^(1960,larva.*\\n)    | $1$1          | 2 | year-classes.csv:4: error: .*1960
          early   | year-classes.csv | ^(\\d+,larva),.*      | $1,NA,NA      | 2 | yaml:\\d+: error: .*'larva' has no values
          nile    | nile.csv         | ^1880                 | 18800         | 2 | nile.csv:11: error: .*18800
          nile    | nile.csv         | ^1880                 | 1879          | 2 | nile.csv:11: error: .*line 10
          nile    | nile.csv         | ^(\\d+),.*            | $1,5          | 0 | warning: flow never changes
          early   | year-classes.csv | ^1960,larva           | 1960,lavra    | 2 | year-classes.csv:3: warning: .*'larva'
          haddock | survey.csv       | ^1995,3,              | 19950,3,      | 0 | survey.csv:118: warning: .*mistyped
          haddock | landings.csv     | ^1995,3,              | 1995,33,      | 0 | landings.csv:182: warning: age 33
          haddock | biology.csv      | ^(\\d+,\\d+,[\\d.]+), | $1e3,         | 0 | warning: .*grams
          coastal | hauls.csv        | ^2010,S01-01          | 2100,S01-01   | 0 | hauls.csv:510: warning: year 2100
          coastal | stations.csv     | ,58.0235              | ,580.235      | 2 | stations.csv:2: error: .*degrees
          """)
  void inATable(String name, String file, String old, String typed, int exitCode, String message) {
    Example example = example(name).edit(file, text -> text.replaceAll("(?m)" + old, typed));
    assertSays(example.check().expect(exitCode), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sigma_R: uniform(-3, -1) | outside the values
          sigma_R: -1              | outside the values
          sigma_r2: gamma(2, 1)    | no parameter 'sigma_r2'; did you mean 'sigma_R'
          m[9]: gamma(2, 1)        | no parameter 'm.9.'
          """)
  void inAPrior(String prior, String message) {
    Example example =
        example("haddock").edit("model.yaml", text -> "priors:\n  " + prior + "\n" + text);
    assertSays(example.check().expect(2), "model.yaml:2: error: .*" + message);
  }

  @ParameterizedTest
  @FieldSource("org.otolith.tests.files.Example#ALL")
  void noneInAnExample(String name) {
    Cli result = example(name).check().expect(0);
    assertFalse((result.out() + result.err()).contains("warning:"), result.toString());
  }

  @Test
  void anAmbiguousNumberNamesTheKeyThatSettlesIt() {
    Example example =
        example("nile")
            .edit(".csv", csv -> csv.replace(',', ';').replaceAll("(?m);(\\d)(\\d{3})$", ";$1,$2"));
    assertSays(
        example.check().expect(2), "nile.csv:2: error: .*'1,120' is ambiguous.*decimal: point");
    example.check("--set", "process.data={file: nile.csv, decimal: point}").expect(0);
  }

  @Test
  void aFilePastTheLimitIsRefusedUnread() throws IOException {
    Example example = example("nile");
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("nile.csv").toFile(), "rw")) {
      file.setLength(101L << 20);
    }
    assertSays(example.check().expect(2), "nile.csv: error: .*limit of 100 MB");
  }

  @Test
  void aSpecificationCannotExpandWithoutBoundOrBuildObjects() {
    StringBuilder aliases = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 25; i++) {
      aliases.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "x]\n");
    }
    Example example = example("nile");
    assertSays(
        example.edit(".yaml", text -> aliases.toString()).check().expect(2),
        "error: .*(aliases|values)");
    assertSays(
        example.edit(".yaml", text -> "title: " + "[".repeat(50_000)).check().expect(2),
        "error: .*(nest|deep)");
    assertSays(
        example.edit(".yaml", text -> "title: !!java.io.File [x]\n").check().expect(2),
        "yaml:1: error");
  }

  private static void assertSays(Cli result, String pattern) {
    String said = result.err() + result.out();
    assertTrue(said.lines().anyMatch(line -> line.matches(".*" + pattern + ".*")), said);
  }
}
