package org.otolith.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/**
 * Compares a run's summary with a reference posterior.
 *
 * <p>Every reference variable must be present. Its mean must lie within four joint Monte Carlo
 * standard errors plus a twentieth of the posterior sd, and its 90% interval must be about as wide.
 * A run whose own error is too large to judge (bulk ESS under 100) does not agree.
 */
public final class Reference {
  private record Row(double mean, double sd, double width, double mcse, double ess) {}

  private Reference() {}

  /** Fails, naming the first variables at fault, unless the summary agrees with the reference. */
  public static void assertAgrees(Path summaryCsv, Path referenceCsv) {
    List<String> faults = faults(summaryCsv, referenceCsv);
    assertTrue(
        faults.isEmpty(),
        () -> faults.size() + " variables disagree: " + faults.stream().limit(20).toList());
  }

  /** One line for each reference variable that the summary misses. */
  public static List<String> faults(Path summaryCsv, Path referenceCsv) {
    Map<String, Row> run = read(summaryCsv);
    Map<String, Row> reference = read(referenceCsv);
    assertFalse(reference.isEmpty(), referenceCsv + " has no variables");
    List<String> faults = new ArrayList<>();
    reference.forEach(
        (name, row) -> fault(run.get(name), row).ifPresent(why -> faults.add(name + ": " + why)));
    return faults;
  }

  // Comparisons are negated so that NaN fails them.
  private static Optional<String> fault(Row ours, Row theirs) {
    if (ours == null) {
      return Optional.of("missing");
    }
    if (!(ours.ess >= 100)) {
      return text("bulk ESS %.0f", ours.ess);
    }
    double allowed = 4 * Math.hypot(ours.mcse, theirs.mcse) + 0.05 * theirs.sd;
    if (!(Math.abs(ours.mean - theirs.mean) <= allowed)) {
      return text("mean %.5g, reference %.5g (sd %.3g)", ours.mean, theirs.mean, theirs.sd);
    }
    double ratio = ours.width / theirs.width;
    if (!(Math.abs(Math.log(ratio)) <= 0.08 + 3 * Math.sqrt(1 / ours.ess + 1 / theirs.ess))) {
      return text("90%% interval %.2f times the reference's", ratio);
    }
    return Optional.empty();
  }

  private static Optional<String> text(String format, Object... values) {
    return Optional.of(String.format(Locale.ROOT, format, values));
  }

  private static Map<String, Row> read(Path file) {
    Map<String, Row> rows = new LinkedHashMap<>();
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try {
      String text = Files.readString(file).replace("\uFEFF", "");
      for (CSVRecord row : format.parse(new StringReader(text))) {
        rows.put(
            row.get("variable"),
            new Row(
                number(row, "mean"),
                number(row, "sd"),
                number(row, "q95") - number(row, "q5"),
                number(row, "mcse_mean"),
                number(row, "ess_bulk")));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }

  private static double number(CSVRecord row, String column) {
    try {
      return Double.parseDouble(row.get(column));
    } catch (NumberFormatException missing) {
      return Double.NaN;
    }
  }
}
