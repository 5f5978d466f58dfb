package org.otolith.data;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.function.Executable;
import org.otolith.base.InputException;

/** Short ways to read a file's content and to see the result. */
final class Reading {
  private Reading() {}

  static Table table(byte[] content, ReadOptions options) {
    return Tables.read(DataFile.of("f", content), options, Tables.builtInReaders());
  }

  static Table table(String text, ReadOptions options) {
    return table(text.getBytes(StandardCharsets.UTF_8), options);
  }

  static Table table(String text) {
    return table(text, ReadOptions.DEFAULT);
  }

  static String csv(Table table) {
    StringBuilder out = new StringBuilder();
    try {
      Tables.write(table, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  static String csv(String text) {
    return csv(table(text));
  }

  static void assertRefused(Executable reading, String... parts) {
    String message = assertThrows(InputException.class, reading).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  static void assertNoted(Table table, String part) {
    assertTrue(table.notes().toString().contains(part), table.notes().toString());
  }
}
