package org.otolith.bugs.internal.compile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.base.InputException;
import org.otolith.graph.Distributions;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;

class LanguageTest {
  private static double logLikelihood(CompiledModel model, double... point) {
    return Evaluator.of(model.graph(), model.graph().logLikelihood()).value(point);
  }

  @Test
  void statementsComeInAnyOrderAndLoopsMayBeRaggedOrEmpty() {
    CompiledModel model =
        Compiled.of(
            """
            var total[G];
            data { G <- length(n) }
            model {
              for (g in 1:G) { total[g] <- sum(x[g, 1:last[g]]) }
              for (g in 1:G) { for (k in 1:last[g]) { log(x[g, k]) = log(g * k) } }
              for (g in 3:2) { never[g] <- 1 }
              last <- n + 1 /* known before sampling, so it may bound a loop */
            }""",
            "n <- c(0L, 2L)");
    assertArrayEquals(new double[] {1, 12}, Compiled.values(model, "total"), 1e-12);
    assertEquals(
        List.of("x[1,1]", "x[2,1]", "x[2,2]", "x[2,3]"),
        model.nodes("x").stream().map(ScalarNode::name).toList());
  }

  @Test
  void aLongChainWrittenBackwardsNeedsNoDeepStack() {
    CompiledModel model =
        Compiled.of(
            "model { for (t in 1:49999) { x[t] <- x[t + 1] + 1 }\n x[50000] ~ dnorm(0, 1) }", "");
    assertEquals(
        49_999.5,
        Evaluator.of(model.graph(), Compiled.cells(model, "x").get(0)).value(new double[] {0.5}));
  }

  @Test
  void aSummaryInsideALoopIsWorkedOutOnce() {
    CompiledModel model =
        Compiled.of("model { for (i in 1:20000) { y[i] <- x[i] - mean(x[]) } }", "x <- 1:20000");
    assertEquals(-9999.5, Compiled.cells(model, "y").get(0).constant());
  }

  @Test
  void missingResponsesAndForecastsAreUnknownsThatCostTheSamplerNothing() {
    Graph graph =
        Compiled.of(
                "model { m ~ dexp(1)\n for (i in 1:3) { y[i] ~ dpois(m) }\n z ~ dbin(0.5, y[2]) }",
                "y <- c(1, NA, 3)")
            .graph();
    assertEquals(
        List.of("m", "y[2]", "z"), graph.variables().stream().map(Variable::name).toList());
    assertEquals("{0}", graph.informed().toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1 / s^2", "pow(s, -2)", "1 / (s * s)", "1 / s / s", "s^-2", "1 / pow(s, 2)"})
  void aPrecisionMadeOfAnSdBecomesThatSd(String precision) {
    Graph graph =
        Compiled.of("model { s ~ dunif(0, 5)\n x ~ dnorm(0, " + precision + ") }", "").graph();
    assertEquals(graph.variables().get(0), graph.variables().get(1).distribution().argument(1));
  }

  @Test
  void anSdThatMayBeNegativeCountsByItsSize() {
    CompiledModel model =
        Compiled.of("model { s ~ dnorm(0, 1)\n y ~ dnorm(0, 1 / (4 * s^2)) }", "y <- 1");
    assertEquals(
        Distributions.normal(0, 6).logDensity(Expr.ONE).constant(),
        logLikelihood(model, -3),
        1e-12);
  }

  @Test
  void aCensoredCountExcludesItsCutPoint() {
    CompiledModel model =
        Compiled.of("model { above ~ dinterval(n, 1)\n n ~ dpois(m)\n m ~ dexp(1) }", "above <- 1");
    assertEquals(Math.log(1 - 3 * Math.exp(-2)), logLikelihood(model, 2, 5), 1e-12);
    assertEquals(2, model.graph().variables().get(1).distribution().lower().constant());
  }

  @Test
  void aPartlyObservedMultivariateNormalHasALatentPart() {
    CompiledModel model =
        Compiled.of(
            "model { y ~ dmnorm.vcov(c(0, 0), S) }",
            "y <- c(2, NA); S <- structure(c(1, .5, .5, 1), dim = c(2, 2))");
    assertArrayEquals(
        new double[] {1, Math.sqrt(0.75)},
        model.graph().variables().get(0).distribution().constantInputs(),
        1e-12);
  }

  static Stream<String> mistakes() {
    return """
        for (i in 1:4) { y[i] ~ dnorm(x[i + 1], 1) } | x <- 1:3 | x[i + 1] is x[4], which is outside x[1:3] (where i = 3)
        for (i in 1:4) { y[i] ~ dnorm(0, 1) } | y <- 1:3 | y[4], which is outside y[1:3] (where i = 4)
        for (i in 0:1) { y[i] <- 1 } | | y[0] is out of range: indices start at 1
        y <- x[1.5] | x <- 1:3 | 1.5, but must be a whole number
        y <- x[1, 1] | x <- 1:3 | wrong number of indices
        y <- sum(x[3:2]) | x <- 1:3 | 3:2 is an empty range
        for (i in 1:2) { a ~ dnorm(0, 1) } | | a is defined twice, by this line (where i = 1) and again (where i = 2)
        z[1] <- 2; z[1] ~ dnorm(0, 1) | | put the '<-' line in a data { } block
        a[1] <- 1; a[3] <- 1; b <- sum(a) | | a[2] is used but never defined
        y ~ dnorm(0, tua); tau ~ dexp(1) | | tua is neither in the data nor defined in the model; did you mean
        y ~ dnorm(x[2], 1) | x <- c(1, NA) | x[2] is NA in d.R:1 and has no distribution
        y <- 2 | y <- 2 | y is computed with '<-', but the data give it the value 2
        a ~ dnorm(b, 1); b <- 2 * a | | cycle: a (line 2) needs b (line 2) needs a
        for (i in 1:2) { x[i] <- x[3 - i] } | | cycle: x[1] (line 2) needs x[2] (line 2) needs x[1]
        y ~ dpois(m); m ~ dexp(1) | y <- 1.5 | y is 1.5 in d.R:1, which dpois(m) cannot give: it must be a whole number
        y ~ dbin(p, 5); p ~ dunif(0, 1) | y <- 6 | the greatest possible value is 5
        y ~ dlnorm(m, 1); m ~ dnorm(0, 1) | y <- 0 | its density there is 0 or infinite
        y ~ dgamma(k, 1); k ~ dexp(1) | y <- 0 | its density there is 0 or infinite
        y ~ dnorm(0, 1) T(0, ) | y <- -1 | the least possible value is 0
        y ~ dpois(0) | y <- 1 | its probability is 0
        y ~ dmulti(c(1, 1), 5) | y <- c(1, 2) | c(1, 2) sums to 3, but its size is given as 5
        y ~ dmulti(c(1, 1), 5) | y <- c(1, NA) | partly observed
        y ~ dnorm(0, -1) | | dnorm(0, -1) is impossible: tau must be positive
        y ~ dnorm(0) | | dnorm(mu, tau) takes 2 arguments, not 1
        y ~ dnrom(0, 1) | | unknown distribution
        y ~ dflat() | | use dnorm(0, 1.0E-6)
        y <- log(-1) | | y is not a number
        y <- c(1, 2) + c(1, 2, 3) | | cannot combine a vector of 2 with a vector of 3
        y ~ dmnorm(c(0, 0), S) | S <- structure(c(1, 2, 2, 1), dim = c(2, 2)) | not positive definite
        y ~ dmnorm(c(0, 0), S) | S <- structure(c(1, 0, .5, 1), dim = c(2, 2)) | not symmetric
        y ~ dnorm(0, 1) | y <- 1:3 | y is a vector of 3, but dnorm gives a single value
        z ~ dbern(0.5); y ~ dnorm(z, 1) | y <- 1 | z is a discrete unknown that the data inform
        z ~ dcat(m); y ~ dnorm(m[z], 1) | y <- 1; m <- 1:2 | sum it out
        n ~ dpois(3); for (i in 1:n) { y[i] <- 1 } | | depends on an unknown
        m ~ dexp(1); y ~ dnorm(m, 1) I(0, ) | | may mean truncation or censoring
        a ~ dexp(1); b ~ dexp(1); y ~ dsum(a, b) | y <- 1 | observed sum of unknowns
        a ~ dexp(1); y ~ dinterval(2 * a, 1) | y <- 1 | censor that node directly
        t ~ dexp(1); y ~ dinterval(t, 1) | y <- 1; t <- 0.5 | y is 1 in the data, but can only be 0
        for (i in 1:1e9) { y[i] <- 1 } | | more than 10,000,000 nodes
        y[1e5, 1e5] <- 1 | | more than 10,000,000 nodes
        y <- (1 + 2 } | | expected ')' to close the
        y <- 1 < 2 < 3 | | comparisons cannot be chained
        sqrt(y) <- 1 | | is not a link function
        if (a) { y <- 1 } | | use x <- ifelse
        y ∼ dnorm(0, 1) | | comes from a typeset page
        """
        .lines();
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeIsExplainedAtItsLine(String row) {
    String[] fields = row.split("\\|");
    String message =
        assertThrows(
                InputException.class, () -> Compiled.of("model {\n" + fields[0] + "\n}", fields[1]))
            .getMessage();
    assertTrue(
        message.startsWith("m.bug:2: error: ") && message.contains(fields[2].strip()), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "-", "x[", "exp(", "2^", "1+"})
  void nestingHasALimit(String opening) {
    String message =
        assertThrows(
                InputException.class,
                () -> Compiled.of("model { y <- " + opening.repeat(50_000) + "1 }", ""))
            .getMessage();
    assertTrue(message.contains("more than"), message);
  }
}
