package org.otolith.tests.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.otolith.base.Names;
import org.otolith.core.model.Models;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

/** A copy of an example, to be changed as a user might change it. */
record Example(Path specification) {
  /** One specification for each way in which the examples read their tables. */
  static final List<String> ALL =
      List.of(
          "haddock/model.yaml",
          "coastal-cod/fjords.yaml",
          "cod-productivity/covarying-productivity.yaml",
          "early-life/model.yaml",
          "nile/model.yaml");

  static Example copy(String name, Path folder) {
    Path original = Checkout.example(name);
    try {
      Files.createDirectories(folder);
      for (Path file : files(original.getParent(), "")) {
        Files.copy(file, folder.resolve(file.getFileName().toString()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Example example = new Example(folder.resolve(original.getFileName().toString()));
    // The last decade of hauls shows the same as a century does, in a tenth of the time.
    return name.startsWith("coastal-cod")
        ? example.editRows(
            "hauls.csv", rows -> rows.stream().filter(row -> row.compareTo("2005") > 0).toList())
        : example;
  }

  /** Saves every file with this ending again. */
  Example save(String ending, Function<String, byte[]> how) {
    try {
      for (Path file : files(specification.getParent(), ending)) {
        Files.write(file, how.apply(Files.readString(file)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  Example edit(String ending, UnaryOperator<String> change) {
    return save(ending, text -> change.apply(text).getBytes(StandardCharsets.UTF_8));
  }

  Example editRows(String ending, UnaryOperator<List<String>> change) {
    return edit(
        ending,
        text -> {
          List<String> rows = new ArrayList<>(text.lines().toList());
          String header = rows.remove(0);
          return header + "\n" + String.join("\n", change.apply(rows)) + "\n";
        });
  }

  Cli check(String... options) {
    return Cli.run(Stream.concat(Stream.of("check", specification), Stream.of(options)).toArray());
  }

  /** All that a fit depends on: the variables, their starts, the data, and the density. */
  List<String> fingerprint(String... overrides) {
    Graph graph = Models.load(specification, List.of(overrides), null).graph();
    List<String> lines = new ArrayList<>();
    double[] point = new double[graph.size()];
    graph
        .variables()
        .forEach(
            variable -> {
              double start = graph.start(variable);
              point[variable.index()] = Double.isNaN(start) ? 0.5 : start;
              lines.add(Names.key(variable.name()) + " starts at " + start);
            });
    double[] terms = Evaluator.pointwise(graph).evaluate(point);
    for (int i = 0; i < terms.length; i++) {
      var observation = graph.observations().get(i);
      lines.add(Names.key(observation.name()) + " = " + observation.value() + ": " + terms[i]);
    }
    lines.add("density " + Evaluator.of(graph, graph.logDensity()).value(point));
    return lines;
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(Files::isRegularFile)
          .filter(file -> file.toString().endsWith(ending))
          .toList();
    }
  }
}
