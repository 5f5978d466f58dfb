package org.otolith.core.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Appends draws to a chain's {@link ChainFile}. A running hash lets a resumed chain tell whether
 * what its checkpoint counts really reached the disk, so the draws need no costly syncing.
 */
public final class ChainWriter implements Closeable {
  private final ChainFile file;
  private final double[][] rows;
  private int draws;
  private long hash;

  /** Opens a chain's file to be written from its first draw. */
  public ChainWriter(Path path, int columns) throws IOException {
    rows = new double[ChainFile.ROWS][columns];
    file = ChainFile.writing(path, columns);
  }

  /** Moves on past so many stored draws if they have this hash, and says whether they do. */
  public boolean resumeAfter(int stored, long expectedHash) throws IOException {
    try {
      if (file.hash(stored, rows) != expectedHash) {
        return false;
      }
    } catch (java.io.EOFException cutShort) {
      return false;
    }
    draws = stored;
    hash = expectedHash;
    return true;
  }

  /** The array to fill with the next draw. */
  public double[] row() {
    return rows[draws % ChainFile.ROWS];
  }

  /** Keeps the draw that {@link #row} was filled with. */
  public void append() throws IOException {
    hash = ChainFile.hash(hash, row());
    draws++;
    if (draws % ChainFile.ROWS == 0) {
      file.writeRows(draws / ChainFile.ROWS - 1, rows);
    }
  }

  /** Writes the draws of a block that is not yet full. */
  public void flush() throws IOException {
    if (draws % ChainFile.ROWS != 0) {
      file.writeRows(draws / ChainFile.ROWS, rows);
    }
  }

  /** The number of draws so far. */
  public int draws() {
    return draws;
  }

  /** The hash of the draws so far. */
  public long hash() {
    return hash;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
