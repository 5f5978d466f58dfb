package org.otolith.core.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.base.Severity;
import org.otolith.core.model.Model;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.sampler.SamplerPlugin;

/** The warnings about a model's input, as sentences for a verdict. */
public final class InputWarnings {
  private InputWarnings() {}

  /** Those of the model, and of its sampler if that is installed. */
  public static List<String> of(Model model) {
    List<Problem> problems = new ArrayList<>(model.problems());
    String sampler = model.sampler().type();
    if (sampler.isEmpty()
        || Plugins.installed().find(ExtensionPoint.SAMPLERS, sampler).isPresent()) {
      problems.addAll(InstalledSamplers.of(model).create(SamplerPlugin.class).review(model));
    }
    return problems.stream()
        .filter(problem -> problem.severity() == Severity.WARNING)
        .map(InputWarnings::sentence)
        .distinct()
        .toList();
  }

  private static String sentence(Problem problem) {
    Location location = problem.location();
    String place = location.file().isEmpty() ? "" : " (" + location.inWords() + ")";
    return "About the input"
        + place
        + ": "
        + problem.message()
        + (problem.message().matches("(?s).*[.?]") ? "" : ".");
  }
}
