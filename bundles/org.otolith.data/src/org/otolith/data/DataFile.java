package org.otolith.data;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.TextFiles;

/** The content of a data file, with the name by which messages call it. */
public final class DataFile {
  private final String name;
  private final byte[] content;

  private DataFile(String name, byte[] content) {
    this.name = name;
    this.content = content;
  }

  /**
   * Loads a file, which messages will call by this path.
   *
   * @throws InputException if it is missing, unreadable or too large
   */
  public static DataFile of(Path file) {
    return new DataFile(file.toString(), TextFiles.bytes(file, TextFiles.MAX_BYTES));
  }

  /** Wraps bytes, which the caller must not change afterwards. */
  public static DataFile of(String name, byte[] content) {
    return new DataFile(name, content);
  }

  /** What messages call this file. */
  public String name() {
    return name;
  }

  /** Whether the name ends in a dot and this extension, in any case. */
  public boolean hasExtension(String extension) {
    return name.toLowerCase(Locale.ROOT).endsWith("." + extension.toLowerCase(Locale.ROOT));
  }

  /** A copy of the first {@code length} bytes, or of all if there are fewer. */
  public byte[] head(int length) {
    return Arrays.copyOf(content, Math.min(length, content.length));
  }

  /** The bytes, from the start. */
  public InputStream open() {
    return new ByteArrayInputStream(content);
  }

  /**
   * The encoding that the options name, or else the apparent one.
   *
   * @throws InputException if the options name an unknown encoding
   */
  public Charset charset(ReadOptions options) {
    if (options.encoding().isBlank()) {
      return TextFiles.charset(content);
    }
    try {
      return Charset.forName(options.encoding().strip());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          Location.of(name),
          "there is no encoding "
              + Names.quote(options.encoding())
              + "; common ones are UTF-8, UTF-16, windows-1252 and MacRoman",
          e);
    }
  }

  /** The content as text in its {@link #charset}, with every line ended by a line feed. */
  public String text(ReadOptions options) {
    return options.encoding().isBlank()
        ? TextFiles.decode(content)
        : TextFiles.decode(content, charset(options));
  }
}
