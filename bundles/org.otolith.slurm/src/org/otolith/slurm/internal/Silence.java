package org.otolith.slurm.internal;

import java.time.Duration;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.core.run.Monitor;

/** A time in which one of Slurm's programs gets no answer from the controller. */
final class Silence {
  /** Long enough for a controller to be restarted, or for its backup to take over. */
  private static final Duration PATIENCE = Duration.ofMinutes(30);

  private final Monitor monitor;
  private final Spell spell;
  private int tries;

  Silence(Monitor monitor, Clock clock) {
    this.monitor = monitor;
    spell = new Spell(clock);
  }

  /**
   * Notes one more try without an answer. A single one is common, and passes unmentioned.
   *
   * @throws InputException once the silence has lasted too long
   */
  void goesOn(String complaint) {
    String trouble = "Slurm does not answer (" + complaint + ")";
    if (spell.hasLasted(PATIENCE)) {
      throw new InputException(
          trouble
              + "; the jobs may go on, so when it is back, resume with the same --executor and settings");
    }
    if (++tries == 2) {
      monitor.problem(Problem.warning(Location.NONE, trouble + "; still trying"));
    }
  }

  void end() {
    spell.end();
    tries = 0;
  }
}
