package org.otolith.language;

/** A mistake in a model, thrown by code that does not know the line. Its caller adds that. */
public final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes what is wrong and how to mend it. */
  public Mistake(String message) {
    super(message);
  }
}
