package org.otolith.slurm.internal;

import java.io.IOException;
import java.util.List;

/** Slurm's own programs. */
@FunctionalInterface
interface Programs {
  /**
   * Runs one, and returns what it printed.
   *
   * @throws IOException with the program's own words if it failed, or if it timed out
   */
  String call(String program, List<String> arguments, String input) throws IOException;
}
