package org.otolith.core.internal.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Variable;
import org.otolith.language.Mistake;

class PriorParserTest {
  private static Expr parse(String text) {
    GraphBuilder graph = new GraphBuilder();
    return PriorParser.parse(
        text,
        (distribution, whole) -> graph.parameter("x" + graph.size(), distribution),
        name -> Expr.of(10));
  }

  @ParameterizedTest
  @CsvSource({
    "1 + 2 * 3, 7",
    "-2^2, -4",
    "2^-1, 0.5",
    "2^3^2, 512",
    "8 / 2 / 2, 2",
    "1 - 2 - 3, -4",
    "exp(log(2.5e-1)), 0.25",
    "a-sqrt(4), 8",
    "inverse-logit(0), 0.5",
    "a-inverse-logit(0), 9.5",
    "σ₁ − 1e−1, 9.9"
  })
  void arithmeticHasTheUsualPrecedence(String text, double value) {
    assertEquals(value, parse(text).constant(), 1e-15);
  }

  @Test
  void aDistributionCanBeTruncatedOnEitherSide() {
    Distribution above = ((Variable) parse("normal(log(2), 3) T(1, )")).distribution();
    assertArrayEquals(
        new double[] {Math.log(2), 3, 1, Double.POSITIVE_INFINITY}, above.constantInputs());
    assertTrue(((Variable) parse("half-normal(1) T(, 2)")).distribution().upper().is(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Half_Normal (1) | true",
        "flat T(0, ) | true",
        "(exponential(1)) | false",
        "2 * exponential(1) | false"
      })
  void aDistributionIsToldIfItIsTheWholePrior(String text, boolean expected) {
    List<Boolean> told = new ArrayList<>();
    PriorParser.parse(
        text,
        (distribution, whole) -> {
          told.add(whole);
          return Expr.ONE;
        },
        name -> Expr.ONE);
    assertEquals(List.of(expected), told);
  }

  @Test
  void theLongestAndTheDeepestPriorAreRead() {
    assertEquals(4980, parse("-a" + "+a".repeat(499)).constant());
    assertEquals(1, parse("(".repeat(40) + "1" + ")".repeat(40)).constant());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "0,5 | at ',5': expected nothing more, but found ','; write it like",
        "normal(0, 1 | expected ')' to close the '(', but found the end of the prior",
        "normal(0,,1) | at ',1)': expected a number or a distribution",
        "normal(0; 1) | at '; 1)': unexpected character ';'; write it like",
        "normal(–1, 1) | this dash comes from a typeset page",
        "log-normal(0, 1) | 'log-normal'; did you mean 'lognormal'?",
        "poisson(3) | unknown distribution 'poisson'; there are: beta, cauchy",
        "gamma(1) | has 1 argument; write gamma(shape, rate)",
        "log(1, 2) | must give `log` one argument",
        "exp(normal(0, 1)) T(1, ) | put T(,) straight after one",
        "normal(0, inf) | not a finite number"
      })
  void aMistakeSaysHowToMendIt(String text, String expected) {
    String message = assertThrows(Mistake.class, () -> parse(text)).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void anyTextGivesAValueOrAMistake() {
    String[] pieces = {
      "(",
      ")",
      ",",
      "-",
      "+",
      "*",
      "/",
      "^",
      " ",
      "T(",
      "0",
      "1",
      "1e999",
      ".",
      "inf",
      "a",
      "flat",
      "log(",
      "normal(",
      "gamma(",
      "uniform(",
      "half-normal(",
      "ø"
    };
    Random random = new Random(1);
    int values = 0;
    for (int i = 0; i < 10_000; i++) {
      String text =
          random
              .ints(random.nextInt(10), 0, pieces.length)
              .mapToObj(k -> pieces[k])
              .collect(Collectors.joining());
      try {
        parse(text);
        values++;
      } catch (Mistake mistake) {
        assertFalse(mistake.getMessage().isBlank());
      }
    }
    assertTrue(values > 200);
    assertThrows(Mistake.class, () -> parse("(".repeat(900)));
  }
}
