package org.otolith.core.model;

import java.util.List;
import java.util.function.Function;
import org.otolith.core.internal.model.EquationLines;
import org.otolith.core.internal.model.observations.ObservationParameters;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.spec.Settings;

/** What an {@link ObservationPlugin} is given for one item of {@code observations}. */
public final class ObservationContext {
  private final ObservationParameters parameters;
  private final EquationLines equations;

  ObservationContext(ObservationParameters parameters, EquationLines equations) {
    this.parameters = parameters;
    this.equations = equations;
  }

  /** The item's keys, the plug-in's own among them. */
  public Settings settings() {
    return parameters.settings();
  }

  /** The item's name, such as {@code survey}. */
  public String name() {
    return parameters.name();
  }

  /** What tells its parameters from those of other items, as {@code I} does in {@code sigma_I}. */
  public String symbol() {
    return parameters.symbol();
  }

  /** The values that will be observed. */
  public List<Reading> readings() {
    return parameters.readings();
  }

  /**
   * Declares a parameter with one value. Where another item could have one of the same name, the
   * {@link #symbol} is added to the name.
   */
  public Expr parameter(String name, String title, Distribution prior) {
    return parameters.parameter(name, title, prior);
  }

  /**
   * Declares a parameter with a value for each label of a column, such as {@code age}; or with one
   * value, if the column's name is empty.
   *
   * @return the value that applies to a reading
   */
  public Function<Reading, Expr> parameter(
      String name, String title, Distribution prior, String column) {
    return parameters.parameter(name, title, prior, column);
  }

  /** Adds a line to the methods section. */
  public void equation(String text) {
    equations.add(text);
  }
}
