package org.otolith.bugs.internal.data;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.base.InputException;
import org.otolith.base.Problem;
import org.otolith.base.Problems;
import org.otolith.base.Severity;
import org.otolith.bugs.internal.compile.CompiledModel;
import org.otolith.bugs.internal.syntax.ModelFile;
import org.otolith.data.ReadOptions;
import org.otolith.data.Tables;

/** Data files as R writes them (see written-by-r/write.R), and as people type them. */
class DataFilesTest {
  private static final double[] Y = {1.5, NaN, 2.5, 3, 4};

  private final Problems problems = new Problems();
  @TempDir private Path folder;

  private Path fromR(String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("written-by-r/" + name)) {
      return Files.write(folder.resolve(name), in.readAllBytes());
    }
  }

  /** A file in which each slash ends a line. */
  private Path typed(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('/', '\n') + "\n");
  }

  private CompiledModel compile(String model, Path data) {
    return new CompiledModel(
        ModelFile.parse("m.bug", "model {" + model + "}"),
        DataFiles.read(data, problems),
        problems);
  }

  private static double[] values(CompiledModel model, String array) {
    return model.nodes(array).stream().mapToDouble(node -> node.value().constant()).toArray();
  }

  private List<String> messages(Severity severity) {
    return problems.list().stream()
        .filter(problem -> problem.severity() == severity)
        .map(Problem::toString)
        .toList();
  }

  private void assertTold(Severity severity, String words) {
    assertTrue(messages(severity).toString().contains(words), problems.list().toString());
  }

  private static void assertRefused(String words, Runnable reading) {
    String message = assertThrows(InputException.class, reading::run).getMessage();
    assertTrue(message.contains(words), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "frame.csv", "frame-row-names.csv", "frame-semicolons.csv", "frame-tabs.txt",
        "frame-tabs-row-names.txt", "frame-spaces.dat", "frame-dput.R", "frame-dput-old.txt",
        "frame-tibble.R", "frame-dump.R"
      })
  void everyWayOfWritingADataFrameGivesItsColumns(String name) throws IOException {
    Path file = fromR(name);
    CompiledModel model = compile("z <- c(sum(X), length(y), y[3], length(seen), seen[1:2])", file);
    assertArrayEquals(new double[] {15, 5, 2.5, 5, 1, 0}, values(model, "z"));
    assertArrayEquals(Y, DataFiles.read(file, new Problems()).get("y").values());
    assertEquals(List.of(), messages(Severity.WARNING));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaps.csv", "gaps-spaces.txt", "gaps-one-column.csv"})
  void aRowOfNaKeepsItsPlace(String name) throws IOException {
    assertArrayEquals(
        new double[] {NaN, 1, NaN, NaN, 3, NaN},
        DataFiles.read(fromR(name), problems).get("a").values());
    assertEquals(List.of(), messages(Severity.WARNING));
  }

  @Test
  void anOrdinaryTableStillLosesItsEmptyRows() throws IOException {
    assertEquals(2, Tables.read(fromR("gaps.csv"), ReadOptions.DEFAULT).size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"blank.csv", "blank-tabs.txt", "blank-one-column.csv"})
  void aBlankRowAboveDataKeepsItsPlaceAndTheUserIsTold(String name) throws IOException {
    assertArrayEquals(
        new double[] {NaN, 1, NaN, NaN, 3},
        DataFiles.read(fromR(name), problems).get("a").values());
    assertTold(Severity.WARNING, name + ":2: warning: took 3 blank rows as missing values");
    assertTold(Severity.NOTE, "left out 1 blank row at the end");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,b/5,1//7,1/2,1/9,1 | [5.0, 7.0, 2.0, 9.0]",
        "a//5//7//2//9 | [5.0, 7.0, 2.0, 9.0]",
        "year,a/1998,5/1999,7/,/2000,2/2001,9 | [5.0, 7.0, 2.0, 9.0]",
        "year,a/1998,5/1999,7/,/2001,2/2002,9 | [5.0, 7.0, NaN, 2.0, 9.0]"
      })
  void spacingIsToldFromAGap(String text, String expected) throws IOException {
    double[] values = DataFiles.read(typed("d.csv", text), problems).get("a").values();
    assertEquals(expected, Arrays.toString(values));
    assertEquals(expected.contains("NaN") ? 1 : 0, messages(Severity.WARNING).size());
  }

  @Test
  void dashesAreUnitsStraightBelowTheNamesAndMissingValuesFurtherDown() throws IOException {
    Path file = typed("d.csv", "a,b/-,-/1,2/-,-/3,4");
    assertArrayEquals(new double[] {1, NaN, 3}, DataFiles.read(file, problems).get("a").values());
    assertTold(Severity.WARNING, "d.csv:2: warning: left out a row of dashes as units");
  }

  @Test
  void rowNumbersCalledXDoNotBecomeObservationsOfAState() throws IOException {
    Path file = typed("d.csv", "X,y/1,0.5/2,0.7/3,0.2");
    CompiledModel model =
        compile("for (t in 1:3) { X[t] ~ dnorm(0, 1); y[t] ~ dnorm(X[t], 1) }", file);
    assertEquals(3, model.graph().size());
    assertTold(Severity.NOTE, "not taken as X");
    compile("z <- y", file);
    assertTold(Severity.NOTE, "left out the first column, which numbers the rows");
    assertEquals(List.of(), messages(Severity.WARNING));
  }

  @Test
  void aColumnXThatLooksLikeYearsHasBothNames() throws IOException {
    CompiledModel model = compile("z <- c(X, year, y)", typed("d.csv", "X,y/1990,5/1750,7"));
    assertArrayEquals(new double[] {1990, 1750, 1990, 1750, 5, 7}, values(model, "z"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixed-dput.R", "mixed-dump.R"})
  void textAndNullAreErrorsOnlyIfTheModelUsesThem(String name) throws IOException {
    Path file = fromR(name);
    assertArrayEquals(new double[] {4}, values(compile("z <- y[5]", file), "z"));
    assertEquals(List.of(), messages(Severity.WARNING));
    assertRefused("name is text", () -> compile("z <- name", file));
    assertRefused("labels is text", () -> compile("z <- labels[1, 1]", file));
    assertRefused("none is NULL", () -> compile("none ~ dnorm(0, 1)", file));
  }

  @Test
  void soAreJsonsStringsAndObjects() throws IOException {
    Path file = typed("d.json", "{\"site\": [\"a\", \"b\"], \"about\": {\"n\": [1, 2]}, \"y\": 3}");
    assertArrayEquals(new double[] {3}, values(compile("z <- y", file), "z"));
    assertRefused("about is an object", () -> compile("z <- about", file));
  }

  @Test
  void anAttributeMayHoldAnything() throws IOException {
    Path file =
        typed("d.R", "structure(list(y = 1:2), spec = list(a = list()), p = <pointer: 0x55e1>)");
    assertArrayEquals(new double[] {1, 2}, DataFiles.read(file, problems).get("y").values());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x[] Y[,1] Y[,2] Y[,3]/-1 1 2 3/0.5 4 NA 6/END",
        "# two sites/Y[,3]\tx[]\tY[ ,1]\tY[,2]/3\t-1\t1\t2/6\t5.0E-1\t4\tNA",
        "list(N = 2)/x[] Y[,1]/Y[,2] Y[,3]/-1 1/2 3/0.5 4/NA 6/END/"
      })
  void aRectangularFileRunsAlongTheFirstIndex(String text) throws IOException {
    Map<String, NumberArray> arrays = DataFiles.read(typed("d.txt", text), problems);
    assertArrayEquals(new double[] {-1, 0.5}, arrays.get("x").values());
    assertArrayEquals(new int[] {2, 3}, arrays.get("Y").extents());
    assertArrayEquals(new double[] {1, 4, 2, NaN, 3, 6}, arrays.get("Y").values());
  }

  @Test
  void aRectangularFileMayHaveThreeIndices() throws IOException {
    Path file =
        typed("d.txt", "Y[,1,1] Y[,1,2] Y[,2,1] Y[,2,2]/111 112 121 122/211 212 221 222/END");
    CompiledModel model = compile("z <- c(Y[1, 1, 2], Y[1, 2, 1], Y[2, 1, 1])", file);
    assertArrayEquals(new double[] {112, 121, 211}, values(model, "z"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x[] y[]/1 2/3/4/5 6/END | d.txt:3: error: this row does not have one value for each",
        "x[] y[]/1/2 3/END | d.txt:2: error: this row does not have one value for each",
        "Y[,1] Y[,3]/1 2/END | some columns of Y are missing",
        "Y[,1] Y[,1]/1 2/END | Y[,1] heads two columns",
        "Y[] Y[,1]/1 2/END | another number of indices",
        "Y[1,] Y[2,]/1 2/END | first index is empty",
        "x[]/END | expected rows of values",
        "x[]/\"a\"/END | expected a number or NA",
        "c(1, 2) | these values have no name",
        "N <- 3/y c(1, 2) | d.txt:2: error: expected '<-' after y"
      })
  void aMistakeIsExplained(String text, String expected) throws IOException {
    Path file = typed("d.txt", text);
    assertRefused(expected, () -> DataFiles.read(file, problems));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gzip.rds",
        "xz.rds",
        "plain.rds",
        "ascii.rds",
        "gzip.RData",
        "bzip2.rda",
        "plain.RData"
      })
  void aSavedObjectIsNamedWithTheLineThatConvertsIt(String name) throws IOException {
    Path file = fromR(name);
    String reading = (name.endsWith("rds") ? "readRDS" : "load") + "(\"" + name + "\")";
    assertRefused(reading, () -> DataFiles.read(file, problems));
    assertRefused(reading, () -> Tables.read(file, ReadOptions.DEFAULT));
  }

  @Test
  void theContentCountsAndNotTheName() throws IOException {
    Path renamed = Files.move(fromR("gzip.RData"), folder.resolve("d.csv"));
    assertRefused("this is an .RData file", () -> DataFiles.read(renamed, problems));
    assertEquals(3, DataFiles.read(typed("d.Rdata", "N <- 3"), problems).get("N").values()[0]);
    assertEquals(2, DataFiles.read(typed("e.csv", "A/3/4"), problems).get("A").values().length);
  }
}
