package org.otolith.core.project;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problems;
import org.otolith.base.Suggestions;
import org.otolith.base.TextFiles;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.Contribution.Template;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.data.DataFile;
import org.otolith.data.DataReader;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.Tables;

/**
 * Makes projects from what the installed process models offer. Every method throws {@link
 * InputException} for a name that is not installed or a file that cannot be read.
 */
public final class Projects {
  private static final String MAKER = "projects";
  private static final String SPECIFICATION = "model.yaml";

  private final Plugins plugins;

  /** Works with these plug-ins. */
  public Projects(Plugins plugins) {
    this.plugins = plugins;
  }

  /** The examples from which a project can start. */
  public List<Template> templates() {
    return processes().stream().flatMap(process -> process.templates().stream()).toList();
  }

  /** A copy of an example. The id of a process model stands for its first example. */
  public Project fromTemplate(String id) {
    for (Contribution process : processes()) {
      for (Template template : process.templates()) {
        if (template.id().equals(id)) {
          return copy(process, template);
        }
      }
    }
    Optional<Contribution> process = plugins.find(ExtensionPoint.PROCESS_MODELS, id);
    if (process.isPresent() && !process.get().templates().isEmpty()) {
      return copy(process.get(), process.get().templates().get(0));
    }
    throw unknown("template", id, templates().stream().map(Template::id).toList());
  }

  /** The process models that can start from the user's own tables. */
  public List<Contribution> modelsForOwnTables() {
    return processes().stream().filter(process -> process.attribute(MAKER).isPresent()).toList();
  }

  /** The tables that a model asks for. The model goes by its id or that of one of its examples. */
  public List<TableRole> tables(String model) {
    return maker(model).tables();
  }

  /** Reads a file with the installed readers, as a fit would. */
  public Table read(Path file, ReadOptions options) {
    List<DataReader> readers =
        plugins.createAll(ExtensionPoint.DATA_READERS, DataReader.class, new Problems());
    return Tables.read(DataFile.of(file), options, readers);
  }

  /** A specification for the user's own tables, beside unchanged copies of them. */
  public Project fromTables(String model, String title, List<OwnTable> tables) {
    ProjectMaker maker = maker(model);
    Project project = new Project();
    Map<Path, String> copies = new LinkedHashMap<>();
    Map<String, MatchedTables.Entry> matched = new HashMap<>();
    for (OwnTable own : tables) {
      TableMatcher matcher =
          new TableMatcher(role(maker, own.role()), own, read(own.file(), own.options()));
      Path file = own.file().toAbsolutePath().normalize();
      copies.putIfAbsent(file, freeName(String.valueOf(file.getFileName()), copies));
      if (matched.put(own.role(), matcher.matched(copies.getOrDefault(file, ""))) != null) {
        throw new InputException(
            "the table " + Names.quote(own.role()) + " is given twice; give it once");
      }
      project.note(matcher.notes());
    }
    for (TableRole role : maker.tables()) {
      if (!role.optional() && !matched.containsKey(role.name())) {
        throw new InputException(
            "the model also needs the table %s (%s); give it as in --table %s=FILE"
                .formatted(role.name(), role.description(), role.name()));
      }
    }
    project.add(
        SPECIFICATION,
        "otolith: 1\ntitle: "
            + ProjectMaker.quote(title)
            + "\n\n"
            + maker.specification(new MatchedTables(matched)));
    copies.forEach((file, name) -> project.add(name, TextFiles.bytes(file, TextFiles.MAX_BYTES)));
    return project;
  }

  /** A project from the input folder of another program, made by the first model that knows it. */
  public Project fromFolder(Path folder) {
    Location location = Location.of(folder.toString());
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          location, "there is no such folder; name the one that holds the input files");
    }
    for (Contribution process : modelsForOwnTables()) {
      Optional<Project> project =
          process
              .create(MAKER, ProjectMaker.class)
              .fromFolder(folder, file -> read(file, ReadOptions.DEFAULT));
      if (project.isPresent()) {
        return project.get();
      }
    }
    throw new InputException(
        location,
        "no installed model knows the files in this folder; a folder of Lowestoft files, for one, holds cn.dat");
  }

  private List<Contribution> processes() {
    return plugins.all(ExtensionPoint.PROCESS_MODELS);
  }

  private ProjectMaker maker(String model) {
    for (Contribution process : modelsForOwnTables()) {
      if (process.id().equals(model)
          || process.templates().stream().anyMatch(template -> template.id().equals(model))) {
        return process.create(MAKER, ProjectMaker.class);
      }
    }
    throw unknown(
        "model for your own tables called",
        model,
        modelsForOwnTables().stream().map(Contribution::id).toList());
  }

  private static TableRole role(ProjectMaker maker, String name) {
    return maker.tables().stream()
        .filter(role -> role.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> unknown("table", name, maker.tables().stream().map(TableRole::name).toList()));
  }

  private static String freeName(String wanted, Map<Path, String> taken) {
    String name = wanted;
    for (int copy = 2; isTaken(name, taken); copy++) {
      name = copy + "-" + wanted;
    }
    return name;
  }

  private static boolean isTaken(String name, Map<Path, String> taken) {
    return Names.same(name, SPECIFICATION)
        || taken.values().stream().anyMatch(other -> Names.same(name, other));
  }

  private static Project copy(Contribution process, Template template) {
    Project project = new Project();
    try {
      if (template.files().isEmpty()) {
        throw new IOException("its template lists no files");
      }
      for (String name : template.files()) {
        String path = template.folder() + "/" + name;
        URL url = process.resource(path).orElseThrow(() -> new IOException("it lacks " + path));
        try (InputStream in = url.openStream()) {
          project.add(name, in.readAllBytes());
        }
      }
    } catch (IOException e) {
      throw process.failure(e);
    }
    return project;
  }

  private static InputException unknown(String what, String name, List<String> known) {
    return new InputException(
        "there is no "
            + what
            + " "
            + Names.quote(name)
            + ", only "
            + String.join(", ", known)
            + Suggestions.didYouMean(name, known));
  }
}
