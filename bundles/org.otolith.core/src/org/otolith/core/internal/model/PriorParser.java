package org.otolith.core.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.base.Names;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;

/**
 * Reads priors such as {@code lognormal(log(2.0), 0.3)}, {@code normal(0, 1) T(0, )} and {@code 1 /
 * sqrt(gamma(2, 1))}: arithmetic in which a distribution stands for a new variable.
 */
public final class PriorParser {
  private static final int MAX_LENGTH = 1_000;
  private static final int MAX_DEPTH = 40;
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  // A hyphen joins words only in the name of a call, as in half-normal(1).
  private static final Pattern CALL = Pattern.compile("(\\p{L}\\w*(?:-\\p{L}+)?)\\s*\\(");
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_]*");
  private static final Pattern TRUNCATION = Pattern.compile("T\\s*\\(");

  private final String text;
  private final BiFunction<Distribution, Boolean, Expr> variables;
  private final Function<String, Expr> names;
  private int position;
  private int depth;

  /** What is wrong with a prior, worded to follow "the prior of x". */
  public static final class Mistake extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A mistake with this message. */
    public Mistake(String message) {
      super(message);
    }
  }

  private PriorParser(
      String text,
      BiFunction<Distribution, Boolean, Expr> variables,
      Function<String, Expr> names) {
    this.text = text.strip().replace('\u2212', '-');
    this.variables = variables;
    this.names = names;
  }

  /**
   * The value that a prior describes.
   *
   * @param variables makes the variable of a distribution, and is told if that is the whole text
   * @param names gives the value of a name
   */
  public static Expr parse(
      String text,
      BiFunction<Distribution, Boolean, Expr> variables,
      Function<String, Expr> names) {
    if (text.length() > MAX_LENGTH) {
      throw new Mistake("is longer than the limit of " + MAX_LENGTH + " characters");
    }
    PriorParser parser = new PriorParser(text, variables, names);
    Expr value = parser.sum();
    if (!parser.atEnd()) {
      throw parser.expected("nothing more");
    }
    return value;
  }

  private Expr sum() {
    Expr value = product();
    while (sees('+') || sees('-')) {
      value = text.charAt(position++) == '+' ? value.plus(product()) : value.minus(product());
    }
    return value;
  }

  private Expr product() {
    Expr value = power();
    while (sees('*') || sees('/')) {
      value = text.charAt(position++) == '*' ? value.times(power()) : value.over(power());
    }
    return value;
  }

  private Expr power() {
    if (++depth > MAX_DEPTH) {
      throw new Mistake("is nested more than " + MAX_DEPTH + " deep");
    }
    Expr value;
    if (takes('-')) {
      value = power().negate();
    } else {
      value = atom();
      value = takes('^') ? value.pow(power()) : value;
    }
    depth--;
    return value;
  }

  private Expr atom() {
    if (takes('(')) {
      Expr value = sum();
      require(')');
      return value;
    }
    int start = position;
    Optional<String> number = take(NUMBER, 0);
    if (number.isPresent()) {
      return Expr.of(Double.parseDouble(number.get()));
    }
    Optional<String> called = take(CALL, 1);
    if (called.isPresent()) {
      String[] words = called.get().split("-", 2);
      if (words.length == 2
          && PriorWords.isFunction(words[1])
          && !PriorWords.isFunction(called.get())) {
        position = start;
      } else {
        return call(called.get(), start);
      }
    }
    String name = take(NAME, 0).orElseThrow(() -> expected("a number or a distribution"));
    if (name.equals("flat")) {
      return variable(Distributions.flat(), start);
    }
    return name.equalsIgnoreCase("inf") ? Expr.of(Double.POSITIVE_INFINITY) : names.apply(name);
  }

  private Expr call(String name, int start) {
    List<Expr> arguments = new ArrayList<>();
    if (!takes(')')) {
      do {
        arguments.add(sum());
      } while (takes(','));
      require(')');
    }
    return PriorWords.isFunction(name)
        ? PriorWords.function(name, arguments)
        : variable(PriorWords.distribution(name, arguments), start);
  }

  private Expr variable(Distribution whole, int start) {
    Distribution distribution = whole;
    if (take(TRUNCATION, 0).isPresent()) {
      Expr lower = sees(',') ? Expr.of(Double.NEGATIVE_INFINITY) : sum();
      require(',');
      Expr upper = sees(')') ? Expr.of(Double.POSITIVE_INFINITY) : sum();
      require(')');
      distribution = whole.truncated(lower, upper);
    }
    List<Expr> inputs = distribution.inputs();
    for (int j = 0; j < inputs.size(); j++) {
      double value = inputs.get(j).isConstant() ? inputs.get(j).constant() : 0;
      boolean isBound = j >= whole.family().parameters().size();
      if (Double.isNaN(value) || Double.isInfinite(value) && !isBound) {
        throw new Mistake("has an argument that is not a finite number");
      }
    }
    Optional<String> problem = distribution.problem();
    if (problem.isPresent()) {
      throw new Mistake("is impossible: " + problem.get());
    }
    return variables.apply(distribution, start == 0 && atEnd());
  }

  private Optional<String> take(Pattern pattern, int group) {
    if (atEnd()) {
      return Optional.empty();
    }
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      return Optional.empty();
    }
    position = matcher.end();
    return Optional.of(matcher.group(group));
  }

  private boolean atEnd() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    return position == text.length();
  }

  private boolean sees(char symbol) {
    return !atEnd() && text.charAt(position) == symbol;
  }

  private boolean takes(char symbol) {
    boolean there = sees(symbol);
    position += there ? 1 : 0;
    return there;
  }

  private void require(char symbol) {
    if (!takes(symbol)) {
      throw expected("`" + symbol + "`");
    }
  }

  private Mistake expected(String what) {
    return new Mistake(
        "needs "
            + what
            + (atEnd() ? " at its end" : " at " + Names.quote(text.substring(position)))
            + "; write it like `normal(0, 1)`, `0.2` or `shared`, with decimal points");
  }
}
