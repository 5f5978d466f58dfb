package org.otolith.base;

/**
 * A place in one of the user's files.
 *
 * @param file the file as the user would name it; empty if unknown
 * @param line the line (in a workbook, the row) counted from 1; 0 if unknown
 * @param column the column counted from 1; 0 if unknown
 */
public record Location(String file, int line, int column) {
  /** For a problem that belongs to no file. */
  public static final Location NONE = new Location("", 0, 0);

  /** A file as a whole. */
  public static Location of(String file) {
    return new Location(file, 0, 0);
  }

  /** One line of a file. */
  public static Location of(String file, int line) {
    return new Location(file, line, 0);
  }

  /**
   * Gives {@code file, line 12}, without the folders, which a page sent to others should not show.
   *
   * @since 1.1
   */
  public String inWords() {
    String name = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    return line > 0 ? name + ", line " + line : name;
  }

  /** Gives {@code file:line}, the form that editors and terminals turn into a link. */
  @Override
  public String toString() {
    if (line == 0) {
      return file;
    }
    return file.isEmpty() ? "line " + line : file + ":" + line;
  }
}
