package org.otolith.tests.models;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.TextFiles;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.Tables;

/** A small project in a folder, written by a test. */
public record Project(Path folder) {
  /** Three ages over eight years, with a survey, landings and two covariates. */
  public static Project smallStock(Path folder) {
    Random random = new Random(3);
    StringBuilder biology = new StringBuilder("year,age,mass,maturity,mortality\n");
    StringBuilder survey = new StringBuilder("year,age,index,hours\n");
    StringBuilder landings = new StringBuilder("year,age,landings\n");
    StringBuilder covariates = new StringBuilder("year,cod,warmth\n");
    for (int y = 2001; y <= 2008; y++) {
      covariates.append(line(y, 10 + random.nextInt(20), y - 2000));
      for (int a = 1; a <= 3; a++) {
        biology.append(line(y, a, 0.5 * a + 0.01 * (y - 2001), (a - 1) / 2.0, 0.4 - 0.1 * a));
        survey.append(line(y, a, 600 / a + random.nextInt(100), 2 + a));
        landings.append(line(y, a, 200 / a + random.nextInt(30)));
      }
    }
    return new Project(folder)
        .with("biology.csv", biology)
        .with("survey.csv", survey)
        .with("landings.csv", landings)
        .with("covariates.csv", covariates)
        .with(
            "model.yaml",
            """
            otolith: 1
            process:
              type: catch-at-age
              biology: biology.csv
              typical: {1: 7}
            covariates:
              - {name: cod, data: covariates.csv, affects: natural-mortality, ages: 1}
            observations:
              - {type: lognormal, observes: numbers, data: survey.csv, value: index, symbol: I}
              - {type: lognormal, observes: catch, data: landings.csv, value: landings, symbol: C}
            """);
  }

  /** Two populations of two stations over eight years; the second starts two years late. */
  public static Project smallCoast(Path folder) {
    Random random = new Random(4);
    StringBuilder hauls = new StringBuilder("year,station,age0,age1,depth\n");
    for (int y = 2001; y <= 2008; y++) {
      for (String station : y < 2003 ? List.of("b", "a") : List.of("b", "a", "c", "d")) {
        hauls.append(
            line(y, station, random.nextInt(30), random.nextInt(6), 1 + random.nextInt(4)));
      }
    }
    return new Project(folder)
        .with("hauls.csv", hauls)
        .with(
            "stations.csv", "station,population,side\nb,Høvåg,x\na,Høvåg,y\nc,Risør,y\nd,Risør,y\n")
        .with(
            "model.yaml",
            """
            otolith: 1
            species: coastal-cod
            process: {type: juvenile-cohorts, stations: stations.csv}
            observations:
              - type: poisson
                data: hauls.csv
                value: count
                catchability: by-station
                reference-catchability: 0.01
            """);
  }

  /** A line of a table. */
  public static String line(Object... cells) {
    return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(",", "", "\n"));
  }

  /** Writes a file. */
  public Project with(String name, CharSequence text) {
    try {
      Files.createDirectories(folder);
      Files.writeString(folder.resolve(name), text);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Rewrites a file. */
  public Project edit(String name, UnaryOperator<String> change) {
    return with(name, change.apply(TextFiles.read(folder.resolve(name))));
  }

  /** Its specification. */
  public Path specification() {
    return folder.resolve("model.yaml");
  }

  /** Its model. */
  public Model model(String... overrides) {
    return Models.load(specification(), List.of(overrides), null);
  }

  /** Fails unless the model is refused, with all these words in the messages. */
  public void assertRefused(List<String> overrides, String... words) {
    String messages =
        assertThrows(InputException.class, () -> Models.load(specification(), overrides, null))
            .problems()
            .toString();
    for (String word : words) {
      assertTrue(messages.contains(word), messages);
    }
  }

  /** The rows of a plain CSV file, by column. */
  public static List<Map<String, String>> rows(Path file) {
    Table table = Tables.read(file, ReadOptions.DEFAULT);
    return table.rows().stream()
        .map(row -> table.columnNames().stream().collect(Collectors.toMap(name -> name, row::text)))
        .toList();
  }
}
