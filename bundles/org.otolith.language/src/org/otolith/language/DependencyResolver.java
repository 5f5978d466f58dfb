package org.otolith.language;

import java.util.ArrayList;
import java.util.List;
import org.otolith.base.InputException;
import org.otolith.base.Location;

/**
 * Does tasks on demand, each once, so that statements may come in any order. A chain of tasks that
 * would outgrow the thread's stack is unwound and taken up again from its far end.
 */
public final class DependencyResolver {
  /** The levels of expression that tasks may put on the stack; far fewer than a thread holds. */
  private static final int STACK_ALLOWANCE = 300;

  /** The levels that a task takes by itself, between its requirement and its expressions. */
  private static final int TASK_OVERHEAD = 4;

  /** How many steps of a cycle a message names. */
  private static final int SHOWN = 8;

  /**
   * Work that may require other tasks. It must have no effect until its last requirement is met.
   */
  public abstract static class Task {
    private boolean started;
    private boolean done;

    /** Does the work. It is interrupted, and begun again, if the stack grows too deep. */
    protected abstract void perform();

    /**
     * Where the statement behind it is. A cycle is reported there, with each task's {@code
     * toString}.
     */
    public abstract Location location();

    /** Roughly how many levels of expression it puts on the stack. */
    protected abstract int depth();
  }

  private static final class Postponed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Postponed() {
      super(null, null, false, false);
    }
  }

  private final List<Task> path = new ArrayList<>();
  private int depth;

  /**
   * Does a task unless it is done. A task that needs itself is an input error that names the cycle.
   */
  public void require(Task task) {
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
    int needed = task.depth() + TASK_OVERHEAD;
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
