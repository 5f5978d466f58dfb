package org.otolith.sampler.nuts.internal.io;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads what an {@link CheckpointWriter} wrote. */
public final class CheckpointReader {
  private final ByteBuffer buffer;

  /** Starts at the first byte. */
  public CheckpointReader(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes);
  }

  /** Reads a whole number. */
  public int integer() {
    return buffer.getInt();
  }

  /** Reads a number. */
  public double number() {
    return buffer.getDouble();
  }

  /** Reads an array. */
  public byte[] bytes() {
    byte[] values = new byte[length(1)];
    buffer.get(values);
    return values;
  }

  /** Reads an array. */
  public int[] integers() {
    int[] values = new int[length(Integer.BYTES)];
    buffer.asIntBuffer().get(values);
    buffer.position(buffer.position() + values.length * Integer.BYTES);
    return values;
  }

  /** Reads an array. */
  public double[] numbers() {
    double[] values = new double[length(Double.BYTES)];
    buffer.asDoubleBuffer().get(values);
    buffer.position(buffer.position() + values.length * Double.BYTES);
    return values;
  }

  /** Reads a list of arrays. */
  public List<double[]> rows() {
    List<double[]> rows = new ArrayList<>();
    for (int left = integer(); left > 0; left--) {
      rows.add(numbers());
    }
    return rows;
  }

  /** Reads an array's length, which in a foreign layout could be anything. */
  private int length(int bytesEach) {
    int length = integer();
    if (length < 0 || length > buffer.remaining() / bytesEach) {
      throw new BufferUnderflowException();
    }
    return length;
  }
}
