package org.otolith.core.internal.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.otolith.base.AtomicFiles;

/** A few points of a graph in a file: their number and length, then their values. */
public final class PointFile {
  private PointFile() {}

  /** Writes one or more points of one length. */
  public static void write(Path file, List<double[]> points) throws IOException {
    int length = points.get(0).length;
    ByteBuffer bytes = ByteBuffer.allocate((1 + points.size() * length) * Double.BYTES);
    DoubleBuffer values = bytes.putInt(points.size()).putInt(length).asDoubleBuffer();
    points.forEach(values::put);
    AtomicFiles.write(file, bytes.array());
  }

  /** Reads the points back. */
  public static List<double[]> read(Path file) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
      int count = bytes.getInt();
      int length = bytes.getInt();
      if ((long) count * length * Double.BYTES != bytes.remaining()) {
        throw new IOException("the file has the wrong size");
      }
      DoubleBuffer values = bytes.asDoubleBuffer();
      List<double[]> points = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        double[] point = new double[length];
        values.get(point);
        points.add(point);
      }
      return points;
    } catch (IOException | java.nio.BufferUnderflowException e) {
      throw RunFiles.damaged(file, e);
    }
  }
}
