package org.otolith.language;

import java.util.ArrayList;
import java.util.List;
import org.otolith.base.Location;
import org.otolith.language.Dialect.Feature;
import org.otolith.language.Term.Blank;
import org.otolith.language.Term.Call;
import org.otolith.language.Term.Counter;
import org.otolith.language.Term.Label;
import org.otolith.language.Term.Literal;
import org.otolith.language.Term.Reference;
import org.otolith.language.Term.Truncated;
import org.otolith.language.Token.Kind;

/** Parses expressions by precedence climbing. A mistake is thrown as an input error. */
public final class TermParser {
  private final Tokens tokens;
  private final Dialect dialect;
  private final List<String> counters;
  private final int comparison;
  private final int power;

  /** A parser for a dialect without loops. */
  public TermParser(Tokens tokens) {
    this(tokens, List.of());
  }

  /**
   * A parser that tells the counters of loops from other names.
   *
   * @param counters those of the loops now open, outermost first; the caller keeps it up to date
   */
  public TermParser(Tokens tokens, List<String> counters) {
    this.tokens = tokens;
    this.counters = counters;
    dialect = tokens.dialect();
    comparison = dialect.precedence("<");
    power = dialect.precedence("^");
  }

  /** Reads the longest expression that comes next. */
  public Term expression() {
    return above(0);
  }

  /** Reads the name that is next, and its indices if it has any. */
  public Reference reference() {
    Location location = tokens.location();
    String name = tokens.take().text();
    List<Term> indices = new ArrayList<>();
    if (tokens.peek().is("[")) {
      Token opening = tokens.open("[", "");
      do {
        indices.add(expressionOrBlank());
      } while (tokens.accept(","));
      tokens.close(opening);
    }
    return new Reference(location, name, indices);
  }

  /** Reads the name that is next, and its arguments. */
  public Call call() {
    Location location = tokens.location();
    String name = tokens.take().text();
    Token opening = tokens.open("(", "after " + name);
    List<Term> arguments = new ArrayList<>();
    if (!tokens.peek().is(")")) {
      do {
        arguments.add(expression());
      } while (tokens.accept(","));
    }
    tokens.close(opening);
    return new Call(location, name, arguments);
  }

  /** Reads the word that is next, such as {@code T}, and the limits in brackets after it. */
  public Truncated truncation(Term distribution) {
    Token word = tokens.take();
    Token opening = tokens.open("(", "after " + word);
    Term lower = expressionOrBlank();
    tokens.expect(",", "between the limits, as in T(0, )");
    Term upper = expressionOrBlank();
    tokens.close(opening);
    return new Truncated(distribution, lower, upper);
  }

  private Term expressionOrBlank() {
    Token next = tokens.peek();
    boolean isBlank = next.is(",") || next.is("]") || next.is(")");
    return isBlank ? new Blank(tokens.location()) : expression();
  }

  /** Parses operands joined by operators that bind more tightly than the given precedence. */
  private Term above(int floor) {
    Term left = operand();
    for (int level = precedence(); level > floor; level = precedence()) {
      Location location = tokens.location();
      String operator = tokens.take().text();
      Term right = level == power ? nested(power - 1) : above(level);
      if (level == comparison && precedence() == comparison) {
        throw tokens.error("comparisons cannot be chained; write a < b && b < c");
      }
      left = new Call(location, level == power ? "^" : operator, List.of(left, right));
      if (left.depth() > dialect.longestChain()) {
        throw tokens.error(
            "this expression chains more than "
                + dialect.longestChain()
                + " operations; use sum, or break it into parts");
      }
    }
    return left;
  }

  private Term nested(int floor) {
    tokens.descend();
    Term term = above(floor);
    tokens.ascend();
    return term;
  }

  /** The precedence of the next token as an operator between two operands; 0 if it is none. */
  private int precedence() {
    Token next = tokens.peek();
    return next.kind() == Kind.SYMBOL && !next.is("!") ? dialect.precedence(next.text()) : 0;
  }

  private Term operand() {
    Location location = tokens.location();
    if (tokens.accept("-")) {
      return new Call(location, "-", List.of(nested(power - 1)));
    }
    if (tokens.accept("!")) {
      return new Call(location, "!", List.of(nested(dialect.precedence("!"))));
    }
    Token next = tokens.peek();
    if (next.is("(")) {
      Token opening = tokens.open("(", "");
      Term inside = expression();
      tokens.close(opening);
      return inside;
    }
    if (next.isNumber()) {
      return new Literal(location, Double.parseDouble(tokens.take().text()));
    }
    if (next.kind() == Kind.QUOTED && dialect.has(Feature.LABELS)) {
      return new Label(location, tokens.take().text());
    }
    if (next.kind() != Kind.NAME) {
      throw tokens.expected(dialect.operandName());
    }
    Term named = named();
    boolean isTruncated =
        dialect.has(Feature.TRUNCATED_TERMS) && tokens.peek().is("T") && tokens.atCall();
    return isTruncated ? truncation(named) : named;
  }

  private Term named() {
    if (tokens.atCall()) {
      return call();
    }
    int level = counters.lastIndexOf(tokens.peek().text());
    if (level < 0 || tokens.peekSecond().is("[")) {
      return reference();
    }
    return new Counter(tokens.location(), tokens.take().text(), level);
  }
}
