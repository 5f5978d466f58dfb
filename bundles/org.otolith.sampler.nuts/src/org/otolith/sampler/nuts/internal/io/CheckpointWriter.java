package org.otolith.sampler.nuts.internal.io;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Writes a checkpoint, which a {@link CheckpointReader} reads in the same order. */
public final class CheckpointWriter {
  private ByteBuffer buffer = ByteBuffer.allocate(1024);

  /** Writes a whole number. */
  public CheckpointWriter integer(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  /** Writes a number. */
  public CheckpointWriter number(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  /** Writes an array. */
  public CheckpointWriter bytes(byte[] values) {
    integer(values.length).room(values.length).put(values);
    return this;
  }

  /** Writes an array. */
  public CheckpointWriter integers(int[] values) {
    int length = values.length * Integer.BYTES;
    integer(values.length).room(length).asIntBuffer().put(values);
    buffer.position(buffer.position() + length);
    return this;
  }

  /** Writes an array. */
  public CheckpointWriter numbers(double[] values) {
    int length = values.length * Double.BYTES;
    integer(values.length).room(length).asDoubleBuffer().put(values);
    buffer.position(buffer.position() + length);
    return this;
  }

  /** Writes a list of arrays. */
  public CheckpointWriter rows(List<double[]> rows) {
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
