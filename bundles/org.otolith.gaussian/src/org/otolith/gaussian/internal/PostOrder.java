package org.otolith.gaussian.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** A depth-first walk with a stack of its own, since long series outgrow the thread's. */
final class PostOrder {
  private PostOrder() {}

  /** Visits what is not yet done, each after its inputs. A visit must make its subject done. */
  static <T> void walk(T root, Function<T, List<T>> inputs, Predicate<T> done, Consumer<T> visit) {
    Deque<T> open = new ArrayDeque<>();
    open.push(root);
    while (!open.isEmpty()) {
      T top = open.getFirst();
      if (!done.test(top)) {
        int waiting = open.size();
        List<T> needed = inputs.apply(top);
        for (int i = needed.size() - 1; i >= 0; i--) {
          if (!done.test(needed.get(i))) {
            open.push(needed.get(i));
          }
        }
        if (open.size() > waiting) {
          continue;
        }
        visit.accept(top);
      }
      open.pop();
    }
  }
}
