package org.otolith.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.project.OwnTable;
import org.otolith.core.project.Project;
import org.otolith.core.project.Projects;
import org.otolith.core.project.TableRole;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith new}. */
@Command(
    name = "new",
    customSynopsis = {
      "otolith new TEMPLATE DIR",
      "       otolith new MODEL DIR --table [ROLE=]FILE... [OPTIONS]",
      "       otolith new --from FOLDER [DIR]",
      "       otolith new plugin DIR"
    },
    description =
        "Starts a project from an example, from your own tables, or from a folder of Lowestoft"
            + " files, and prints where its specification is. Without arguments, it lists the"
            + " templates and the tables that each model asks for. It never replaces a file.",
    footer = {
      "Examples:",
      "  otolith new haddock my-haddock",
      "  otolith new ricker my-stocks --table stocks.xlsx --column spawners=SSB",
      "  otolith new --from assessments/cod my-cod"
    })
final class NewCommand extends Subcommand {
  @Parameters(arity = "0..2", paramLabel = "TEMPLATE DIR", hidden = true)
  List<String> words = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "FOLDER",
      description = "A folder of Lowestoft files, or the main table of MODEL.")
  @Nullable
  Path source;

  @Option(
      names = "--table",
      paramLabel = "[ROLE=]FILE",
      description = "One of your tables; without a role, the model's main one. May be repeated.")
  List<String> tables = new ArrayList<>();

  @Option(
      names = "--column",
      paramLabel = "ROLE=HEADING",
      description =
          "The column that holds a role, where the guess is wrong; TABLE.ROLE limits it to one table.")
  Map<String, String> columns = new LinkedHashMap<>();

  @Mixin ReadingOptions reading = new ReadingOptions();

  @Override
  int run(Terminal terminal) {
    Projects projects = new Projects(Plugins.installed());
    Path from = source;
    if (from != null && Files.isRegularFile(from) && words.size() == 2) {
      tables.add(0, from.toString());
    } else if (from != null) {
      Path folder =
          Path.of(words.isEmpty() ? nameOf(from) + "-otolith" : words.get(words.size() - 1));
      return write(projects.fromFolder(from), folder, terminal);
    }
    if (words.isEmpty()) {
      list(projects, terminal.out());
      return ExitCode.DONE;
    }
    if (words.size() == 1) {
      throw new InputException(
          "name a template and then a folder, as in `otolith new haddock my-haddock`");
    }
    String template = words.get(0);
    Path folder = Path.of(words.get(1));
    if (template.equals("plugin")) {
      return new PluginTemplate(folder).write(terminal);
    }
    return write(
        tables.isEmpty()
            ? projects.fromTemplate(template)
            : projects.fromTables(template, nameOf(folder), ownTables(projects.tables(template))),
        folder,
        terminal);
  }

  private List<OwnTable> ownTables(List<TableRole> roles) {
    List<OwnTable> own = new ArrayList<>();
    Map<String, String> unused = new LinkedHashMap<>(columns);
    for (String table : tables) {
      int split = Files.exists(Path.of(table)) ? -1 : table.indexOf('=');
      String name = split < 0 ? roles.get(0).name() : table.substring(0, split);
      Map<String, String> chosen = new HashMap<>();
      roles.stream()
          .filter(role -> role.name().equals(name))
          .flatMap(role -> role.columns().stream())
          .forEach(column -> choose(name, column.name(), chosen, unused));
      own.add(new OwnTable(name, Path.of(table.substring(split + 1)), reading.options(), chosen));
    }
    if (!unused.isEmpty()) {
      throw new InputException(
          "none of these tables has the role "
              + Names.quote(unused.keySet().iterator().next())
              + "; `otolith new` lists the roles");
    }
    return own;
  }

  private void choose(
      String table, String role, Map<String, String> chosen, Map<String, String> unused) {
    for (String key : List.of(role, table + "." + role)) {
      String heading = columns.get(key);
      if (heading != null) {
        chosen.put(role, heading);
        unused.remove(key);
      }
    }
  }

  private static int write(Project project, Path folder, Terminal terminal) {
    Path specification = project.writeTo(folder);
    project.notes().forEach(terminal::show);
    terminal.out().println(specification);
    String shown =
        specification.toString().matches("[\\w./\\\\-]+")
            ? specification.toString()
            : "\"" + specification + "\"";
    terminal.err().println("Next: otolith check " + shown + ", then otolith fit " + shown);
    return ExitCode.DONE;
  }

  private static void list(Projects projects, PrintWriter out) {
    TextTable templates = TextTable.ofText("TEMPLATE", "EXAMPLE");
    projects.templates().forEach(template -> templates.add(template.id(), template.name()));
    templates.add("plugin", "A plug-in of your own, in Java");
    templates.print(out);
    out.println();
    TextTable models = TextTable.ofText("MODEL", "TABLE", "COLUMNS ([optional])");
    for (Contribution model : projects.modelsForOwnTables()) {
      String id = model.id();
      for (TableRole table : projects.tables(id)) {
        String names =
            table.columns().stream()
                .map(column -> marked(column.name(), column.optional()))
                .collect(Collectors.joining(", "));
        models.add(id, marked(table.name(), table.optional()), names);
        id = "";
      }
    }
    models.print(out);
  }

  private static String marked(String name, boolean optional) {
    return optional ? "[" + name + "]" : name;
  }

  private static String nameOf(Path folder) {
    Path name = folder.toAbsolutePath().normalize().getFileName();
    return name == null ? "project" : name.toString();
  }
}
