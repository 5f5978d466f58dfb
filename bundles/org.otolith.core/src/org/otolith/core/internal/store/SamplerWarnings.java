package org.otolith.core.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.otolith.base.TextFiles;

/** What a sampler has warned of during one fit, in any process: one warning to a line. */
public final class SamplerWarnings {
  private SamplerWarnings() {}

  public static List<String> read(RunFiles files) throws IOException {
    return Files.exists(files.notes())
        ? TextFiles.decode(Files.readAllBytes(files.notes())).lines().distinct().toList()
        : List.of();
  }

  public static void append(RunFiles files, String line) throws IOException {
    Files.writeString(
        files.notes(), line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }
}
