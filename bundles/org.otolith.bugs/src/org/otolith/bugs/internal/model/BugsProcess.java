package org.otolith.bugs.internal.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.TextFiles;
import org.otolith.bugs.internal.compile.CompiledModel;
import org.otolith.bugs.internal.compile.ObservedNode;
import org.otolith.bugs.internal.compile.ScalarNode;
import org.otolith.bugs.internal.data.DataFiles;
import org.otolith.bugs.internal.data.NumberArray;
import org.otolith.bugs.internal.syntax.ModelFile;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ProcessPlugin;
import org.otolith.core.model.TableAccount;
import org.otolith.data.Table;
import org.otolith.data.internal.r.ArrayCodes;
import org.otolith.graph.Substitution;
import org.otolith.spec.Settings;

/** The process model that is read from a BUGS file. */
public final class BugsProcess implements ProcessPlugin {
  private static final int MOST_LINES_SHOWN = 300;

  @Override
  public void define(ModelBuilder target) {
    Settings settings = target.settings();
    Path file = target.file(settings.text("model"), settings.location("model"));
    String text = TextFiles.read(file);
    ModelFile program = ModelFile.parse(String.valueOf(file.getFileName()), text);
    Map<String, Table> tables = new LinkedHashMap<>();
    Map<String, NumberArray> data = data(target, tables);
    CompiledModel model = new CompiledModel(program, data, target.problems());
    tables.forEach((name, table) -> target.account(account(name, table, model)));

    warnOfCodes(data, tables, model, target);
    PublicationPlan plan = plan(model, target);
    Substitution real = new Publisher(target, model, plan).publish();
    Responses responses = new Responses(target, data, List.copyOf(tables.values()));
    for (ObservedNode observed : model.observed()) {
      Optional<CountNoise> noise = plan.noiseOf(observed);
      responses.add(
          observed,
          noise.isPresent() ? noise.get().integrated(real) : real.apply(observed.distribution()));
    }
    Replicability.mark(program, model, responses.sets());
    Optional<String> inits = settings.optionalText("inits");
    if (inits.isPresent()) {
      Path path = target.file(inits.get(), settings.location("inits"));
      InitialValues.suggest(
          DataFiles.read(path, target.rules(), target.problems(), table -> {}),
          model,
          real,
          target);
    }
    text.lines().filter(line -> !line.isBlank()).limit(MOST_LINES_SHOWN).forEach(target::equation);
  }

  /**
   * Looks for -999 and its like in the arrays that the model uses. Tables warn as they are read.
   */
  private static void warnOfCodes(
      Map<String, NumberArray> data,
      Map<String, Table> tables,
      CompiledModel model,
      ModelBuilder target) {
    List<String> tableFiles =
        tables.values().stream().map(table -> table.location().file()).toList();
    data.forEach(
        (name, array) -> {
          if (model.uses(name) && !tableFiles.contains(array.location().file())) {
            target.problems().addAll(ArrayCodes.warnings(name, array.location(), array.values()));
          }
        });
  }

  /** Each column is a vector, so the model gets every row of those that it names. */
  private static TableAccount account(String name, Table table, CompiledModel model) {
    List<String> unused =
        table.columnNames().stream().filter(column -> !model.uses(column)).toList();
    List<String> assumptions = new ArrayList<>(table.layout().assumptions());
    assumptions.add("each column is a vector, and the model's own loops choose its rows");
    return new TableAccount(
        name, "row", table.size(), Map.of(), table.layout().otherRows(), unused, assumptions);
  }

  /** The arrays of all data files. Those files that are tables are added to {@code tables}. */
  private static Map<String, NumberArray> data(ModelBuilder target, Map<String, Table> tables) {
    Map<String, NumberArray> data = new LinkedHashMap<>();
    for (String name : target.settings().texts("data")) {
      Path path = target.dataFile(name, target.settings().location("data"));
      DataFiles.read(path, target.rules(), target.problems(), table -> tables.put(name, table))
          .forEach(
              (array, values) -> {
                if (data.containsKey(array)) {
                  target
                      .problems()
                      .warning(
                          values.location(),
                          array + " is in an earlier file too; these later values are used");
                }
                data.put(array, values);
              });
    }
    return data;
  }

  private static PublicationPlan plan(CompiledModel model, ModelBuilder target) {
    Settings settings = target.settings();
    List<String> monitors = settings.texts("monitor");
    List<ScalarNode> wanted =
        monitors.isEmpty()
            ? Monitors.all(model)
            : Monitors.named(model, String.join(",", monitors), settings.location("monitor"));
    if (wanted.stream().allMatch(node -> node.value().isConstant())) {
      throw new InputException(
          settings.location(monitors.isEmpty() ? "model" : "monitor"),
          monitors.isEmpty()
              ? "the model has no unknowns: the data give a value to every node"
              : "the data fix every monitored node; monitor an unknown one");
    }
    PublicationPlan plan = new PublicationPlan(model, wanted, monitors.isEmpty());
    for (String array : plan.integratedArrays(model.graph())) {
      target
          .problems()
          .note(
              Location.NONE,
              array
                  + " is noise on Poisson counts and is integrated out, which is faster; monitor it to have it sampled and reported");
    }
    return plan;
  }
}
