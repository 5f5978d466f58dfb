package org.otolith.cli.internal;

import org.otolith.core.run.Status;

/** What the process tells a script. */
final class ExitCode {
  static final int DONE = 0;
  static final int OUR_FAULT = 1;
  static final int WRONG_INPUT = 2;
  static final int UNTRUSTED = 3;

  /** As a shell reports Ctrl-C. */
  static final int CANCELLED = 130;

  private ExitCode() {}

  static int of(Status status) {
    return switch (status) {
      case CONVERGED -> DONE;
      case NOT_CONVERGED, FAILED -> UNTRUSTED;
      case INCOMPLETE -> CANCELLED;
    };
  }
}
