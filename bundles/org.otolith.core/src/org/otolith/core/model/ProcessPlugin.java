package org.otolith.core.model;

import org.otolith.base.InputException;

/** A contribution to {@code org.otolith.core.processModels}: how a population changes in time. */
@FunctionalInterface
public interface ProcessPlugin {
  /**
   * Writes the model's parameters, states and quantities, each after what it depends on.
   *
   * @throws InputException if the settings or the tables are wrong
   */
  void define(ModelBuilder model);

  /** The name of the axis of time, and of its column in tables. */
  default String timeAxis() {
    return "year";
  }
}
