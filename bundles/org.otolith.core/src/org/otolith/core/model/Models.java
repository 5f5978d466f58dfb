package org.otolith.core.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.base.Problems;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.spec.SpecificationFile;
import org.otolith.spec.SpecificationReader;

/** Assembles models from specifications. */
public final class Models {
  private Models() {}

  /** Reads a specification with the installed plug-ins. Its mistakes are in the result. */
  public static SpecificationFile read(Path specification, List<String> overrides) {
    return new SpecificationReader(Plugins.installed().types()).read(specification, overrides);
  }

  /**
   * The model of a specification file, whose tables lie beside it or in the data folder.
   *
   * @throws InputException with the mistakes in the specification and the tables
   */
  public static Model load(Path specification, List<String> overrides, @Nullable Path dataFolder) {
    return load(
        specification, overrides, FileResolver.of(specification, dataFolder), BuildOptions.NONE);
  }

  /**
   * The model of a specification file.
   *
   * @throws InputException with the mistakes in the specification and the tables
   */
  public static Model load(
      Path specification, List<String> overrides, FileResolver files, BuildOptions options) {
    return assemble(read(specification, overrides), files, options);
  }

  /**
   * The model of a specification that has been read.
   *
   * @throws InputException with the mistakes in the specification and the tables
   */
  public static Model assemble(
      SpecificationFile specification, FileResolver files, BuildOptions options) {
    Plugins plugins = Plugins.installed();
    String type = specification.requireValid().settings().child("process").type();
    Contribution contribution = plugins.get(ExtensionPoint.PROCESS_MODELS, type);
    ProcessPlugin process = contribution.create(ProcessPlugin.class);
    Problems problems = new Problems();
    problems.addAll(specification.problems());
    Assembly assembly =
        new Assembly(plugins, specification, files, options, process.timeAxis(), problems);
    assembly.contributions.add(contribution);
    assembly.attempt(
        () -> {
          assembly.species();
          use(assembly, contribution, () -> process.define(new ModelBuilder(assembly)));
          observe(assembly);
          new Closing(assembly).close();
        });
    problems.throwIfErrors();
    return new Model(assembly);
  }

  private static void observe(Assembly assembly) {
    List<ObservedTable> tables = assembly.observedTables();
    List<ObservedTable> joined = new ArrayList<>();
    for (ObservedTable table : tables) {
      assembly.attempt(
          () -> {
            Contribution noise =
                assembly.plugins.get(ExtensionPoint.OBSERVATION_MODELS, table.settings.type());
            use(assembly, noise, new Observer(assembly, table, noise)::observe);
            joined.add(table);
          });
    }
    if (joined.size() < tables.size()) {
      assembly.problems.throwIfErrors();
    }
  }

  private static void use(Assembly assembly, Contribution contribution, Runnable step) {
    assembly.contributions.add(contribution);
    try {
      step.run();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      // A plug-in may stumble over input that has already been found wrong.
      assembly.problems.throwIfErrors();
      throw contribution.failure(e);
    }
  }
}
