package org.otolith.tests.runs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What a full disk, a broken copy or a careless hand does to a file. */
enum Damage {
  CUT,
  EMPTIED,
  DELETED,
  FLIPPED;

  void applyTo(Path file) throws IOException {
    byte[] content = Files.readAllBytes(file);
    switch (this) {
      case CUT -> Files.write(file, Arrays.copyOf(content, content.length / 2));
      case EMPTIED -> Files.write(file, new byte[0]);
      case DELETED -> Files.delete(file);
      case FLIPPED -> {
        content[digitNear(content, content.length / 3)] ^= 1;
        Files.write(file, content);
      }
    }
  }

  /** One digit for another leaves a text that still reads well, which is the hardest to notice. */
  private static int digitNear(byte[] content, int from) {
    return IntStream.range(from, Math.min(content.length, from + 200))
        .filter(i -> content[i] >= '0' && content[i] <= '9')
        .findFirst()
        .orElse(from);
  }
}
