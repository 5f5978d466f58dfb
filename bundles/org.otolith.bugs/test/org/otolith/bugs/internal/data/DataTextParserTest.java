package org.otolith.bugs.internal.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.base.InputException;
import org.otolith.base.Problems;

class DataTextParserTest {
  private final Problems problems = new Problems();

  private NumberArray read(String text) {
    return DataTextParser.parse("d.R", text, problems).get("x");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x <- structure(c(1, 4, 2, NA, 3, 6), .Dim = 2:3)",
        "`x` <-\nstructure(c(1L, 4L, 2L, NA_integer_, 3L, 6L), dim = c(2L, \n3L))",
        "\"x\" <- structure(c(1, 4, 2, NA, 3, 6), .Dim = as.integer(c(2, 3)), .Dimnames = list(NULL, c('a', 'b', 'c')))",
        "list(n = 2, x = structure(.Data = c(1, 2, 3, 4, NA, 6), .Dim = c(2, 3)))",
        "list(x = structure(c(1, 4, 2, NA, 3, 6), dim = 2:3))",
        "{\"x\": [[1, 2, 3], [4, null, 6e0]], \".RNG.name\": \"base::Super-Duper\"}"
      })
  void everySpellingGivesTheSameMatrix(String text) {
    NumberArray matrix = read(text);
    assertArrayEquals(new int[] {2, 3}, matrix.extents());
    assertArrayEquals(new double[] {1, 4, 2, Double.NaN, 3, 6}, matrix.values());
    assertEquals(List.of(), problems.list());
  }

  @Test
  void aListWhoseOrderMustBeGuessedGetsAWarning() {
    assertArrayEquals(
        new double[] {1, 2, 3, 4}, read("list(x = structure(1:4, .Dim = c(2L, 2L)))").values());
    assertArrayEquals(
        new double[] {1, 3, 2, 4},
        read("list(x = structure(c(1, 2, 3, 4), .Dim = c(2, 2)))").values());
    assertEquals(2, problems.list().size());
  }

  @Test
  void theLastIndexMovesFastestInAWinBugsArray() {
    assertArrayEquals(
        new double[] {1, 7, 3, 9, 5, 11, 2, 8, 4, 10, 6, 12},
        read("list(x = structure(.Data = 1:12, .Dim = c(2, 3, 2)))").values());
  }

  @Test
  void vectorsMayHaveNamesRangesAndLogicals() {
    assertArrayEquals(
        new double[] {-1, 0, 3, 2, 1, 0.0015},
        read("x <- c(-1:0, 3:2, `a b` = TRUE, b = 1.5E-3) # c").values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x <- structure(1:5, dim = 2:3) | x has 5 values, which do not fill its dimensions, 2 x 3",
        "x <- rep(1, 3) | rep() is R code",
        "x <- 1:1e12 | at most 10,000,000 values",
        "{\"x\": [[1], [2, 3]]} | the rows of x differ in length",
        "list(list(x = 1), list(x = 2)) | a list of lists"
      })
  void aMistakeIsExplainedAtItsLine(String text, String expected) {
    String message = assertThrows(InputException.class, () -> read("\n" + text)).getMessage();
    assertTrue(message.startsWith("d.R:2: error: ") && message.contains(expected), message);
  }

  @Test
  void theColumnsOfATableAreVectors(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("d.csv"), "site,y\nHøvåg,2.5\nRisør,NA\n");
    Map<String, NumberArray> arrays = DataFiles.read(file, problems);
    assertArrayEquals(new double[] {2.5, Double.NaN}, arrays.get("y").values());
    assertEquals(2, arrays.get("site").faults().get(0).location().line());
  }
}
