package org.otolith.data.internal.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.data.DataFile;
import org.otolith.data.ReadOptions;

/** Decodes a text file, and refuses one whose letters would come out wrong. */
public final class Encodings {
  private static final int SAMPLE = 2000;

  // Western words have no long runs of accents, and no ¿ or Œ inside: Mac Roman's ø and å.
  private static final Pattern FOREIGN =
      Pattern.compile(
          "[\\x{A1}-\\x{FF}ŒœŠšŽžŸƒ‚„†‡ˆ‰‹›˜™]{4}|\\p{Ll}[¿Œ¾›†‘]\\p{Ll}|ƒ\\p{L}|\\x{FFFD}");
  private static final Pattern UNDECODABLE = Pattern.compile("\\x{FFFD}");

  private Encodings() {}

  /** The file's text, with a note on its encoding unless that is UTF-8 or was given. */
  public static String text(DataFile file, ReadOptions options, List<Problem> notes) {
    String text = file.text(options);
    if (isBinary(text)) {
      throw new InputException(
          Location.of(file.name()),
          "this is not a text file; save the table as CSV or as an Excel workbook (.xlsx)");
    }
    Charset charset = file.charset(options);
    boolean given = !options.encoding().isBlank();
    if (given || "windows-1252".equals(charset.name())) {
      refuse((given ? UNDECODABLE : FOREIGN).matcher(text), text, file, charset);
    }
    if (!given && !StandardCharsets.UTF_8.equals(charset)) {
      notes.add(Problem.note(Location.of(file.name()), "the encoding is taken to be " + charset));
    }
    return text;
  }

  private static boolean isBinary(String text) {
    int length = Math.min(text.length(), SAMPLE);
    long controls =
        text.chars().limit(length).filter(c -> c > 0 && c < '\t' || c > '\r' && c < 0x1B).count();
    return controls > 2 && 50 * controls > length;
  }

  private static void refuse(Matcher garbled, String text, DataFile file, Charset charset) {
    if (garbled.find()) {
      int line = 1 + (int) text.chars().limit(garbled.start()).filter(c -> c == '\n').count();
      throw new InputException(
          Location.of(file.name(), line),
          "in the encoding %s this line reads %s, which looks wrong; save the file as UTF-8, or name"
                  .formatted(charset, Names.quote(garbled.group()))
              + " its encoding with the key 'encoding' (such as MacRoman or windows-1251)");
    }
  }
}
