package org.otolith.gaussian;

/** A model's states cannot be integrated out. The message names the term that prevents it. */
public final class NotLinearGaussianException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NotLinearGaussianException(String obstacle) {
    super(obstacle);
  }
}
