package org.otolith.cli.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.otolith.base.AtomicFiles;
import org.otolith.base.Numbers;
import org.otolith.core.run.Draws;

/** Writes draws in the CODA format, under the names that JAGS's {@code coda} command uses. */
final class CodaFiles {
  static final String INDEX = "CODAindex.txt";

  private CodaFiles() {}

  /** The index comes last, so that files cut short are never taken for whole. */
  static void write(Draws draws, Path folder) throws IOException {
    remove(folder);
    for (int chain = 0; chain < draws.chains(); chain++) {
      try (Writer out = Files.newBufferedWriter(chainFile(folder, chain))) {
        for (String variable : draws.variables()) {
          double[] pooled = draws.pooled(variable);
          for (int draw = 0; draw < draws.perChain(); draw++) {
            out.write(
                draw + 1 + " " + Numbers.format(pooled[chain * draws.perChain() + draw]) + "\n");
          }
        }
      }
    }
    StringBuilder index = new StringBuilder();
    long line = 0;
    for (String variable : draws.variables()) {
      index.append(variable.replace(' ', '_')).append(' ').append(line + 1);
      line += draws.perChain();
      index.append(' ').append(line).append('\n');
    }
    AtomicFiles.write(folder.resolve(INDEX), index.toString());
  }

  /** Removes the files of a run that has been replaced, which would no longer match. */
  static void remove(Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(INDEX));
    int chain = 0;
    while (Files.deleteIfExists(chainFile(folder, chain))) {
      chain++;
    }
  }

  private static Path chainFile(Path folder, int chain) {
    return folder.resolve("CODAchain" + (chain + 1) + ".txt");
  }
}
