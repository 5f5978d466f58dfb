package org.otolith.tests.models;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads one side of a printed equation as a person would: terms that stand together multiply. */
final class Formula {
  private static final Pattern TOKEN = Pattern.compile("[\\w.]+|\\S");

  /** What the symbols stand for. A value that does not exist is NaN. */
  interface Symbols {
    double value(String name, List<Integer> at, Map<String, Integer> indices);

    /** The positions that a sum or mean runs over. */
    List<Integer> range(String letter);
  }

  /** A value, given the position for which each index letter stands. */
  interface Value extends ToDoubleFunction<Map<String, Integer>> {}

  private final List<String> tokens;
  private final Symbols symbols;
  private int next;

  private Formula(String text, Symbols symbols) {
    tokens = TOKEN.matcher(text).results().map(MatchResult::group).toList();
    this.symbols = symbols;
  }

  /** The values of a list of formulas, separated by commas. */
  static List<Value> read(String text, Symbols symbols) {
    Formula formula = new Formula(text, symbols);
    List<Value> values = formula.list();
    formula.require("");
    return values;
  }

  private List<Value> list() {
    List<Value> values = new ArrayList<>();
    do {
      values.add(sum());
    } while (take(","));
    return values;
  }

  private Value sum() {
    Value value = "-".equals(peek()) ? at -> 0 : product();
    while (true) {
      if (take("+")) {
        value = joined(value, product(), Double::sum);
      } else if (take("-")) {
        value = joined(value, product(), (a, b) -> a - b);
      } else {
        return value;
      }
    }
  }

  private Value product() {
    Value value = power();
    while (true) {
      if (take("/")) {
        value = joined(value, power(), (a, b) -> a / b);
      } else if (peek().matches("[\\w.]+|\\(")) {
        value = joined(value, power(), (a, b) -> a * b);
      } else {
        return value;
      }
    }
  }

  private Value power() {
    Value base = atom();
    return take("^") ? joined(base, atom(), Math::pow) : base;
  }

  private Value atom() {
    String word = tokens.get(next++);
    if (Character.isDigit(word.charAt(0))) {
      return at -> Double.parseDouble(word);
    }
    return switch (word) {
      case "(" -> closedBy(")").get(0);
      case "ln" -> joined(atom(), at -> 0, (a, unused) -> Math.log(a));
      case "exp" -> joined(atom(), at -> 0, (a, unused) -> Math.exp(a));
      case "sum", "mean" -> over("mean".equals(word));
      default -> symbol(word, take("[") ? closedBy("]") : List.of());
    };
  }

  private Value symbol(String name, List<Value> positions) {
    return at ->
        at.containsKey(name) && positions.isEmpty()
            ? at.get(name)
            : symbols.value(
                name, positions.stream().map(one -> (int) one.applyAsDouble(at)).toList(), at);
  }

  private Value over(boolean mean) {
    require("over");
    String letter = tokens.get(next++);
    require("of");
    Value term = product();
    return at -> {
      Map<String, Integer> inner = new HashMap<>(at);
      DoubleStream terms =
          symbols.range(letter).stream()
              .mapToDouble(
                  position -> {
                    inner.put(letter, position);
                    return term.applyAsDouble(inner);
                  });
      return mean ? terms.average().orElseThrow() : terms.sum();
    };
  }

  private List<Value> closedBy(String bracket) {
    List<Value> values = list();
    require(bracket);
    return values;
  }

  private static Value joined(Value left, Value right, DoubleBinaryOperator operator) {
    return at -> operator.applyAsDouble(left.applyAsDouble(at), right.applyAsDouble(at));
  }

  private String peek() {
    return next < tokens.size() ? tokens.get(next) : "";
  }

  private boolean take(String token) {
    boolean found = peek().equals(token);
    next += found ? 1 : 0;
    return found;
  }

  private void require(String token) {
    if (!take(token)) {
      throw new AssertionError("expected '" + token + "' at " + next + " in " + tokens);
    }
  }
}
