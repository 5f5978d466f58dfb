package org.otolith.core.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.internal.model.Quantities;
import org.otolith.core.internal.model.priors.PriorEntries;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Variable;

/**
 * A quantity whose cells the specification's {@code priors} can give another prior, fix or share.
 */
public final class Parameter extends Quantity {
  private final GraphDraft draft;
  private final PriorEntries entries;
  private final Map<String, Prior> priors = new LinkedHashMap<>();
  private double @Nullable [] bounds;
  private Variable.Role role = Variable.Role.PARAMETER;

  Parameter(
      GraphDraft draft,
      Quantities quantities,
      PriorEntries entries,
      String name,
      String title,
      List<Axis> axes) {
    super(draft, quantities, name, title, axes);
    this.draft = draft;
    this.entries = entries;
  }

  /**
   * Gives the values that have a meaning, outside which the user's priors are refused. Without it,
   * a parameter whose default prior starts at 0 must not be negative, and any other is unbounded.
   */
  public Parameter within(double lower, double upper) {
    draft.requireOpen();
    bounds = new double[] {lower, upper};
    return this;
  }

  /** Makes its cells states, as first states are: maximum likelihood integrates them out. */
  public Parameter asState() {
    draft.requireOpen();
    role = Variable.Role.STATE;
    return this;
  }

  /** Fills a cell that has this prior unless the specification says otherwise, and returns it. */
  public Expr estimate(Distribution prior, int... at) {
    double usualLower = prior.lower().is(0) ? 0 : Double.NEGATIVE_INFINITY;
    return fill(entries.resolve(this, at, prior, support(usualLower)), at);
  }

  /** Fills a cell that has this value unless the specification says otherwise, and returns it. */
  public Expr fix(double value, int... at) {
    return fill(entries.resolve(this, at, value, support(Double.NEGATIVE_INFINITY)), at);
  }

  private double[] support(double usualLower) {
    double[] given = bounds;
    return given != null ? given : new double[] {usualLower, Double.POSITIVE_INFINITY};
  }

  private Expr fill(Prior prior, int[] at) {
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
