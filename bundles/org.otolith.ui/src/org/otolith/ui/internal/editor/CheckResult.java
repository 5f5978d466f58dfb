package org.otolith.ui.internal.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.core.fit.Fits;
import org.otolith.core.model.BuildOptions;
import org.otolith.core.model.FileResolver;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;
import org.otolith.core.plugin.Plugins;
import org.otolith.spec.SpecificationFile;
import org.otolith.spec.SpecificationReader;
import org.otolith.ui.internal.session.ProjectItem;

/**
 * What {@code otolith check} would say of a text.
 *
 * @param file the specification's file
 * @param text what was checked, which may not have been saved
 * @param model the model, if it could be assembled
 * @param problems the mistakes in the text and in its tables
 */
record CheckResult(Path file, String text, Optional<Model> model, List<Problem> problems) {

  CheckResult {
    // Beside the project's own files, their whole paths only crowd out the message.
    String folder = file.resolveSibling("") + file.getFileSystem().getSeparator();
    problems =
        problems.stream()
            .map(
                each ->
                    new Problem(
                        each.severity(), each.location(), each.message().replace(folder, "")))
            .toList();
  }

  static CheckResult of(Path file, String text, Plugins plugins) {
    SpecificationReader reader = new SpecificationReader(plugins.types());
    try {
      if (ProjectItem.Kind.ofFile(file) == ProjectItem.Kind.SPECIES) {
        return new CheckResult(
            file, text, Optional.empty(), reader.parseSpecies(file.toString(), text).problems());
      }
      SpecificationFile specification = reader.parse(file.toString(), text, List.of());
      Model model = Models.assemble(specification, FileResolver.of(file, null), BuildOptions.NONE);
      return new CheckResult(file, text, Optional.of(model), Fits.problemsOf(model));
    } catch (InputException e) {
      return new CheckResult(file, text, Optional.empty(), e.problems());
    }
  }

  static CheckResult failed(Path file, String text, String reason) {
    return new CheckResult(
        file, text, Optional.empty(), List.of(Problem.error(Location.of(file.toString()), reason)));
  }

  /** The problems that lie in this text, and not in a table. */
  List<Problem> problemsInText() {
    return problems.stream()
        .filter(problem -> problem.location().file().equals(file.toString()))
        .toList();
  }
}
