package org.otolith.language;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The languages that users write, and all that differs between their expressions. A name means the
 * same in each dialect that has it: see {@link FunctionTable} and {@link DistributionTable}.
 *
 * <p>Operators are listed from the loosest to the tightest, with those of equal precedence
 * together. In every dialect a minus sign binds just more loosely than a power, and only powers
 * group from the right.
 */
public enum Dialect {
  /** One entry of a specification's {@code priors}, such as {@code 1 / sqrt(gamma(2, 1))}. */
  PRIORS(
      new Rules()
          .features(Feature.HYPHENATED_CALLS, Feature.TRUNCATED_TERMS, Feature.TYPESET_MINUS)
          .operators("+ -", "* /", "^")
          .functions(Rules.PRIOR_FUNCTIONS)
          .distributions(Rules.PRIOR_DISTRIBUTIONS)
          .limits(40, 1_000)
          .wording("the prior", "a number or a distribution")),

  /**
   * JAGS's model files, with the precedences of table 8.1 in its manual, and their data in R's
   * syntax or JSON. The distributions take precisions and arrays, so BUGS has a table of its own.
   */
  BUGS(
      new Rules()
          .features(Feature.LINE_COMMENTS, Feature.BLOCK_COMMENTS, Feature.R_WORDS, Feature.QUOTES)
          .operators("||", "&&", "!", "< <= > >= == !=", "+ -", "* /", "%*%", ":", "^ **")
          .punctuation("[ ] { } ; ~ = <-")
          .functions(
              """
              abs exp log sqrt pow logfact loggam round trunc dround step equals ifelse
              logit ilogit cloglog icloglog probit phi
              sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh
              arcsin arccos arctan arcsinh arccosh arctanh""")
          .limits(100, 500)
          .wording("the file", "a number, a name or '('")),

  /**
   * A process written as equations over named axes. A range binds more loosely than in BUGS, so
   * that {@code first + 1:last} starts at the second label.
   */
  EQUATIONS(
      new Rules()
          .features(
              Feature.HYPHENATED_CALLS,
              Feature.TRUNCATED_TERMS,
              Feature.TYPESET_MINUS,
              Feature.LINE_COMMENTS,
              Feature.LINE_ENDS,
              Feature.QUOTES,
              Feature.LABELS)
          .operators("||", "&&", "!", "< <= > >= == !=", ":", "+ -", "* /", "^ **")
          .punctuation("[ ] ~ =")
          .functions(Rules.PRIOR_FUNCTIONS + " abs if min max sum mean product")
          .distributions(Rules.PRIOR_DISTRIBUTIONS + " poisson binomial bernoulli")
          .limits(100, 500)
          .wording("the equations", "a number, a name or '('"));

  /** A piece of syntax that some dialects have. */
  enum Feature {
    /** {@code #} starts a comment that ends with its line. */
    LINE_COMMENTS,
    /** Comments as in C, which may span lines. */
    BLOCK_COMMENTS,
    /** A line's end is a token, unless a bracket is open or the line ends in an operator. */
    LINE_ENDS,
    /** Names may hold dots, and a whole number may end in {@code L}. */
    R_WORDS,
    /** Text in quotation marks is a token. */
    QUOTES,
    /** Quoted text is a term, as in {@code N["North Sea", year]}. */
    LABELS,
    /** A hyphen joins two words in the name of a call, as in {@code half-normal(1)}. */
    HYPHENATED_CALLS,
    /** {@code T(lower, upper)} may follow a call or a name anywhere in an expression. */
    TRUNCATED_TERMS,
    /** The minus sign of a typeset page is read as a hyphen. */
    TYPESET_MINUS
  }

  private final Rules rules;
  private final List<String> symbols;

  Dialect(Rules rules) {
    this.rules = rules;
    // Longer symbols come first, or <= would be read as <. Commas lead: data files are full of
    // them.
    Stream<String> others =
        Stream.concat(rules.precedences.keySet().stream(), rules.punctuation.stream())
            .sorted(Comparator.comparingInt(String::length).reversed());
    symbols = Stream.concat(Stream.of(",", "(", ")"), others).toList();
  }

  boolean has(Feature feature) {
    return rules.features.contains(feature);
  }

  /** The operators and punctuation, in the order in which to try them. */
  List<String> symbols() {
    return symbols;
  }

  /** How tightly an operator binds, from 1 upwards; 0 for any other symbol. */
  int precedence(String symbol) {
    return rules.precedences.getOrDefault(symbol, 0);
  }

  /** The names of the functions of single values, without the operators. */
  Set<String> functions() {
    return rules.functions;
  }

  Set<String> distributions() {
    return rules.distributions;
  }

  /** How deep brackets and loops may nest. The limit keeps a parser within its stack. */
  int deepestNesting() {
    return rules.deepestNesting;
  }

  /** How many operators one expression may chain. This keeps an evaluator within its stack. */
  int longestChain() {
    return rules.longestChain;
  }

  /** What a message calls the whole text. */
  String textName() {
    return rules.textName;
  }

  /** What a message says may begin an expression. */
  String operandName() {
    return rules.operandName;
  }

  /** Collects a dialect's rules by name. Lists of words are separated by blanks. */
  private static final class Rules {
    static final String PRIOR_FUNCTIONS = "log ln exp sqrt logit inverse-logit";
    static final String PRIOR_DISTRIBUTIONS =
        """
        normal half-normal lognormal gamma inverse-gamma uniform beta exponential
        student-t cauchy half-cauchy logistic laplace weibull flat""";

    final Set<Feature> features = EnumSet.noneOf(Feature.class);
    final Map<String, Integer> precedences = new HashMap<>();
    Set<String> punctuation = Set.of();
    Set<String> functions = Set.of();
    Set<String> distributions = Set.of();
    int deepestNesting;
    int longestChain;
    String textName = "";
    String operandName = "";

    Rules features(Feature... all) {
      features.addAll(List.of(all));
      return this;
    }

    Rules operators(String... loosestFirst) {
      for (int level = 0; level < loosestFirst.length; level++) {
        for (String operator : words(loosestFirst[level])) {
          precedences.put(operator, level + 1);
        }
      }
      return this;
    }

    Rules punctuation(String symbols) {
      punctuation = words(symbols);
      return this;
    }

    Rules functions(String names) {
      functions = words(names);
      return this;
    }

    Rules distributions(String names) {
      distributions = words(names);
      return this;
    }

    Rules limits(int nesting, int chain) {
      deepestNesting = nesting;
      longestChain = chain;
      return this;
    }

    Rules wording(String text, String operand) {
      textName = text;
      operandName = operand;
      return this;
    }

    private static Set<String> words(String text) {
      return Arrays.stream(text.split("\\s+")).collect(Collectors.toUnmodifiableSet());
    }
  }
}
