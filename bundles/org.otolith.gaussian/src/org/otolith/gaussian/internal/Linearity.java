package org.otolith.gaussian.internal;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Observation;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.rewrite.ExprWalk;

/** Sorts expressions into those free of Gaussian states, those affine in them, and the rest. */
public final class Linearity {
  /** How an expression depends on the states: on none, affinely, or else as the fault says. */
  private record Verdict(@Nullable Variable state, @Nullable Expr fault) {}

  private static final Verdict FREE = new Verdict(null, null);

  private final Map<Expr, @Nullable Verdict> verdicts = new IdentityHashMap<>();

  /** Whether a variable is of the kind that is integrated out. */
  public static boolean isGaussianState(Variable variable) {
    Distribution distribution = variable.distribution();
    return variable.role() == Variable.Role.STATE
        && (distribution.isNormal() || distribution.isFlat() && !distribution.isTruncated());
  }

  /** What an expression is computed from or, for a variable, drawn from. */
  static List<Expr> inputs(Expr expr) {
    if (expr instanceof Variable variable) {
      return variable.distribution().inputs();
    }
    return arguments(expr);
  }

  static List<Expr> arguments(Expr expr) {
    List<Expr> arguments = new ArrayList<>(expr.arity());
    for (int i = 0; i < expr.arity(); i++) {
      arguments.add(expr.argument(i));
    }
    return arguments;
  }

  /** Whether an expression depends on no Gaussian state. */
  public boolean isFree(Expr expr) {
    return verdict(expr).state() == null;
  }

  /** Whether an observation's distribution depends on no Gaussian state. */
  public boolean isFree(Observation observation) {
    return observation.distribution().inputs().stream().allMatch(this::isFree);
  }

  /** Whether an expression is affine in the Gaussian states, or free of them. */
  public boolean isAffine(Expr expr) {
    return verdict(expr).fault() == null;
  }

  /** Why the states cannot be integrated out of an observation, if they cannot. */
  public Optional<String> obstacle(Observation observation) {
    String subject = "the observation " + observation.name();
    Distribution distribution = observation.distribution();
    boolean gaussian =
        distribution.isNormal() || distribution.isLognormal() && observation.value() > 0;
    for (Expr input : distribution.inputs()) {
      Verdict verdict = verdict(input);
      Expr fault = verdict.fault();
      if (fault != null) {
        return Optional.of(subject + " depends on " + describe(fault, verdict.state()));
      }
    }
    return misfit(subject, distribution, gaussian);
  }

  /** Why the states cannot be integrated out of a factor, if they cannot. */
  public Optional<String> obstacle(String factor, Expr term) {
    Variable state = verdict(term).state();
    return state == null
        ? Optional.empty()
        : Optional.of("the term " + factor + " involves " + name(state) + " and is not normal");
  }

  private String describe(Expr fault, @Nullable Variable state) {
    if (fault instanceof Variable variable) {
      String subject = variable.name() + ", and " + variable.name();
      if (variable.role() == Variable.Role.PARAMETER) {
        return subject + " is a parameter whose prior involves " + name(state);
      }
      return misfit(subject, variable.distribution(), isGaussianState(variable)).orElse(subject);
    }
    return fault + ", which is not linear in " + name(state);
  }

  private Optional<String> misfit(String subject, Distribution distribution, boolean gaussian) {
    List<Expr> inputs = distribution.inputs();
    for (int i = gaussian ? 1 : 0; i < inputs.size(); i++) {
      Variable state = verdict(inputs.get(i)).state();
      if (state != null && gaussian) {
        return Optional.of(subject + " has a standard deviation that depends on " + name(state));
      }
      if (state != null) {
        String family =
            (distribution.isTruncated() ? "truncated " : "") + distribution.family().name();
        return Optional.of(subject + " is " + family + ", not normal, about " + name(state));
      }
    }
    return Optional.empty();
  }

  private static String name(@Nullable Variable state) {
    return state == null ? "the states" : "the state " + state.name();
  }

  private Verdict verdict(Expr expr) {
    if (!isJudged(expr)) {
      ExprWalk.postOrder(
          expr, Linearity::inputs, this::isJudged, next -> verdicts.put(next, judge(next)));
    }
    return known(expr);
  }

  private Verdict known(Expr expr) {
    Verdict verdict = expr.isConstant() ? null : verdicts.get(expr);
    return verdict == null ? FREE : verdict;
  }

  private boolean isJudged(Expr expr) {
    return expr.isConstant() || verdicts.containsKey(expr);
  }

  private Verdict judge(Expr expr) {
    List<Expr> inputs = inputs(expr);
    Verdict last = FREE;
    int dependent = 0;
    for (Expr input : inputs) {
      Verdict verdict = known(input);
      if (verdict.fault() != null) {
        return verdict;
      }
      if (verdict.state() != null) {
        last = verdict;
        dependent++;
      }
    }
    if (expr instanceof Variable variable && isGaussianState(variable)) {
      boolean fixedSpread = inputs.size() < 2 || known(inputs.get(1)) == FREE;
      return fixedSpread ? new Verdict(variable, null) : new Verdict(last.state(), variable);
    }
    boolean affine =
        switch (expr.op()) {
          case ADD, SUBTRACT -> true;
          case MULTIPLY -> dependent < 2;
          case DIVIDE -> known(inputs.get(1)) == FREE;
          case CONSTANT, VARIABLE, EXP, LOG, CALL -> dependent == 0;
        };
    return affine ? last : new Verdict(last.state(), expr);
  }
}
