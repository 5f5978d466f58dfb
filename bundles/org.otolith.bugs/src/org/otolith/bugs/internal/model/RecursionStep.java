package org.otolith.bugs.internal.model;

import static org.otolith.graph.Functions.abs;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.bugs.internal.compile.ScalarNode;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Op;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.Signs;

/**
 * A step of a recursion that is written by its noise, as {@code N[t + 1] <- N[t] * lambda[t]} is.
 * The sampler is given the state instead, which is an exact change of variable. The data then bear
 * on one unknown each, where every lambda would move all later states.
 *
 * @param state the name of the node that the step gives
 * @param rest what the noise is added to, or multiplied by
 */
record RecursionStep(String state, NoisePath path, Expr rest, Kind kind) {
  private static final int DEPTH = 8;

  /** How the noise enters the state. */
  enum Kind {
    NORMAL_TERM,
    NORMAL_FACTOR,
    LOGNORMAL_FACTOR
  }

  /** The steps of an array, given the uses that lead to data. */
  static List<RecursionStep> of(List<ScalarNode> array, UseCounts uses) {
    Set<Expr> cells = array.stream().map(ScalarNode::value).collect(Collectors.toSet());
    Map<Expr, RecursionStep> found = new LinkedHashMap<>();
    for (ScalarNode node : array) {
      if (uses.of(node.value()) > 0 && node.value().arity() > 0) {
        step(node, uses, found)
            .filter(step -> step.path.steps().stream().skip(1).noneMatch(cells::contains))
            .filter(step -> reaches(step.rest, cells, DEPTH))
            .ifPresent(step -> found.put(node.value(), step));
      }
    }
    return List.copyOf(found.values());
  }

  private static Optional<RecursionStep> step(
      ScalarNode node, UseCounts uses, Map<Expr, RecursionStep> earlier) {
    Optional<NoisePath> term = NoisePath.term(node.value(), uses);
    if (term.isPresent()) {
      return Optional.of(
          new RecursionStep(node.name(), term.get(), term.get().rest(), Kind.NORMAL_TERM));
    }
    return NoisePath.factor(
            node.value(),
            uses,
            path -> isClearOfZero(path.rest(), path.isLognormalFactor(), earlier, DEPTH))
        .map(
            path ->
                new RecursionStep(
                    node.name(),
                    path,
                    path.rest(),
                    path.isLognormalFactor() ? Kind.LOGNORMAL_FACTOR : Kind.NORMAL_FACTOR));
  }

  private static boolean reaches(Expr expr, Set<Expr> cells, int depth) {
    boolean found = cells.contains(expr);
    for (int j = 0; !found && depth > 0 && j < Math.min(expr.arity(), DEPTH); j++) {
      found = reaches(expr.argument(j), cells, depth - 1);
    }
    return found;
  }

  /** Whether its form shows that the expression is almost surely not 0, or even positive. */
  private static boolean isClearOfZero(
      Expr x, boolean positive, Map<Expr, RecursionStep> earlier, int depth) {
    RecursionStep step = earlier.get(x);
    if (step != null) {
      return !positive || step.kind == Kind.LOGNORMAL_FACTOR;
    }
    if (x instanceof Variable variable) {
      return !variable.distribution().family().isDiscrete()
          && (!positive || Signs.isNotNegative(x));
    }
    if (x.isConstant() || x.op() == Op.EXP || depth == 0) {
      return x.op() == Op.EXP || x.isConstant() && (positive ? x.constant() > 0 : !x.is(0));
    }
    boolean product = x.op() == Op.MULTIPLY || x.op() == Op.DIVIDE;
    long clear =
        IntStream.range(0, Math.min(x.arity(), DEPTH))
            .filter(j -> isClearOfZero(x.argument(j), positive || !product, earlier, depth - 1))
            .count();
    return product || x.op() == Op.ADD ? clear == x.arity() : Signs.isCallOf("max", x) && clear > 0;
  }

  /** Adds the state to the platform's graph, and defines the noise by it. */
  void publish(GraphBuilder graph, Substitution real) {
    Distribution noise = real.apply(path.latent().distribution());
    Expr mean = noise.argument(0);
    Expr sd = noise.argument(1);
    Expr before = real.apply(rest);
    if (kind == Kind.NORMAL_FACTOR) {
      Expr value =
          graph.state(state, Distributions.normal(before.times(mean), abs(before).times(sd)));
      define(real, value, value.over(before));
    } else if (kind == Kind.NORMAL_TERM) {
      Expr value = graph.state(state, Distributions.normal(before.plus(mean), sd));
      define(real, value, value.minus(before));
    } else {
      Expr logValue = graph.state("log " + state, Distributions.normal(log(before).plus(mean), sd));
      Expr step = logValue.minus(log(before));
      define(real, exp(logValue), noise.isNormal() ? step : exp(step));
    }
  }

  private void define(Substitution real, Expr value, Expr noise) {
    real.put(path.whole(), value);
    real.put(path.latent(), noise);
  }
}
