package org.otolith.studies;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.base.TextFiles;
import org.otolith.core.figure.Finding;
import org.otolith.core.model.Datum;
import org.otolith.core.model.InputTable;
import org.otolith.core.model.Model;
import org.otolith.core.model.Reading;
import org.otolith.core.plugin.Plugins;
import org.otolith.data.ReadOptions;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.spec.Settings;
import org.otolith.spec.SpecificationFile;
import org.otolith.spec.SpecificationReader;

/** Writes a copy of a project in which every observed value is simulated. */
final class SimulatedProject {
  private static final String TRUTH = "truth.csv";

  private final StudyFolder work;
  private final Subject subject;
  private final Model model;
  private final Map<Table, SimulatedTable> tables = new IdentityHashMap<>();
  private final Map<Table, String> newNames = new IdentityHashMap<>();
  private final Set<String> written = new LinkedHashSet<>();
  private final List<String> overrides = new ArrayList<>();

  SimulatedProject(StudyFolder work, Subject subject) {
    this.work = work;
    this.subject = subject;
    model = subject.model();
    model
        .inputTables()
        .forEach(input -> tables.computeIfAbsent(input.table(), SimulatedTable::new));
  }

  Finding write(Simulation simulation) {
    work.requireUnused(TRUTH);
    work.show(model);
    DataSimulator source = new DataSimulator(work, subject, model, simulation);
    DataSimulator.Replicate replicate = source.get(0);
    source.reportRejections(work);
    List<List<Object>> homeless = new ArrayList<>();
    for (Datum datum : source.model.data()) {
      double value = datum.reading().toData(replicate.data()[datum.observation().index()]);
      if (!place(datum.reading(), value)) {
        homeless.add(List.of(datum.observation().name(), value));
      }
    }
    String specification = String.valueOf(subject.request().specification().getFileName());
    written.addAll(List.of(specification, TRUTH));
    writeInputs();
    SpecificationFile file = model.specification();
    work.write(
        specification,
        new SpecificationReader(Plugins.installed().types())
            .parse(file.name(), file.text(), overrides)
            .requireValid()
            .text());
    work.csv(
        TRUTH,
        "variable,value",
        replicate.truth().entrySet().stream()
            .map(one -> List.<Object>of(one.getKey(), one.getValue()))
            .toList());
    String values = Numbers.count(replicate.data().length, "value");
    if (!homeless.isEmpty()) {
      work.csv("observations.csv", "observation,value", homeless);
      return Finding.warning(
          "Of "
              + values
              + " simulated, "
              + homeless.size()
              + " come from no table, and are only in observations.csv."
              + " The copies of their files still hold the real data; `otolith recover` refits such a model.");
    }
    return Finding.pass(
        "Simulated "
            + values
            + " into "
            + String.join(", ", new TreeSet<>(newNames.values()))
            + ". Fit them with "
            + specification
            + " in the same folder.");
  }

  /** The youngest age of a plus group takes all of it. */
  private boolean place(Reading reading, double value) {
    boolean placed = !reading.rows().isEmpty();
    for (Row row : reading.rows()) {
      double own = row.equals(reading.rows().get(0)) ? value : 0;
      placed &=
          model.inputTables().stream()
              .anyMatch(
                  input ->
                      copyOf(input).put(row, reading.column(), input.source().map("columns"), own));
    }
    return placed;
  }

  private SimulatedTable copyOf(InputTable input) {
    return Objects.requireNonNull(tables.get(input.table()));
  }

  private void writeInputs() {
    Map<Location, List<String>> paths = new HashMap<>();
    findSources(model.specification().settings(), "", paths);
    Set<String> untouched = new LinkedHashSet<>(model.inputFiles().keySet());
    for (InputTable input : model.inputTables()) {
      boolean fileChanged =
          model.inputTables().stream()
              .anyMatch(other -> other.name().equals(input.name()) && copyOf(other).isChanged());
      if (fileChanged || !isInside(input.name())) {
        untouched.remove(input.name());
        String name = newNames.computeIfAbsent(input.table(), table -> writeTable(input));
        if (!name.equals(input.name())
            || !input.options().withMissing(List.of()).equals(ReadOptions.DEFAULT)) {
          paths
              .getOrDefault(input.source().location(), List.of())
              .forEach(path -> overrides.add(path + "=" + source(name, input.source())));
        }
      }
    }
    for (String name : untouched) {
      String copy = name;
      Settings species = model.specification().settings().child("species");
      if (!isInside(name) && species.optionalText("from").orElse("").equals(name)) {
        copy = "species-" + Path.of(name).getFileName();
        overrides.add("species.from=" + quoted(copy));
      } else if (!isInside(name)) {
        throw new InputException(
            name
                + " lies outside the project's folder; copy it into that folder, and name the copy");
      }
      work.write(
          copy,
          TextFiles.bytes(
              Objects.requireNonNull(model.inputFiles().get(name)), TextFiles.MAX_BYTES));
    }
  }

  private static boolean isInside(String name) {
    return !Path.of(name).isAbsolute() && !Path.of(name).normalize().startsWith("..");
  }

  private String writeTable(InputTable input) {
    String stem =
        (isInside(input.name()) ? input.name() : input.name().replaceAll(".*/", ""))
            .replaceFirst("\\.[^./]*$", "");
    String name =
        isInside(input.name()) && input.name().matches("(?i).*\\.(csv|txt)")
            ? input.name()
            : stem + ".csv";
    for (int number = 2;
        !name.equals(input.name()) && model.inputFiles().containsKey(name) || !written.add(name);
        number++) {
      name = stem + "-" + number + ".csv";
    }
    work.write(name, copyOf(input).csv());
    return name;
  }

  /** The dotted path of every table that the specification names, by where it stands. */
  private static void findSources(
      Settings settings, String path, Map<Location, List<String>> paths) {
    if (settings.eClass().getName().equals("DataSource")) {
      paths.computeIfAbsent(settings.location(), place -> new ArrayList<>()).add(path.substring(1));
      return;
    }
    for (EStructuralFeature feature : settings.eClass().getEAllStructuralFeatures()) {
      String key =
          feature.getName().replaceAll("(?<=[a-z])([A-Z])", "-$1").toLowerCase(Locale.ROOT);
      if (feature instanceof EReference && settings.declares(key) && settings.isSet(key)) {
        List<Settings> parts =
            feature.isMany() ? settings.children(key) : List.of(settings.child(key));
        for (int i = 0; i < parts.size(); i++) {
          findSources(
              parts.get(i), path + "." + key + (feature.isMany() ? "." + (i + 1) : ""), paths);
        }
      }
    }
  }

  /** The YAML of a source that is now a plain CSV file, with its choice of columns and rows. */
  private static String source(String file, Settings before) {
    StringBuilder text = new StringBuilder("{file: " + quoted(file));
    for (String key : List.of("columns", "where")) {
      if (before.isSet(key)) {
        text.append(
            before.map(key).entrySet().stream()
                .map(entry -> quoted(entry.getKey()) + ": " + quoted(entry.getValue()))
                .collect(Collectors.joining(", ", ", " + key + ": {", "}")));
      }
    }
    return text.append('}').toString();
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
