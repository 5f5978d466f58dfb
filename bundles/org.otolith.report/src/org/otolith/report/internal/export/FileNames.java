package org.otolith.report.internal.export;

import java.util.Locale;

/** Names for saved files. */
public final class FileNames {

  private static final int LONGEST_FILE_NAME = 60;

  private FileNames() {}

  /** A title reduced to letters, digits and hyphens. */
  public static String ofFile(String title) {
    String name = title.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-");
    int length = Math.min(LONGEST_FILE_NAME, name.codePointCount(0, name.length()));
    name = name.substring(0, name.offsetByCodePoints(0, length)).replaceAll("^-|-$", "");
    return name.isEmpty() ? "figure" : name;
  }
}
