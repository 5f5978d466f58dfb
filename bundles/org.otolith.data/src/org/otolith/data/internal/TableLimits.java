package org.otolith.data.internal;

import java.util.Locale;
import org.otolith.base.InputException;
import org.otolith.base.Location;

/** Bounds on a table, far above real use, that keep a wrong file from exhausting the memory. */
public enum TableLimits {
  ROWS(5_000_000, "rows"),
  COLUMNS(20_000, "columns"),
  CELLS(20_000_000, "cells"),
  CELL_LENGTH(40_000, "characters in one cell"),
  CHARACTERS(150_000_000, "characters"),
  UNPACKED_BYTES(500_000_000, "bytes when unpacked");

  private final int most;
  private final String what;

  TableLimits(int most, String what) {
    this.most = most;
    this.what = what;
  }

  /** The largest count that is allowed. */
  public int most() {
    return most;
  }

  /** Refuses a count that is past this limit. */
  public void check(long count, String file, int line) {
    if (count > most) {
      throw new InputException(
          Location.of(file, line),
          String.format(
              Locale.ROOT,
              "the table is past the limit of %,d %s; check that this is the right file, and keep"
                  + " only what the model needs",
              most,
              what));
    }
  }
}
