package org.otolith.graph.internal;

/**
 * A primitive that may jump, so that its arguments must be rounded exactly as they were written.
 */
public interface Discontinuous {
  /** Whether it does. */
  boolean jumps();
}
