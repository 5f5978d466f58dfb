package org.otolith.tests.architecture;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Java file's code, without its comments and texts. */
record Source(Path file, String code) {
  private static final Pattern NOT_CODE =
      Pattern.compile(
          "(?s)/\\*.*?\\*/|//[^\n]*|\"\"\".*?\"\"\"|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)++'");
  private static final Pattern OUR_TYPE =
      Pattern.compile(
          "(import )?\\b(org\\.otolith(?:\\.[a-z0-9]+)+)\\.(?:[A-Z]\\w*\\.)*([A-Z]\\w*)");

  static Source read(Path file) {
    try {
      return new Source(file, NOT_CODE.matcher(Files.readString(file)).replaceAll(" "));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String packageName() {
    return code.replaceFirst("(?s).*?\\bpackage ([\\w.]+);.*", "$1");
  }

  /** Our packages that the code names. An import for the sake of Javadoc does not count. */
  Set<String> packagesUsed() {
    String body = code.replaceAll("(?m)^import .*", "");
    Set<String> used = new TreeSet<>();
    for (Matcher type = OUR_TYPE.matcher(code); type.find(); ) {
      if (type.group(1) == null
          || Pattern.compile("\\b" + type.group(3) + "\\b").matcher(body).find()) {
        used.add(type.group(2));
      }
    }
    return used;
  }

  @Override
  public String toString() {
    return file.getFileName().toString();
  }
}
