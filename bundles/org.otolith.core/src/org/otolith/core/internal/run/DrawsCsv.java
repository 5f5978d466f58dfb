package org.otolith.core.internal.run;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.otolith.base.Csv;
import org.otolith.core.internal.store.CsvNumberLine;
import org.otolith.core.internal.store.RunFiles;

/** Writes {@code draws/chain-N.csv} from the stored draws: the statistics, then the variables. */
public final class DrawsCsv {
  private static final int BUFFER_BYTES = 1 << 16;

  private DrawsCsv() {}

  /** Replaces one chain's file in one step. */
  public static void write(RunFiles files, StoredDraws draws, int chain) {
    Path file = files.csv(chain);
    Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
    try {
      Files.createDirectories(files.csvFolder());
      try {
        writeAll(partial, draws, chain);
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void writeAll(Path file, StoredDraws draws, int chain) throws IOException {
    List<String> header = new ArrayList<>(draws.statistics());
    header.addAll(draws.variables());
    int reported = draws.variables().size();
    CsvNumberLine line = new CsvNumberLine(header.size());
    try (OutputStream out =
        new java.io.BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES)) {
      out.write(Csv.line(header).getBytes(StandardCharsets.UTF_8));
      ObjIntConsumer<double[]> writeRow =
          (row, number) -> {
            add(line, row, reported, header.size());
            add(line, row, 0, reported);
            try {
              line.writeTo(out);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          };
      draws.forEachRow(chain, draws.perChain(), writeRow);
    }
  }

  private static void add(CsvNumberLine line, double[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      line.add(row[i]);
    }
  }
}
