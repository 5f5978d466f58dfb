package org.otolith.launch.boot;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A list, kept in a folder of the cache, by which damage to that folder's files is noticed. Written
 * without lambdas, since it runs before every command.
 */
record Checksums(Path folder) {
  private static final String END = "end";

  /** Records all the files that have these names, or lie in folders that do. */
  void write(String... names) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String name : names) {
      addLines(name, lines);
    }
    lines.add(END);
    Files.write(file(), lines, StandardCharsets.UTF_8);
  }

  /** Whether the list is whole, and every file in it is as it was. */
  boolean match() {
    try (InputStream in = new FileInputStream(file().toFile())) {
      String[] lines = new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n", -1);
      for (String each : lines) {
        String line = each.strip();
        if (line.equals(END)) {
          return true;
        }
        if (!line.equals(line(line.substring(line.indexOf(' ') + 1)))) {
          return false;
        }
      }
      return false;
    } catch (IOException missing) {
      return false;
    }
  }

  /** Has the folder taken for damaged, and so made again, at the next start. */
  void discard() throws IOException {
    Files.deleteIfExists(file());
  }

  private void addLines(String name, List<String> lines) throws IOException {
    File file = new File(folder.toFile(), name);
    String[] children = file.list();
    if (children != null) {
      for (String child : children) {
        addLines(name + "/" + child, lines);
      }
    } else if (file.exists()) {
      // After a power cut, a file that was not forced to the disk may hold zeros.
      try (var written = new RandomAccessFile(file, "r")) {
        written.getChannel().force(false);
      }
      lines.add(line(name));
    }
  }

  private String line(String name) throws IOException {
    var sum = new CRC32();
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = new FileInputStream(new File(folder.toFile(), name))) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        sum.update(buffer, 0, count);
      }
    }
    return Long.toHexString(sum.getValue()) + " " + name;
  }

  Path file() {
    return folder.resolve("checksums");
  }
}
