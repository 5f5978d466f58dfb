package org.otolith.base;

/** How much a {@link Problem} matters, from least to most. */
public enum Severity {
  /** Says what was understood or assumed. */
  NOTE,
  /** The work goes on, but its result may not be what the user meant. */
  WARNING,
  /** The work cannot go on. */
  ERROR
}
