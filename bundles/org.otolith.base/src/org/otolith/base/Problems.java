package org.otolith.base;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Collects problems, so that the user learns of all of them at once. It keeps their order and drops
 * exact repeats. It is not safe for use by several threads.
 */
public final class Problems {
  private final Set<Problem> found = new LinkedHashSet<>();

  /** Records something that stops the work. */
  public void error(Location location, String message) {
    add(Problem.error(location, message));
  }

  /** Records something that puts the result in doubt. */
  public void warning(Location location, String message) {
    add(Problem.warning(location, message));
  }

  /** Records what was understood or assumed. */
  public void note(Location location, String message) {
    add(Problem.note(location, message));
  }

  /** Records a problem, unless the same one is already here. */
  public void add(Problem problem) {
    found.add(problem);
  }

  /** Records problems that were found elsewhere. */
  public void addAll(Collection<Problem> problems) {
    found.addAll(problems);
  }

  /** The problems so far, in the order in which they were found. */
  public List<Problem> list() {
    return List.copyOf(found);
  }

  /** Whether any problem so far stops the work. */
  public boolean hasErrors() {
    return found.stream().anyMatch(Problem::isError);
  }

  /**
   * Stops the work if any problem is an error.
   *
   * @throws InputException carrying all the problems, warnings and notes included
   */
  public void throwIfErrors() {
    if (hasErrors()) {
      throw new InputException(list());
    }
  }
}
