package org.otolith.core.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * One chain's draws on disk, as little-endian doubles in blocks of 32 draws. Within a block each
 * column's values lie together, so that a few columns can be read without the rest.
 */
public final class ChainFile implements Closeable {
  /** The draws in a block. */
  public static final int ROWS = 32;

  /** The most columns that are moved at once. */
  public static final int TILE = 256;

  private final FileChannel channel;
  private final int columns;
  private final ByteBuffer bytes = ByteBuffer.allocate(TILE * ROWS * Double.BYTES);
  private final DoubleBuffer doubles = bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  private final double[] tile = new double[TILE * ROWS];

  private ChainFile(FileChannel channel, int columns) {
    this.channel = channel;
    this.columns = columns;
  }

  /** Opens a chain to read. */
  public static ChainFile reading(Path file, int columns) throws IOException {
    return new ChainFile(FileChannel.open(file, StandardOpenOption.READ), columns);
  }

  /** Whether a file is long enough to hold so many draws. */
  public static boolean canHold(Path file, int columns, int draws) {
    long blocks = (draws + ROWS - 1L) / ROWS;
    return file.toFile().length() >= blocks * ROWS * columns * Double.BYTES;
  }

  /** Whether a file begins with the very draws that a checkpoint counts. */
  public static boolean bearsOut(Path file, int columns, Checkpoint checkpoint) {
    if (!canHold(file, columns, checkpoint.steps())) {
      return false;
    }
    try (ChainFile chain = reading(file, columns)) {
      return chain.hash(checkpoint.steps(), new double[ROWS][columns]) == checkpoint.hash();
    } catch (IOException e) {
      throw RunFiles.damaged(file, e);
    }
  }

  /** The hash of the first so many draws. The rows are left holding their last block. */
  long hash(int draws, double[][] rows) throws IOException {
    long hash = 0;
    for (int draw = 0; draw < draws; draw++) {
      if (draw % ROWS == 0) {
        readRows(draw / ROWS, rows);
      }
      hash = hash(hash, rows[draw % ROWS]);
    }
    return hash;
  }

  static long hash(long before, double[] row) {
    long sum = before;
    for (double value : row) {
      sum = Long.rotateLeft(sum, 7) + Double.doubleToRawLongBits(value);
    }
    return sum;
  }

  static ChainFile writing(Path file, int columns) throws IOException {
    return new ChainFile(
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE),
        columns);
  }

  void writeRows(int block, double[][] rows) throws IOException {
    for (int first = 0; first < columns; first += TILE) {
      int width = Math.min(TILE, columns - first);
      for (int row = 0; row < ROWS; row++) {
        spread(rows[row], first, width, row);
      }
      doubles.put(0, tile, 0, width * ROWS);
      bytes.clear().limit(width * ROWS * Double.BYTES);
      while (bytes.hasRemaining()) {
        channel.write(bytes, position(block, first) + bytes.position());
      }
    }
  }

  /** Reads a block into one array for each draw; an empty array skips its draw. */
  public void readRows(int block, double[][] rows) throws IOException {
    for (int first = 0; first < columns; first += TILE) {
      int width = Math.min(TILE, columns - first);
      load(block, first, width);
      doubles.get(0, tile, 0, width * ROWS);
      for (int row = 0; row < ROWS; row++) {
        if (rows[row].length > 0) {
          gather(rows[row], first, width, row);
        }
      }
    }
  }

  /** Reads the first draws of neighbouring columns into one array each, from an offset on. */
  public void readColumns(int first, double[][] targets, int offset, int draws) throws IOException {
    for (int draw = 0; draw < draws; draw += ROWS) {
      load(draw / ROWS, first, targets.length);
      for (int i = 0; i < targets.length; i++) {
        doubles.get(i * ROWS, targets[i], offset + draw, Math.min(ROWS, draws - draw));
      }
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private void spread(double[] values, int first, int width, int row) {
    for (int i = 0; i < width; i++) {
      tile[i * ROWS + row] = values[first + i];
    }
  }

  private void gather(double[] values, int first, int width, int row) {
    for (int i = 0; i < width; i++) {
      values[first + i] = tile[i * ROWS + row];
    }
  }

  private void load(int block, int first, int width) throws IOException {
    bytes.clear().limit(width * ROWS * Double.BYTES);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, position(block, first) + bytes.position()) < 0) {
        throw new java.io.EOFException("the stored draws end too soon");
      }
    }
  }

  private long position(int block, int column) {
    return ((long) block * columns + column) * ROWS * Double.BYTES;
  }
}
