package org.otolith.data.internal;

import java.util.Arrays;

/** A growing list of short texts, packed into one buffer: four bytes a cell beside its letters. */
public final class PackedCells {
  private final StringBuilder letters = new StringBuilder();
  private int[] ends = new int[8];
  private int size;

  /** Appends a cell. */
  public void add(String text) {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, size + size / 2 + 1);
    }
    ends[size++] = letters.append(text).length();
  }

  /** The text of a cell. */
  public String get(int index) {
    return isEmpty(index) ? "" : letters.substring(start(index), ends[index]);
  }

  /** Whether a cell holds no text. */
  public boolean isEmpty(int index) {
    return start(index) == ends[index];
  }

  /** The number of cells. */
  public int size() {
    return size;
  }

  /** Gives back the room that was kept for more cells. */
  public void trim() {
    letters.trimToSize();
    ends = Arrays.copyOf(ends, size);
  }

  private int start(int index) {
    return index == 0 ? 0 : ends[index - 1];
  }
}
