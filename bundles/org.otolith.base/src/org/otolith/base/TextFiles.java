package org.otolith.base;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads text as editors and spreadsheets save it, on any system. */
public final class TextFiles {
  /** The size of the largest input file that is read, in bytes. */
  public static final int MAX_BYTES = 100 << 20;

  private static final int SAMPLE = 4096;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char CONTROL_Z = 0x1A;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private TextFiles() {}

  /**
   * Reads and {@linkplain #decode(byte[]) decodes} a file.
   *
   * @throws InputException if the file is missing, unreadable or too large
   */
  public static String read(Path file) {
    return decode(bytes(file, MAX_BYTES));
  }

  /**
   * Reads a file of at most {@code maxBytes}.
   *
   * @throws InputException if the file is missing, unreadable or too large
   */
  public static byte[] bytes(Path file, int maxBytes) {
    Location location = Location.of(file.toString());
    if (Files.isDirectory(file)) {
      throw new InputException(location, "this is a folder; name a file in it");
    }
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, so the read is bounded too.
      if (Files.size(file) <= maxBytes) {
        byte[] content = in.readNBytes(maxBytes);
        if (in.read() < 0) {
          return content;
        }
      }
    } catch (IOException e) {
      throw InputException.unreadable(file.toString(), e);
    }
    String limit = Numbers.format(maxBytes / (double) (1 << 20), 3);
    throw new InputException(
        location, "the file is larger than the limit of " + limit + " MB; is it the right one?");
  }

  /**
   * Decodes text in its {@linkplain #charset apparent encoding}, as the other overload does. A file
   * that was edited in both UTF-8 and Windows-1252 keeps the letters of both.
   */
  public static String decode(byte[] content) {
    Charset charset = charset(content);
    return WINDOWS.equals(charset) ? tidy(decodeMixed(content)) : decode(content, charset);
  }

  /** Decodes text, drops byte-order marks at its start, and ends every line with a line feed. */
  public static String decode(byte[] content, Charset charset) {
    return tidy(new String(content, charset));
  }

  /**
   * The apparent encoding: the one that a byte-order mark declares; UTF-16 if every other byte is
   * zero; UTF-8 if the bytes are valid in it; and otherwise Windows-1252.
   */
  public static Charset charset(byte[] content) {
    if (startsWith(content, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(content, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(content, 0xFF, 0xFE) || mostlyZero(content, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(content, 0xFE, 0xFF) || mostlyZero(content, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return isUtf8(content) ? StandardCharsets.UTF_8 : WINDOWS;
  }

  private static String tidy(String decoded) {
    int start = 0;
    while (start < decoded.length() && decoded.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    boolean fromDos = !decoded.isEmpty() && decoded.charAt(decoded.length() - 1) == CONTROL_Z;
    String text = decoded.substring(start, decoded.length() - (fromDos ? 1 : 0));
    return text.indexOf('\r') < 0
        ? text
        : text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
  }

  private static String decodeMixed(byte[] content) {
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(content);
    CharBuffer out = CharBuffer.allocate(content.length);
    while (utf8.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, WINDOWS));
    }
    return out.flip().toString();
  }

  private static boolean startsWith(byte[] content, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= content.length || content[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  private static boolean mostlyZero(byte[] content, int parity) {
    int pairs = Math.min(content.length, SAMPLE) / 2;
    int zeros = 0;
    for (int i = 0; i < pairs; i++) {
      if (content[2 * i + parity] == 0 && content[2 * i + 1 - parity] != 0) {
        zeros++;
      }
    }
    return 2 * zeros > pairs;
  }

  private static boolean isUtf8(byte[] content) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(content);
    CharBuffer out = CharBuffer.allocate(SAMPLE);
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }
}
