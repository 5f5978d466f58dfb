package org.otolith.core.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.CRC32;

/** CRC-32 checksums, in hexadecimal. They find accidents, and are no guard against forgery. */
public final class Checksums {
  private static final int BUFFER_BYTES = 1 << 16;

  private Checksums() {}

  public static String of(byte[] content) {
    CRC32 sum = new CRC32();
    sum.update(content);
    return text(sum);
  }

  public static String of(Path file) throws IOException {
    return of(file, false);
  }

  public static String text(CRC32 sum) {
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }

  /**
   * Whether a file exists and has this checksum. A text file may have gained carriage returns, as
   * Git gives them on the way to Windows.
   */
  public static boolean matches(Path file, String checksum) {
    boolean isText = !file.toString().endsWith(".bin") && !file.toString().endsWith(".checkpoint");
    try {
      return of(file).equals(checksum) || isText && of(file, true).equals(checksum);
    } catch (NoSuchFileException missing) {
      return false;
    } catch (IOException e) {
      throw RunFiles.damaged(file, e);
    }
  }

  private static String of(Path file, boolean withoutReturns) throws IOException {
    CRC32 sum = new CRC32();
    byte[] buffer = new byte[BUFFER_BYTES];
    try (InputStream in = Files.newInputStream(file)) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        sum.update(buffer, 0, withoutReturns ? dropReturns(buffer, read) : read);
      }
    }
    return text(sum);
  }

  private static int dropReturns(byte[] buffer, int length) {
    int kept = 0;
    for (int i = 0; i < length; i++) {
      if (buffer[i] != '\r') {
        buffer[kept++] = buffer[i];
      }
    }
    return kept;
  }
}
