package org.otolith.sampler.nuts.internal.io;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Writes a checkpoint, which a {@link Decoder} reads in the same order. */
public final class Encoder {
  private ByteBuffer buffer = ByteBuffer.allocate(1024);

  /** Writes a whole number. */
  public Encoder integer(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  /** Writes a number. */
  public Encoder number(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  /** Writes an array. */
  public Encoder bytes(byte[] values) {
    integer(values.length).room(values.length).put(values);
    return this;
  }

  /** Writes an array. */
  public Encoder integers(int[] values) {
    int length = values.length * Integer.BYTES;
    integer(values.length).room(length).asIntBuffer().put(values);
    buffer.position(buffer.position() + length);
    return this;
  }

  /** Writes an array. */
  public Encoder numbers(double[] values) {
    int length = values.length * Double.BYTES;
    integer(values.length).room(length).asDoubleBuffer().put(values);
    buffer.position(buffer.position() + length);
    return this;
  }

  /** Writes a list of arrays. */
  public Encoder rows(List<double[]> rows) {
    integer(rows.size());
    rows.forEach(this::numbers);
    return this;
  }

  /** All that was written. */
  public byte[] toBytes() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
    }
    return buffer;
  }
}
