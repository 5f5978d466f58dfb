package org.otolith.core.internal.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.otolith.base.AtomicFiles;
import org.otolith.base.Csv;
import org.otolith.base.Numbers;
import org.otolith.base.TextFiles;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.stats.DrawSummary;

/** Writes and reads {@code summary.csv} in its two forms. */
public final class SummaryFile {
  private static final String SAMPLED =
      "variable,mean,sd,q5,q50,q95,mcse_mean,rhat,ess_bulk,ess_tail";
  private static final String ESTIMATED = "variable,estimate,se,lower,upper";

  /** A variable whose spread is a smaller share of its mean needs more than seven digits. */
  private static final double NARROW = 1e-3;

  private SummaryFile() {}

  /** Writes the summary of a sampled run. */
  public static void writeSampled(RunFiles files, Map<String, DrawSummary> summaries)
      throws IOException {
    AtomicFiles.write(files.summary(), sampled(summaries));
  }

  /** The content of a sampled run's summary. */
  public static byte[] sampled(Map<String, DrawSummary> summaries) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(utf8(SAMPLED + "\n"));
    CsvNumberLine line = new CsvNumberLine(SAMPLED.split(",").length);
    for (Map.Entry<String, DrawSummary> entry : summaries.entrySet()) {
      DrawSummary row = entry.getValue();
      double[] numbers = {
        row.mean(),
        row.sd(),
        row.q5(),
        row.q50(),
        row.q95(),
        row.mcseMean(),
        row.rhat(),
        row.essBulk(),
        row.essTail()
      };
      if (row.sd() < NARROW * Math.abs(row.mean())) {
        out.writeBytes(utf8(exactLine(entry.getKey(), numbers)));
      } else {
        out.writeBytes(utf8(Csv.field(entry.getKey()) + ","));
        for (double number : numbers) {
          line.add(number);
        }
        line.writeTo(out);
      }
    }
    return out.toByteArray();
  }

  /** Writes the summary of a maximum-likelihood run, to full precision. */
  public static void writeEstimates(RunFiles files, List<Estimate.Row> rows) throws IOException {
    StringBuilder text = new StringBuilder(ESTIMATED).append('\n');
    for (Estimate.Row row : rows) {
      text.append(exactLine(row.variable(), row.estimate(), row.se(), row.lower(), row.upper()));
    }
    AtomicFiles.write(files.summary(), text.toString());
  }

  /** Reads the summary of a sampled run. */
  public static Map<String, DrawSummary> readSampled(RunFiles files) {
    Map<String, DrawSummary> rows = new LinkedHashMap<>();
    read(
        files,
        SAMPLED,
        (name, x) ->
            rows.put(name, new DrawSummary(x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7], x[8])));
    return Collections.unmodifiableMap(rows);
  }

  /** Reads the summary of a maximum-likelihood run. */
  public static Map<String, Estimate.Row> readEstimates(RunFiles files) {
    Map<String, Estimate.Row> rows = new LinkedHashMap<>();
    read(
        files,
        ESTIMATED,
        (name, x) -> rows.put(name, new Estimate.Row(name, x[0], x[1], x[2], x[3])));
    return Collections.unmodifiableMap(rows);
  }

  private static String exactLine(String name, double... numbers) {
    StringBuilder line = new StringBuilder(Csv.field(name));
    for (double number : numbers) {
      line.append(',').append(Numbers.format(number));
    }
    return line.append('\n').toString();
  }

  private static void read(RunFiles files, String header, BiConsumer<String, double[]> rows) {
    try {
      String text = TextFiles.decode(Files.readAllBytes(files.summary()));
      if (!text.startsWith(header)) {
        throw new IOException("the header has been changed");
      }
      int start = text.indexOf('\n') + 1;
      while (start > 0 && start < text.length()) {
        int comma = endOfName(text, start);
        int end = text.indexOf('\n', comma);
        String[] fields = text.substring(comma + 1, end).strip().split(",");
        double[] numbers = new double[fields.length];
        Arrays.setAll(numbers, i -> number(fields[i]));
        rows.accept(name(text.substring(start, comma)), numbers);
        start = end + 1;
      }
    } catch (IOException | IndexOutOfBoundsException | NumberFormatException e) {
      throw RunFiles.damaged(files.summary(), e);
    }
  }

  private static int endOfName(String text, int start) {
    boolean quoted = false;
    int at = start;
    while (quoted || text.charAt(at) != ',') {
      quoted ^= text.charAt(at++) == '"';
    }
    return at;
  }

  private static String name(String field) {
    boolean quoted = field.startsWith("\"");
    return Csv.unguard(
        quoted ? field.substring(1, field.length() - 1).replace("\"\"", "\"") : field);
  }

  private static double number(String field) {
    return switch (field) {
      case "NA" -> Double.NaN;
      case "Inf" -> Double.POSITIVE_INFINITY;
      case "-Inf" -> Double.NEGATIVE_INFINITY;
      default -> Double.parseDouble(field);
    };
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
