package org.otolith.core.model;

import java.util.OptionalDouble;
import org.otolith.spec.Settings;

/** The life history that a specification's {@code species} gives. Any part of it may be absent. */
public final class Species {
  private final Settings settings;

  Species(Settings settings) {
    this.settings = settings;
  }

  /** Its name; empty if the specification gives none. */
  public String name() {
    return settings.optionalText("name").orElse("");
  }

  /** Its keys, such as {@code oldest-age}, {@code adult-mortality} and {@code mass-unit}. */
  public Settings settings() {
    return settings;
  }

  /**
   * Its {@code mass}, {@code maturity}, {@code mortality} or {@code typical} at an age, if given.
   */
  public OptionalDouble atAge(String trait, int age) {
    for (Settings entry : settings.children("ages")) {
      if (entry.integer("age") == age && entry.isSet(trait)) {
        return entry.optionalNumber(trait);
      }
    }
    return OptionalDouble.empty();
  }
}
