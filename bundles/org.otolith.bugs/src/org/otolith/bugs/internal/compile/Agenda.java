package org.otolith.bugs.internal.compile;

import java.util.ArrayList;
import java.util.List;
import org.otolith.base.InputException;
import org.otolith.base.Location;

/**
 * Does tasks on demand, each once, so that statements may come in any order. A chain of tasks that
 * would outgrow the thread's stack is unwound and taken up again from its far end.
 */
final class Agenda {
  private static final int STACK_ALLOWANCE = 300;
  private static final int SHOWN = 8;

  /**
   * Work that may require other tasks. It must have no effect until its last requirement is met.
   */
  abstract static class Task {
    private boolean started;
    private boolean done;

    abstract void perform();

    abstract Location location();

    /** Roughly how many levels of expression it puts on the stack. */
    abstract int depth();
  }

  private static final class Postponed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Postponed() {
      super(null, null, false, false);
    }
  }

  private final List<Task> path = new ArrayList<>();
  private int depth;

  void require(Task task) {
    if (task.done) {
      return;
    }
    if (task.started) {
      throw cycle(task);
    }
    task.started = true;
    path.add(task);
    if (path.size() == 1) {
      drain();
    } else if (depth > STACK_ALLOWANCE) {
      throw new Postponed();
    } else {
      run(task);
    }
  }

  private void drain() {
    while (!path.isEmpty()) {
      try {
        run(path.get(path.size() - 1));
      } catch (Postponed e) {
        depth = 0;
      }
    }
  }

  private void run(Task task) {
    int needed = task.depth() + 4;
    depth += needed;
    task.perform();
    depth -= needed;
    task.done = true;
    path.remove(path.size() - 1);
  }

  private InputException cycle(Task task) {
    List<Task> ring = path.subList(path.indexOf(task), path.size());
    List<String> steps =
        ring.stream()
            .map(step -> step + " (line " + step.location().line() + ")")
            .distinct()
            .limit(SHOWN)
            .toList();
    String chain = String.join(" needs ", steps) + (steps.size() == SHOWN ? " ..." : "");
    return new InputException(
        task.location(), "the model has a cycle: " + chain + " needs " + task);
  }
}
