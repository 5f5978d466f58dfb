package org.otolith.data;

import java.util.List;
import org.otolith.base.Release;

/**
 * What the user says about a file, where it should not be left to the reader to find out. Each
 * component has the name of its key in a specification; an empty one means "find out".
 *
 * @param sheet a workbook's sheet, by name or by number from 1
 * @param delimiter {@code comma}, {@code semicolon}, {@code tab}, {@code space}, or one character
 * @param decimal {@code point} or {@code comma}, or the character itself
 * @param encoding the name of a character set, such as {@code windows-1257}
 * @param missing codes that mean "no value", beside {@code NA}, {@code -} and an empty cell
 * @param wide what the headings of a wide table count, such as {@code age}; the table is then read
 *     with a column of this name and one named {@code value}
 * @param rules the release whose reading is wanted, which is an older one only for a stored run; it
 *     is no key of a specification. Since 1.1.
 */
public record ReadOptions(
    String sheet,
    String delimiter,
    String decimal,
    String encoding,
    List<String> missing,
    String wide,
    Release rules) {

  /** Leaves everything to the reader. */
  public static final ReadOptions DEFAULT = new ReadOptions("", "", "", "", List.of(), "");

  /** Copies the list of codes. */
  public ReadOptions {
    missing = List.copyOf(missing);
  }

  /** Options under the current rules. */
  public ReadOptions(
      String sheet,
      String delimiter,
      String decimal,
      String encoding,
      List<String> missing,
      String wide) {
    this(sheet, delimiter, decimal, encoding, missing, wide, Release.CURRENT);
  }

  /**
   * These options under the rules of another release.
   *
   * @since 1.1
   */
  public ReadOptions withRules(Release release) {
    return new ReadOptions(sheet, delimiter, decimal, encoding, missing, wide, release);
  }

  /** These options with another sheet. */
  public ReadOptions withSheet(String value) {
    return new ReadOptions(value, delimiter, decimal, encoding, missing, wide, rules);
  }

  /** These options with another delimiter. */
  public ReadOptions withDelimiter(String value) {
    return new ReadOptions(sheet, value, decimal, encoding, missing, wide, rules);
  }

  /** These options with another decimal mark. */
  public ReadOptions withDecimal(String value) {
    return new ReadOptions(sheet, delimiter, value, encoding, missing, wide, rules);
  }

  /** These options with another encoding. */
  public ReadOptions withEncoding(String value) {
    return new ReadOptions(sheet, delimiter, decimal, value, missing, wide, rules);
  }

  /** These options with other codes for a missing value. */
  public ReadOptions withMissing(List<String> codes) {
    return new ReadOptions(sheet, delimiter, decimal, encoding, codes, wide, rules);
  }

  /** These options for a wide table whose headings count {@code axis}. */
  public ReadOptions withWide(String axis) {
    return new ReadOptions(sheet, delimiter, decimal, encoding, missing, axis, rules);
  }
}
