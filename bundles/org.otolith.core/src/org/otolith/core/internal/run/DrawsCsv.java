package org.otolith.core.internal.run;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.otolith.base.Csv;
import org.otolith.core.internal.store.Checksums;
import org.otolith.core.internal.store.CsvNumberLine;
import org.otolith.core.internal.store.DrawColumns;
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
        writeAll(Files.newOutputStream(partial), draws, chain);
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The checksum that one chain's file would have. */
  public static String checksum(StoredDraws draws, int chain) throws IOException {
    CRC32 sum = new CRC32();
    writeAll(new CheckedOutputStream(OutputStream.nullOutputStream(), sum), draws, chain);
    return Checksums.text(sum);
  }

  /** The first line of each chain's file. */
  public static String header(DrawColumns columns) {
    return Csv.line(
        Stream.concat(columns.statistics().stream(), columns.reported().stream()).toList());
  }

  private static void writeAll(OutputStream target, StoredDraws draws, int chain)
      throws IOException {
    int width = draws.statistics().size() + draws.variables().size();
    int reported = draws.variables().size();
    CsvNumberLine line = new CsvNumberLine(width);
    try (OutputStream out = new java.io.BufferedOutputStream(target, BUFFER_BYTES)) {
      out.write(header(draws.columns()).getBytes(StandardCharsets.UTF_8));
      ObjIntConsumer<double[]> writeRow =
          (row, number) -> {
            add(line, row, reported, width);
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
