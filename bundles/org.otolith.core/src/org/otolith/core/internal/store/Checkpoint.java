package org.otolith.core.internal.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;
import org.otolith.base.AtomicFiles;

/**
 * The saved state of the warm-up or of one chain.
 *
 * @param attempt how often the sampler had been tuned anew; older attempts are void
 * @param steps the chain's draws; for the warm-up, 1 if it is over and 0 if not
 * @param hash the hash of the chain's draws
 * @param state the sampler's own bytes
 */
public record Checkpoint(int attempt, int steps, long hash, byte[] state) {
  private static final int HEADER_BYTES = 2 * Integer.BYTES + Long.BYTES;

  /** Reads a checkpoint. One that is damaged counts as none: the work can be done again. */
  public static Optional<Checkpoint> read(Path file) {
    byte[] content;
    try {
      content = Files.readAllBytes(file);
    } catch (NoSuchFileException none) {
      return Optional.empty();
    } catch (IOException e) {
      throw RunFiles.damaged(file, e);
    }
    int end = content.length - Long.BYTES;
    ByteBuffer bytes = ByteBuffer.wrap(content);
    if (end < HEADER_BYTES || bytes.getLong(end) != checksum(content)) {
      return Optional.empty();
    }
    byte[] state = Arrays.copyOfRange(content, HEADER_BYTES, end);
    return Optional.of(new Checkpoint(bytes.getInt(), bytes.getInt(), bytes.getLong(), state));
  }

  /** A number that changes with the state in a checkpoint's file; 0 if there is none. */
  public static long fingerprint(Path file) {
    Optional<Checkpoint> saved = read(file);
    return saved.isEmpty() ? 0 : Arrays.hashCode(saved.get().state());
  }

  /** Replaces the file in one step. */
  public void write(Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + state.length + Long.BYTES);
    bytes.putInt(attempt).putInt(steps).putLong(hash).put(state);
    AtomicFiles.write(file, bytes.putLong(checksum(bytes.array())).array());
  }

  private static long checksum(byte[] content) {
    CRC32 sum = new CRC32();
    sum.update(content, 0, content.length - Long.BYTES);
    return sum.getValue();
  }
}
