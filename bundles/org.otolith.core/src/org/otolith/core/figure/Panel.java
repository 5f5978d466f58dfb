package org.otolith.core.figure;

import java.util.List;

/**
 * One plot among a figure's small multiples.
 *
 * @param title shown above it; may be empty
 * @param x its horizontal axis
 * @param y its vertical axis
 * @param marks drawn in order, the last on top
 */
public record Panel(String title, Scale x, Scale y, List<Mark> marks) {

  /** Copies the marks. */
  public Panel {
    marks = List.copyOf(marks);
  }
}
