package org.otolith.core.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The lines of a model's methods section, in the order in which its parts wrote them. */
public final class EquationLines {
  private final List<String> lines = new ArrayList<>();
  private final List<Supplier<List<String>>> last = new ArrayList<>();

  public void add(String line) {
    lines.add(line);
  }

  /** Adds lines that follow all others, and are written only once the model is complete. */
  public void addLast(Supplier<List<String>> definitions) {
    last.add(definitions);
  }

  public List<String> list() {
    return Stream.concat(lines.stream(), last.stream().flatMap(each -> each.get().stream()))
        .toList();
  }
}
