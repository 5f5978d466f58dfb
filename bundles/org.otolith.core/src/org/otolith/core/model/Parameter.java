package org.otolith.core.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Variable;

/**
 * A quantity whose cells the specification's {@code priors} can give another prior, fix or share.
 */
public final class Parameter extends Quantity {
  private final Map<String, Prior> priors = new LinkedHashMap<>();
  private double @Nullable [] bounds;
  private Variable.Role role = Variable.Role.PARAMETER;

  Parameter(Assembly assembly, String name, String title, List<Axis> axes) {
    super(assembly, name, title, axes);
  }

  /**
   * Gives the values that have a meaning, outside which the user's priors are refused. Without it,
   * a parameter whose default prior starts at 0 must not be negative, and any other is unbounded.
   */
  public Parameter within(double lower, double upper) {
    assembly.requireOpen();
    bounds = new double[] {lower, upper};
    return this;
  }

  /** Makes its cells states, as first states are: maximum likelihood integrates them out. */
  public Parameter asState() {
    assembly.requireOpen();
    role = Variable.Role.STATE;
    return this;
  }

  /** Fills a cell that has this prior unless the specification says otherwise, and returns it. */
  public Expr estimate(Distribution prior, int... at) {
    return fill(
        name -> new Prior(name, assembly.variable(name, role, prior), Prior.describe(prior), false),
        prior.lower().is(0) ? 0 : Double.NEGATIVE_INFINITY,
        at);
  }

  /** Fills a cell that has this value unless the specification says otherwise, and returns it. */
  public Expr fix(double value, int... at) {
    return fill(name -> Prior.fixed(name, value, false), Double.NEGATIVE_INFINITY, at);
  }

  private Expr fill(Function<String, Prior> byDefault, double usualLower, int[] at) {
    double[] given = bounds;
    double[] support = given != null ? given : new double[] {usualLower, Double.POSITIVE_INFINITY};
    Prior prior = assembly.priors.resolve(this, at, byDefault, support);
    priors.putIfAbsent(prior.name(), prior);
    return set(prior.value(), at);
  }

  /** What holds for its cells: one entry for each, or one for all that share a value. */
  public List<Prior> priors() {
    return List.copyOf(priors.values());
  }

  /** Whether its cells are parameters or, as first states are, states. */
  public Variable.Role role() {
    return role;
  }
}
