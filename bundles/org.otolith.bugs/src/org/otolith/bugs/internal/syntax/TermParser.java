package org.otolith.bugs.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.otolith.bugs.internal.syntax.Term.Blank;
import org.otolith.bugs.internal.syntax.Term.Call;
import org.otolith.bugs.internal.syntax.Term.Counter;
import org.otolith.bugs.internal.syntax.Term.Literal;
import org.otolith.bugs.internal.syntax.Term.Reference;
import org.otolith.bugs.internal.syntax.Token.Kind;

/** Parses expressions by precedence climbing, with the precedences of the manual's table 8.1. */
final class TermParser {
  private static final int LONGEST_CHAIN = 500;
  private static final int NOT = 3;
  private static final int COMPARISON = 4;
  private static final int NEGATION = 9;
  private static final int POWER = 10;

  private final Tokens tokens;
  private final List<String> counters;

  TermParser(Tokens tokens, List<String> counters) {
    this.tokens = tokens;
    this.counters = counters;
  }

  Term expression() {
    return above(0);
  }

  Term expressionOrBlank() {
    Token next = tokens.peek();
    return next.is(",") || next.is("]") || next.is(")") ? new Blank() : expression();
  }

  Reference reference(String name) {
    List<Term> indices = new ArrayList<>();
    if (tokens.peek().is("[")) {
      Token opening = tokens.open("[", "");
      do {
        indices.add(expressionOrBlank());
      } while (tokens.accept(","));
      tokens.close(opening);
    }
    return new Reference(name, indices);
  }

  Call call(String name) {
    Token opening = tokens.open("(", "");
    List<Term> arguments = new ArrayList<>();
    if (!tokens.peek().is(")")) {
      do {
        arguments.add(expression());
      } while (tokens.accept(","));
    }
    tokens.close(opening);
    return new Call(name, arguments);
  }

  /** Parses operands joined by operators that bind more tightly than the given precedence. */
  private Term above(int floor) {
    Term left = operand();
    for (int level = precedence(); level > floor; level = precedence()) {
      String operator = tokens.take().text();
      Term right = level == POWER ? nested(NEGATION) : above(level);
      if (level == COMPARISON && precedence() == COMPARISON) {
        throw tokens.error("comparisons cannot be chained; write a < b && b < c");
      }
      left = new Call(level == POWER ? "^" : operator, List.of(left, right));
      if (left.depth() > LONGEST_CHAIN) {
        throw tokens.error(
            "this expression chains more than " + LONGEST_CHAIN + " operations; use sum or inprod");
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

  private int precedence() {
    if (tokens.peek().kind() != Kind.SYMBOL) {
      return 0;
    }
    return switch (tokens.peek().text()) {
      case "||" -> 1;
      case "&&" -> 2;
      case "<", "<=", ">", ">=", "==", "!=" -> COMPARISON;
      case "+", "-" -> 5;
      case "*", "/" -> 6;
      case "%*%" -> 7;
      case ":" -> 8;
      case "^", "**" -> POWER;
      default -> 0;
    };
  }

  private Term operand() {
    if (tokens.accept("-")) {
      return new Call("-", List.of(nested(NEGATION)));
    }
    if (tokens.accept("!")) {
      return new Call("!", List.of(nested(NOT)));
    }
    if (tokens.peek().is("(")) {
      Token opening = tokens.open("(", "");
      Term inside = expression();
      tokens.close(opening);
      return inside;
    }
    return switch (tokens.peek().kind()) {
      case NUMBER, INTEGER -> new Literal(Double.parseDouble(tokens.take().text()));
      case NAME -> named(tokens.take().text());
      default -> throw tokens.expected("a number, a name or '('");
    };
  }

  private Term named(String name) {
    if (tokens.peek().is("(")) {
      return call(name);
    }
    int level = counters.lastIndexOf(name);
    return level >= 0 && !tokens.peek().is("[") ? new Counter(name, level) : reference(name);
  }
}
