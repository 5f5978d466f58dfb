package org.otolith.diagnostics.internal.shared;

import java.util.Optional;
import org.otolith.core.run.Run;
import org.otolith.gaussian.LinearGaussian;

/** A run's model as a Kalman filter, where its states can be integrated out. */
public record Structure(Optional<LinearGaussian> filter) {

  /** That of a run. */
  public static Structure of(Run run) {
    return run.shared(
        Structure.class, any -> new Structure(LinearGaussian.find(run.model().graph())));
  }
}
