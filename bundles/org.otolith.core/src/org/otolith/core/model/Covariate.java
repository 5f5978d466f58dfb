package org.otolith.core.model;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.otolith.core.internal.model.covariates.CovariateTerm;

/**
 * An outside series that acts on a rate or on catchability, or that is only compared with states.
 */
public final class Covariate {
  private final CovariateTerm term;

  Covariate(CovariateTerm term) {
    this.term = term;
  }

  /** Its name; its effect is called {@code effect_} and this. */
  public String name() {
    return term.name();
  }

  /** The rate on which it acts; empty if it is only compared. */
  public String affects() {
    return term.affects();
  }

  /** The unit of its values; empty if unknown. */
  public String unit() {
    return term.unit();
  }

  /** Whether its effect multiplies the rate; otherwise it is added. */
  public boolean hasLogLink() {
    return term.hasLogLink();
  }

  /** Whether it is centred and scaled before it acts. */
  public boolean isStandardised() {
    return term.isStandardised();
  }

  /** Its effect, with one value or one for each position of its {@code by} axis. */
  public Optional<Parameter> effect() {
    return term.effect();
  }

  /** The mean of the values that the fit used. */
  public double mean() {
    return term.mean();
  }

  /**
   * Its values in the fitted years in which they act, after any lag and logarithm and before
   * standardising; the mean, where a year has several.
   */
  public SortedMap<Integer, Double> byYear() {
    return term.byYear();
  }

  /** Whether it acts where the keys are these. Its conditions on other keys are not tested. */
  public boolean actsAt(Map<String, String> keys) {
    return term.actsAt(keys);
  }

  CovariateTerm term() {
    return term;
  }
}
