package org.otolith.language;

import java.util.List;
import java.util.stream.Collectors;
import org.otolith.base.Location;
import org.otolith.base.Numbers;

/** An expression as it was written. Each prints as text of its dialect, for messages. */
public sealed interface Term {
  /** Where it starts; for an operator between two operands, where the operator is. */
  Location location();

  /** The length of the longest path from here to a leaf. */
  default int depth() {
    return 0;
  }

  /** The terms directly inside it. */
  default List<Term> parts() {
    return List.of();
  }

  /** A number. */
  record Literal(Location location, double value) implements Term {
    @Override
    public String toString() {
      return Numbers.format(value);
    }
  }

  /** A label of an axis, in quotation marks. */
  record Label(Location location, String text) implements Term {
    @Override
    public String toString() {
      return '"' + text + '"';
    }
  }

  /** An index or a bound that is left empty. */
  record Blank(Location location) implements Term {
    @Override
    public String toString() {
      return "";
    }
  }

  /** The counter of an enclosing loop; the outermost has level 0. */
  record Counter(Location location, String name, int level) implements Term {
    @Override
    public String toString() {
      return name;
    }
  }

  /** A name, with the indices in square brackets after it, if there are any. */
  record Reference(Location location, String name, List<Term> indices, int depth) implements Term {
    /** Works out the depth. */
    public Reference(Location location, String name, List<Term> indices) {
      this(location, name, List.copyOf(indices), above(indices));
    }

    @Override
    public List<Term> parts() {
      return indices;
    }

    @Override
    public String toString() {
      return indices.isEmpty() ? name : name + "[" + join(indices) + "]";
    }
  }

  /** A function, an operator or a distribution with its arguments. */
  record Call(Location location, String name, List<Term> arguments, int depth) implements Term {
    /** Works out the depth. */
    public Call(Location location, String name, List<Term> arguments) {
      this(location, name, List.copyOf(arguments), above(arguments));
    }

    @Override
    public List<Term> parts() {
      return arguments;
    }

    private boolean isOperator() {
      return !Character.isLetter(name.codePointAt(0)) && name.charAt(0) != '.';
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

  /** {@code distribution T(lower, upper)}, where either limit may be blank. */
  record Truncated(Term distribution, Term lower, Term upper) implements Term {
    @Override
    public Location location() {
      return distribution.location();
    }

    @Override
    public int depth() {
      return above(parts());
    }

    @Override
    public List<Term> parts() {
      return List.of(distribution, lower, upper);
    }

    @Override
    public String toString() {
      return distribution + " T(" + lower + ", " + upper + ")";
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
