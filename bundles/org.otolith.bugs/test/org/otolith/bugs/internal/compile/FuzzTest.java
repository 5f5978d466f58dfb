package org.otolith.bugs.internal.compile;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.base.InputException;
import org.otolith.bugs.internal.library.Library;
import org.otolith.bugs.internal.library.UnrollingLimit;

/** Whatever a file holds, reading and compiling it ends soon, in a model or in an input error. */
class FuzzTest {
  private static final Duration HUNG = Duration.ofMinutes(10);
  private static final int ROUNDS = Integer.getInteger("otolith.fuzz", 2000);
  private static final Pattern TOKEN = Pattern.compile("[\\w.]+|<-|%\\*%|\\S");
  private static final String MODEL =
      """
      var m[N], S[2, 2];
      data { D <- dim(S) e ~ dnorm(0, 1) }
      model {
        for (i in 1:N) { y[i] ~ dnorm(m[i], 1 / s^2) T(-9, ) log(m[i]) <- a[g[i]] + e * x[i]
          above[i] ~ dinterval(t[i], x[i]) t[i] ~ dweib(2, s) }
        a[1:D[1]] ~ dmnorm(rep(0, 2), W) W ~ dwish(S, 3) s ~ dunif(0, 5)
        p ~ ddirch(x) g ~ dmulti(p[], 4) z ~ dcat(p) out <- inverse(W) %*% a + m[z] + sum(sort(m))
      }""";
  private static final List<String> DATA =
      List.of(
          "N <- 3L; y <- c(1, NA, -2.5e-1); x <- 1:3; g <- c(1, 2, 1); above <- c(0, 1, 1)\n"
              + "`S` <- structure(c(2, 1, 1, 2), .Dim = c(2L, 2L), .Dimnames = list(NULL, c(\"a\", \"b\")))",
          "list(N = 3, y = c(1, NA, 2), x = c(1, 2, 3), g = c(1, 2, 1), above = c(0, 1, 1),"
              + " S = structure(.Data = c(2, 1, 1, 2), .Dim = c(2, 2)))",
          "{\"N\": 3, \"y\": [1, null, 2], \"x\": [1, 2, 3], \"g\": [1, 2, 1], \"above\": [0, 1, 1], \"S\": [[2, 1], [1, 2]]}");
  private static final List<String> ODD =
      List.of(
          "0",
          "-1",
          "0.5",
          "2",
          "1e9",
          "1e999",
          "1e-320",
          "NA",
          "Inf",
          "(0 / 0)",
          "(2:1)",
          "\"",
          "\\",
          "#",
          "/*",
          "\0",
          "é",
          "[ ]",
          "numeric(0)");
  private static final List<String> OPERANDS =
      List.of(
          "0", "1", "2", "-1", "0.5", "1e300", "(1 / 0)", "(0 / 0)", "(2:1)", "x", "g", "S", "E",
          "u", "c(u, 1)", "(S * u)", "x[u]", "E[, ]");

  private final Random random = new Random(Long.getLong("otolith.seed", 1));
  private int compiled;

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String mutated(String text) {
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(text).results().map(match -> match.group()).toList());
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      int at = random.nextInt(tokens.size());
      switch (random.nextInt(5)) {
        case 0 -> tokens.remove(at);
        case 1 -> tokens.add(at, any(tokens));
        case 2 -> tokens.set(at, any(ODD));
        default ->
            tokens.set(
                at,
                any(
                    tokens.stream()
                        .filter(other -> isWord(other) == isWord(tokens.get(at)))
                        .toList()));
      }
    }
    return String.join(" ", tokens).replace("\" ", "\"").replace(" \"", "\"").replace("` S `", "S");
  }

  private static boolean isWord(String token) {
    return Character.isLetterOrDigit(token.charAt(0));
  }

  private void attempt(String model, String data) {
    try {
      Compiled.of(model, data);
      compiled++;
    } catch (InputException e) {
      assertTrue(e.problems().get(0).location().line() > 0, e.getMessage());
    } catch (RuntimeException | StackOverflowError e) {
      throw new AssertionError(model + "\n" + data, e);
    }
  }

  private void repeat(Runnable round) {
    assertTimeoutPreemptively(HUNG, () -> IntStream.range(0, ROUNDS).forEach(k -> round.run()));
    assertTrue(compiled > ROUNDS / 100, "only " + compiled + " were valid, so little was tried");
  }

  @Test
  void damagedModels() {
    DATA.forEach(data -> Compiled.of(MODEL, data));
    repeat(() -> attempt(mutated(MODEL), any(DATA)));
  }

  @Test
  void damagedData() {
    repeat(() -> attempt(MODEL, mutated(any(DATA))));
  }

  @Test
  void anyArgumentsToAnyFunctionOrDistribution() {
    List<String> functions = List.copyOf(new Library(new UnrollingLimit()).functionNames());
    List<String> distributions =
        Stream.concat(
                Library.distributionNames().stream(), Stream.of("dinterval", "dround", "dsum"))
            .toList();
    repeat(
        () -> {
          String arguments =
              Stream.generate(() -> any(OPERANDS))
                  .limit(1 + random.nextInt(3))
                  .collect(Collectors.joining(", "));
          String function = any(functions);
          String call =
              isWord(function)
                  ? function + "(" + arguments + ")"
                  : any(OPERANDS) + function + any(OPERANDS);
          String bounds =
              random.nextInt(4) == 0 ? " T(" + any(OPERANDS) + ", " + any(OPERANDS) + ")" : "";
          String relation =
              random.nextBoolean()
                  ? "y <- " + call
                  : "y ~ " + any(distributions) + "(" + arguments + ")" + bounds;
          String observed =
              any(
                  List.of(
                      "",
                      "",
                      "y <- 0",
                      "y <- 1",
                      "y <- c(1, 1)",
                      "y <- c(0.2, 0.3, 0.5)",
                      "y <- c()"));
          attempt(
              "model { u ~ dexp(1)\n" + relation + " }",
              "x <- 1:3; g <- c(1, 0); S <- structure(c(2, 1, 1, 2), dim = c(2, 2)); E <- structure(c(), dim = c(0, 2));"
                  + observed);
        });
  }
}
