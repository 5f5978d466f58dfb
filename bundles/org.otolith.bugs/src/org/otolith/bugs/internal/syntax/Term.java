package org.otolith.bugs.internal.syntax;

import java.util.List;
import java.util.stream.Collectors;
import org.otolith.base.Numbers;

/** An expression as it was written. Each prints as BUGS text, for messages. */
public sealed interface Term {
  /** The length of the longest path from here to a leaf. */
  default int depth() {
    return 0;
  }

  /** The indices or arguments inside it. */
  default List<Term> parts() {
    if (this instanceof Reference reference) {
      return reference.indices();
    }
    return this instanceof Call call ? call.arguments() : List.of();
  }

  /** A number. */
  record Literal(double value) implements Term {
    @Override
    public String toString() {
      return Numbers.format(value);
    }
  }

  /** An index or a bound that is left empty. */
  record Blank() implements Term {
    @Override
    public String toString() {
      return "";
    }
  }

  /** The counter of an enclosing loop; the outermost has level 0. */
  record Counter(String name, int level) implements Term {
    @Override
    public String toString() {
      return name;
    }
  }

  /** A node array or a part of it. With no indices it is the whole array. */
  record Reference(String name, List<Term> indices, int depth) implements Term {
    /** Works out the depth. */
    public Reference(String name, List<Term> indices) {
      this(name, List.copyOf(indices), above(indices));
    }

    @Override
    public String toString() {
      return indices.isEmpty() ? name : name + "[" + join(indices) + "]";
    }
  }

  /** A function, an operator or a distribution with its arguments. */
  record Call(String name, List<Term> arguments, int depth) implements Term {
    /** Works out the depth. */
    public Call(String name, List<Term> arguments) {
      this(name, List.copyOf(arguments), above(arguments));
    }

    private boolean isOperator() {
      return !Character.isLetter(name.charAt(0)) && name.charAt(0) != '.';
    }

    private String operand(int index) {
      Term term = arguments.get(index);
      return term instanceof Call call && call.isOperator() ? "(" + term + ")" : term.toString();
    }

    @Override
    public String toString() {
      if (!isOperator()) {
        return name + "(" + join(arguments) + ")";
      }
      if (arguments.size() == 1) {
        return name + operand(0);
      }
      return operand(0) + (":".equals(name) ? name : " " + name + " ") + operand(1);
    }
  }

  private static int above(List<Term> terms) {
    int deepest = 0;
    for (Term term : terms) {
      deepest = Math.max(deepest, term.depth());
    }
    return deepest + 1;
  }

  private static String join(List<Term> terms) {
    return terms.stream().map(Term::toString).collect(Collectors.joining(", "));
  }
}
