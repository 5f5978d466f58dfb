package org.otolith.studies;

import java.util.Optional;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Release;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.model.Model;
import org.otolith.core.run.Run;

/**
 * The model that a study is about.
 *
 * @param name what results call it
 * @param request how to fit it; a study chooses the folders
 * @param fitted a finished run of that request, which spares a fit and warms the others
 */
public record Subject(String name, FitRequest request, Optional<Run> fitted) {
  /** A model that is yet to be fitted, named after its specification's file. */
  public static Subject of(FitRequest request) {
    return new Subject(
        String.valueOf(request.specification().getFileName()), request, Optional.empty());
  }

  /**
   * The model of a run, with every option of that run.
   *
   * @throws InputException if the run is not finished
   */
  public static Subject of(Run run) {
    if (!run.status().isFinished()) {
      throw new InputException(
          Location.of(run.folder().toString()),
          "the run is not finished; `otolith resume` finishes it");
    }
    return new Subject(
        run.info().recipe().specification(),
        FitRequest.repeating(run, run.folder()),
        Optional.of(run));
  }

  /** This subject under a release's rules, unless it is a run, which has its own. */
  Subject under(Release rules) {
    return fitted.isPresent() || rules == Release.CURRENT
        ? this
        : new Subject(name, request.withRules(rules), fitted);
  }

  Model model() {
    return fitted.isPresent() ? fitted.get().model() : request.model();
  }

  long seed(Model model) {
    return request.seed().orElse(model.sampler().optionalLong("seed").orElse(1));
  }
}
