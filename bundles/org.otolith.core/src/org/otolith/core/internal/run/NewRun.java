package org.otolith.core.internal.run;

import java.util.Map;
import java.util.Optional;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.run.Recipe;

/**
 * All that a run folder holds before any work is done.
 *
 * @param files where it is to lie
 * @param title the model's title
 * @param sampler the id of the sampler
 * @param recipe the choices that decide the result
 * @param stoppingRule the rule that the fit must meet besides its goal
 * @param csvDraws whether the fit writes {@code draws/}
 * @param versions the versions of Otolith, Java and each plug-in that is used
 * @param inputs the files that the model read
 */
public record NewRun(
    RunFiles files,
    String title,
    String sampler,
    Recipe recipe,
    Optional<String> stoppingRule,
    boolean csvDraws,
    Map<String, String> versions,
    InputCopies inputs) {}
