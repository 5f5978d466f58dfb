package org.otolith.tests.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.tests.released.Releases.assertFound;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.tests.runs.Cli;
import org.otolith.tests.runs.SmallModel;

/** A script that reads a release's results still finds their files, columns and keys. */
class ReleasedResultsTest {
  private static final Path STORED = Releases.all().get(0).resolve("stored");

  @TempDir Path folder;

  @Test
  void everyCommandWritesTheFilesColumnsAndKeysThatItDid() throws IOException {
    Releases.assertKept("results", writeResults(folder));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          summary.csv | mcse_mean | mcse | summary.csv has lost: column 7: mcse_mean
          summary.csv | mean,sd | mean,median,sd | summary.csv has lost: column 3: sd
          draws/chain-1.csv | lp__ | log_density__ | chain-1.csv has lost: column lp__
          run.json | "headline" | "summary" | run.json has lost: verdict.headline: text
          run.json | "sha256" | "hash" | run.json has lost: inputs[].sha256: text
          run.json | "seed": 1 | "seed": "1" | run.json has lost: seed: number
          """)
  void eachKindOfBreakIsFound(String file, String before, String after, String found)
      throws IOException {
    Path run = SmallModel.copy(STORED.resolve("nuts"), folder.resolve("run"));
    Contract released = contract(folder);
    String text = Files.readString(run.resolve(file));
    Files.writeString(run.resolve(file), Releases.changed(text, before, after));
    assertFound(found, contract(folder).breaksOf(released));
  }

  @Test
  void aLostFileIsFoundAndANewOneIsNoBreak() throws IOException {
    Path run = SmallModel.copy(STORED.resolve("nuts"), folder.resolve("run"));
    Contract released = contract(folder);
    Files.move(run.resolve("summary.csv"), run.resolve("estimates.csv"));
    assertEquals(List.of("run/summary.csv is gone"), contract(folder).breaksOf(released));
  }

  /** Has each command write its results, in a folder of its own. */
  static Contract writeResults(Path folder) throws IOException {
    Path model = STORED.resolve("project/model.yaml");
    Path estimated = folder.resolve("kalman");
    String brief = " --chains 2 --draws 100";
    write(folder, "nuts", "fit", model, "--warmup 200" + brief);
    write(folder, "kalman", "fit", model, "--sampler kalman");
    write(folder, "cross-validate", "cross-validate", model, "--folds 2" + brief);
    write(folder, "retrospective", "retrospective", estimated, "--years 1");
    write(folder, "sensitivity", "sensitivity", estimated, "--vary priors.u=0");
    write(folder, "recover", "recover", estimated, "--replicates 2");
    String proper = " --set priors.x_first=normal(10,1)";
    write(folder, "calibrate", "recover", model, "--prior --replicates 3" + proper);
    write(folder, "simulate", "simulate", estimated, "--seed 1");
    write(folder, "forecast", "forecast", estimated, "--years 2");
    Path second = SmallModel.copy(estimated, folder.resolve(".second"));
    Cli.run("compare", estimated, second, "--out", folder.resolve("compare")).expect(0);
    return contract(folder);
  }

  private static void write(Path folder, String name, String command, Path input, String options) {
    List<Object> words = new ArrayList<>(List.of(command, input, "--out", folder.resolve(name)));
    words.addAll(List.of(options.split(" ")));
    Cli.run(words.toArray()).expect(0, 3); // Such short fits write all, converged or not.
  }

  private static Contract contract(Path folder) throws IOException {
    var contract = new Contract();
    try (var paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        String name = folder.relativize(file).toString().replace('\\', '/');
        if (isForUsers(name)) {
          contract.offer(name);
          if (name.endsWith(".csv")) {
            addColumns(contract, name, file);
          } else if (name.endsWith(".json")) {
            addKeys(contract, name, "", JsonParser.parseString(Files.readString(file)));
          }
        }
      }
    }
    return contract;
  }

  /** Only Otolith reads the store and hidden files. One fit stands for those of all the studies. */
  private static boolean isForUsers(String name) {
    return !name.matches("(.*/)?(store/|\\.).*")
        && (!name.contains("/fits/") || name.matches("cross-validate/fits/[^/]*-1/.*"));
  }

  /** Draws are read by name, as the variables come after whatever statistics a sampler has. */
  private static void addColumns(Contract contract, String name, Path file) throws IOException {
    try (var table = CSVFormat.DEFAULT.parse(Files.newBufferedReader(file))) {
      List<String> columns = table.iterator().next().toList();
      for (int i = 0; i < columns.size(); i++) {
        String place = name.contains("/draws/") ? "" : (i + 1) + ": ";
        contract.offer(name, "column " + place + columns.get(i).replace("\uFEFF", ""));
      }
    }
  }

  private static void addKeys(Contract contract, String name, String key, JsonElement value) {
    if (value.isJsonObject()) {
      String prefix = key.isEmpty() ? "" : key + ".";
      value.getAsJsonObject().asMap().forEach((k, v) -> addKeys(contract, name, prefix + k, v));
    } else if (value.isJsonArray()) {
      contract.offer(name, key + ": list");
      value.getAsJsonArray().asList().stream()
          .filter(JsonElement::isJsonObject)
          .forEach(item -> addKeys(contract, name, key + "[]", item));
    } else if (value instanceof JsonPrimitive plain) {
      String kind = plain.isNumber() ? "number" : plain.isBoolean() ? "true or false" : "text";
      contract.offer(name, key + ": " + kind);
    }
  }
}
