package org.otolith.tests.bugs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.tests.Checkout;
import org.otolith.tests.Reference;
import org.otolith.tests.runs.Cli;

/** The papers' JAGS files, unedited and without initial values, against their references. */
class PublishedModelsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void albacoreFindsTheMainMode(boolean withInits) {
    Path files = Checkout.shared("data/jags/albacore");
    List<Object> command =
        new ArrayList<>(
            List.of(
                "bugs",
                files.resolve("model.bug"),
                "--data",
                files.resolve("data.R"),
                "--out",
                folder));
    if (withInits) {
      command.addAll(List.of("--inits", files.resolve("inits.R")));
    }
    Cli.run(command.toArray()).expect(0);
    Reference.assertAgrees(
        folder.resolve("summary.csv"), Checkout.shared("reference/albacore.csv"));
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"early-life, pollock", "fjords, coastal-cod-small", "catch-at-age, haddock"})
  void aPapersModelGivesItsReferencePosterior(String peer, String data) throws IOException {
    Path reference = Checkout.shared("reference/" + data + ".csv");
    Map<String, Deque<String>> labels = new LinkedHashMap<>();
    for (String row : rows(reference)) {
      labels
          .computeIfAbsent(array(row), key -> new ArrayDeque<>())
          .add(row.substring(0, row.indexOf(',')));
    }
    Path run = folder.resolve("run");
    Cli.run(
            "bugs", Checkout.shared("peers/" + peer + "/model.bug"),
            "--data", Checkout.shared("data/jags/" + data + "/data.R"),
            "--monitor", String.join(",", labels.keySet()),
            "--out", run)
        .expect(0);
    // The reference calls by age, year or place what JAGS numbers, in the same order.
    Path summary = run.resolve("summary.csv");
    List<String> relabelled = new ArrayList<>(Files.readAllLines(summary).subList(0, 1));
    for (String row : rows(summary)) {
      boolean constant = "0".equals(row.split(",")[2]);
      if (!constant) {
        relabelled.add(labels.get(array(row)).remove() + row.substring(row.indexOf(',')));
      }
    }
    Reference.assertAgrees(Files.write(folder.resolve("relabelled.csv"), relabelled), reference);
  }

  private static List<String> rows(Path csv) throws IOException {
    return Files.readAllLines(csv).stream().skip(1).toList();
  }

  private static String array(String row) {
    return row.replace("\"", "").split("[\\[,]")[0];
  }
}
