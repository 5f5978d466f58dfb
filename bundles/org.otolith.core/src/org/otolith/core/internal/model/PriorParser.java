package org.otolith.core.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.base.Suggestions;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.language.Dialect;
import org.otolith.language.DistributionTable;
import org.otolith.language.FunctionTable;
import org.otolith.language.Mistake;
import org.otolith.language.Term;
import org.otolith.language.Term.Blank;
import org.otolith.language.Term.Call;
import org.otolith.language.Term.Literal;
import org.otolith.language.Term.Reference;
import org.otolith.language.Term.Truncated;
import org.otolith.language.TermParser;
import org.otolith.language.Tokens;

/**
 * Reads priors such as {@code lognormal(log(2.0), 0.3)}, {@code normal(0, 1) T(0, )} and {@code 1 /
 * sqrt(gamma(2, 1))}: arithmetic in which a distribution stands for a new variable.
 */
public final class PriorParser {
  private static final int MAX_LENGTH = 1_000;

  private final BiFunction<Distribution, Boolean, Expr> variables;
  private final Function<String, Expr> names;

  private PriorParser(
      BiFunction<Distribution, Boolean, Expr> variables, Function<String, Expr> names) {
    this.variables = variables;
    this.names = names;
  }

  /**
   * The value that a prior describes.
   *
   * @param variables makes the variable of a distribution, and is told if that is the whole text
   * @param names gives the value of a name
   * @throws Mistake with a message that is worded to follow "the prior of x"
   */
  public static Expr parse(
      String text,
      BiFunction<Distribution, Boolean, Expr> variables,
      Function<String, Expr> names) {
    if (text.length() > MAX_LENGTH) {
      throw new Mistake("is longer than the limit of " + MAX_LENGTH + " characters");
    }
    String line = text.strip().replace('\n', ' ').replace('\r', ' ');
    return new PriorParser(variables, names).evaluate(tree(line), !line.startsWith("("));
  }

  private static Term tree(String line) {
    try {
      Tokens tokens = new Tokens(Dialect.PRIORS, "", line);
      Term term = new TermParser(tokens).expression();
      if (!tokens.atEnd()) {
        throw tokens.expected("nothing more");
      }
      return term;
    } catch (InputException e) {
      Problem problem = e.problems().get(0);
      String rest = line.substring(problem.location().column() - 1);
      boolean hasAdvice = problem.message().contains("; ");
      throw new Mistake(
          "cannot be read"
              + (rest.isEmpty() ? "" : " at " + Names.quote(rest))
              + ": "
              + problem.message()
              + (hasAdvice
                  ? ""
                  : "; write it like `normal(0, 1)`, `0.2` or `shared`, with decimal points"));
    }
  }

  private Expr evaluate(Term term, boolean isWhole) {
    if (term instanceof Literal literal) {
      return Expr.of(literal.value());
    }
    if (term instanceof Reference reference && !isFlat(reference)) {
      boolean isInfinite = reference.name().equalsIgnoreCase("inf");
      return isInfinite ? Expr.of(Double.POSITIVE_INFINITY) : names.apply(reference.name());
    }
    if (term instanceof Call call && isFunction(call)) {
      FunctionTable.Entry function = FunctionTable.find(Dialect.PRIORS, call.name()).orElseThrow();
      if (!function.takes(call.arguments().size())) {
        throw new Mistake("must give `" + call.name() + "` one argument");
      }
      return function.apply(arguments(call).toArray(new Expr[0]));
    }
    return variables.apply(checked(distribution(term)), isWhole);
  }

  private List<Expr> arguments(Call call) {
    return call.arguments().stream().map(argument -> evaluate(argument, false)).toList();
  }

  private Distribution distribution(Term term) {
    if (term instanceof Truncated truncated) {
      return distribution(truncated.distribution())
          .truncated(
              limit(truncated.lower(), Double.NEGATIVE_INFINITY),
              limit(truncated.upper(), Double.POSITIVE_INFINITY));
    }
    if (term instanceof Reference reference && isFlat(reference)) {
      return Distributions.flat();
    }
    if (!(term instanceof Call call) || isFunction(call)) {
      throw new Mistake(
          "truncates "
              + Names.quote(term.toString())
              + ", which is not a distribution; put T(,) straight after one");
    }
    DistributionTable.Entry entry =
        DistributionTable.find(Dialect.PRIORS, call.name()).orElseThrow(() -> unknown(call));
    int count = call.arguments().size();
    if (count != entry.parameters().size()) {
      throw new Mistake("has " + Numbers.count(count, "argument") + "; write " + entry);
    }
    return entry.apply(arguments(call));
  }

  private Expr limit(Term term, double ifBlank) {
    return term instanceof Blank ? Expr.of(ifBlank) : evaluate(term, false);
  }

  private static Distribution checked(Distribution distribution) {
    List<Expr> inputs = distribution.inputs();
    for (int j = 0; j < inputs.size(); j++) {
      double value = inputs.get(j).isConstant() ? inputs.get(j).constant() : 0;
      boolean isBound = j >= distribution.family().parameters().size();
      if (Double.isNaN(value) || Double.isInfinite(value) && !isBound) {
        throw new Mistake("has an argument that is not a finite number");
      }
    }
    Optional<String> problem = distribution.problem();
    if (problem.isPresent()) {
      throw new Mistake("is impossible: " + problem.get());
    }
    return distribution;
  }

  private static boolean isFunction(Call call) {
    return FunctionTable.find(Dialect.PRIORS, call.name()).isPresent();
  }

  /** The one distribution that may be written without brackets. */
  private static boolean isFlat(Reference reference) {
    return reference.name().equals("flat");
  }

  private static Mistake unknown(Call call) {
    Set<String> known = DistributionTable.names(Dialect.PRIORS);
    String near = Suggestions.didYouMean(call.name(), known);
    return new Mistake(
        "names the unknown distribution "
            + Names.quote(call.name())
            + (near.isEmpty() ? "; there are: " + String.join(", ", known) : near));
  }
}
