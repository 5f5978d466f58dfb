package org.otolith.core.internal.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Variable;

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
    "inverse-logit(0), 0.5"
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
      } catch (PriorParser.Mistake mistake) {
        assertFalse(mistake.getMessage().isBlank());
      }
    }
    assertTrue(values > 200);
    assertThrows(PriorParser.Mistake.class, () -> parse("(".repeat(900)));
  }
}
