package org.otolith.spec;

import java.util.List;
import org.otolith.base.InputException;
import org.otolith.base.Problem;
import org.otolith.base.Severity;

/**
 * A specification, or a species file, as it was read.
 *
 * @param name what messages call the file
 * @param text the text with every override applied and the comments kept: read again, it gives the
 *     same settings
 * @param settings the values; incomplete if there are errors
 * @param problems every mistake found, in the order of the file
 */
public record SpecificationFile(
    String name, String text, Settings settings, List<Problem> problems) {

  /** Copies the problems. */
  public SpecificationFile {
    problems = List.copyOf(problems);
  }

  /** Whether any problem is an error. */
  public boolean hasErrors() {
    return problems.stream().anyMatch(problem -> problem.severity() == Severity.ERROR);
  }

  /**
   * Returns this file if it has no errors.
   *
   * @throws InputException with all the problems otherwise
   */
  public SpecificationFile requireValid() {
    if (hasErrors()) {
      throw new InputException(problems);
    }
    return this;
  }
}
