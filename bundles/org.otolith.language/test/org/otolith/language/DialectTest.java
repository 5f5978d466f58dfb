package org.otolith.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.graph.Expr;
import org.otolith.language.Token.Kind;

class DialectTest {
  private static Term parse(Dialect dialect, String text) {
    Tokens tokens = new Tokens(dialect, "f", text);
    Term term = new TermParser(tokens).expression();
    if (!tokens.atEnd()) {
      throw tokens.expected("nothing more");
    }
    return term;
  }

  /** The right-hand sides of equations that start at line 5, column 3 of a file. */
  private static List<Term> rightSides(String text) {
    Tokens tokens = new Tokens(Dialect.EQUATIONS, new Location("m.yaml", 5, 3), text);
    TermParser parser = new TermParser(tokens);
    List<Term> sides = new ArrayList<>();
    while (!tokens.atEnd()) {
      parser.reference();
      assertTrue(tokens.accept("~") || tokens.accept("="));
      sides.add(parser.expression());
      assertTrue(tokens.atEnd() || tokens.take().kind() == Kind.LINE_END);
    }
    return sides;
  }

  private static Expr value(Term term) {
    if (term instanceof Term.Call call) {
      return FunctionTable.find(Dialect.EQUATIONS, call.name())
          .orElseThrow()
          .apply(call.arguments().stream().map(DialectTest::value).toArray(Expr[]::new));
    }
    return Expr.of(((Term.Literal) term).value());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          BUGS;      1:n - 1;                  (1:n) - 1
          EQUATIONS; 1:n - 1;                  1:(n - 1)
          BUGS;      half-normal(1);           half - normal(1)
          PRIORS;    half-normal(1);           half-normal(1)
          EQUATIONS; q*inverse-logit(age-3);   q * inverse-logit(age - 3)
          EQUATIONS; a-b-sum(x[age]);          (a - b) - sum(x[age])
          EQUATIONS; if(a<-1, b, c);           if(a < (-1), b, c)
          EQUATIONS; N["North Sea", year-1];   N["North Sea", year - 1]
          PRIORS;    2 * normal(0,1)T(0,);     2 * normal(0, 1) T(0, )
          BUGS;      tau.y ** 2L /* note */;   tau.y ^ 2
          BUGS;      !a == b && -c^2 %*% d;    (!(a == b)) && ((-(c ^ 2)) %*% d)
          """)
  void eachDialectGroupsAndSpellsInItsOwnWay(Dialect dialect, String text, String tree) {
    assertEquals(tree, parse(dialect, text).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          PRIORS;    a[1];               2
          PRIORS;    a < b;              3
          PRIORS;    2L;                 2
          EQUATIONS; tau.y;              4
          EQUATIONS; a %*% b;            3
          EQUATIONS; a < b < c;          7
          BUGS;      a − b;              3
          BUGS;      x["a"];             3
          BUGS;      a ! b;              3
          BUGS;      1 + f(0) T(0, );    10
          """)
  void whatADialectLacksIsRefusedAtItsColumn(Dialect dialect, String text, int column) {
    InputException error = assertThrows(InputException.class, () -> parse(dialect, text));
    assertEquals(new Location("f", 1, column), error.problems().get(0).location());
  }

  @ParameterizedTest
  @CsvSource({"0", "1", "2"})
  void anEquationGoesOnWhileABracketIsOpenOrItEndsInAnOperator(int lineBreak) {
    String text =
        """
        # growth

        x[year] ~ normal(a + b * x[year - 1]
                         , sigma)  # noise
        N[year] =
          exp(x[year]) +  # more to come

          1
        M = 0.2""";
    List<Term> sides = rightSides(text.replace("\n", List.of("\n", "\r\n", "\r").get(lineBreak)));
    assertEquals("[normal(a + (b * x[year - 1]), sigma), exp(x[year]) + 1, 0.2]", sides.toString());
    assertEquals(new Location("m.yaml", 7, 13), sides.get(0).location());
    assertEquals(new Location("m.yaml", 8, 22), sides.get(0).parts().get(1).location());
    assertEquals(new Location("m.yaml", 10, 18), sides.get(1).location());
  }

  @Test
  void anUnclosedBracketIsNamedByItsLine() {
    assertEquals(
        "m.yaml:6: error: expected ')' to close the '(' of line 5, but found 'b'",
        assertThrows(InputException.class, () -> rightSides("a = exp(1\nb = 2\n")).getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "sum(1, 2, 6); 9",
        "mean(1, 2, 6); 3",
        "product(2, 3, 4); 24",
        "min(3, 1, 2) + max(5); 6",
        "if(2 > 1 && !0, abs(-3), 4); 3"
      })
  void theFunctionsOfEquationsHaveTheirUsualValues(String text, double expected) {
    assertEquals(expected, value(parse(Dialect.EQUATIONS, text)).constant());
  }

  @Test
  void theDistributionsOfCountsTakeTheirArgumentsInOrder() {
    assertEquals(4 * 0.25 * Math.pow(0.75, 3), probabilityOfOne("binomial", 4, 0.25), 1e-12);
    assertEquals(0.25, probabilityOfOne("bernoulli", 0.25), 1e-12);
    assertEquals(2 * Math.exp(-2), probabilityOfOne("poisson", 2), 1e-12);
  }

  private static double probabilityOfOne(String name, double... arguments) {
    return Math.exp(
        DistributionTable.find(Dialect.EQUATIONS, name)
            .orElseThrow()
            .apply(Arrays.stream(arguments).mapToObj(Expr::of).toList())
            .logDensity(Expr.ONE)
            .constant());
  }

  @ParameterizedTest
  @EnumSource
  void everyNameOfADialectHasAMeaning(Dialect dialect) {
    for (String name : FunctionTable.names(dialect)) {
      assertTrue(FunctionTable.find(dialect, name).isPresent(), name);
    }
    for (String name : DistributionTable.names(dialect)) {
      assertTrue(DistributionTable.find(dialect, name).isPresent(), name);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anyTextIsRefusedAtAPlaceOrPrintsAsTextThatReadsTheSame(Dialect dialect) {
    String[] pieces =
        "(|)|[|]|,|-|+|*|^|:|<|!| |\n|#|'| T(|1|2.5|a|ø|log(|half-normal(".split("\\|");
    Random random = new Random(1);
    int read = 0;
    for (int i = 0; i < 10_000; i++) {
      String text =
          random
              .ints(random.nextInt(8), 0, pieces.length)
              .mapToObj(k -> pieces[k])
              .collect(Collectors.joining());
      String printed;
      try {
        printed = parse(dialect, text).toString();
      } catch (InputException e) {
        Location place = e.problems().get(0).location();
        assertTrue(place.line() > 0 && place.column() > 0, text);
        continue;
      }
      read++;
      assertEquals(printed, parse(dialect, printed).toString(), text);
    }
    assertTrue(read > 200, "only " + read + " were valid, so little was tried");
  }
}
