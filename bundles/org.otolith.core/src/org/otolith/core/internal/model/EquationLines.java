package org.otolith.core.internal.model;

import java.util.ArrayList;
import java.util.List;

/** The lines of a model's methods section, in the order in which its parts wrote them. */
public final class EquationLines {
  private final List<String> lines = new ArrayList<>();

  public void add(String line) {
    lines.add(line);
  }

  public List<String> list() {
    return List.copyOf(lines);
  }
}
