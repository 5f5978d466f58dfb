package org.otolith.core.model;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.base.Problems;
import org.otolith.base.Release;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.UsedPlugins;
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
    return assemble(specification, files, options, Release.CURRENT);
  }

  /**
   * The model that a release would have built from a specification.
   *
   * @throws InputException with the mistakes in the specification and the tables
   * @since 1.1
   */
  public static Model assemble(
      SpecificationFile specification, FileResolver files, BuildOptions options, Release rules) {
    Plugins plugins = Plugins.installed();
    String type = specification.requireValid().settings().child("process").type();
    Contribution contribution = plugins.get(ExtensionPoint.PROCESS_MODELS, type);
    ProcessPlugin process = contribution.create(ProcessPlugin.class);
    Problems problems = new Problems();
    problems.addAll(specification.problems());
    BuildContext context =
        new BuildContext(specification.settings(), specification.text(), options, rules, problems);
    UsedPlugins used = new UsedPlugins(plugins, contribution, problems);
    Assembly assembly = new Assembly(context, used, files, process.timeAxis());
    try {
      Model model = assembly.assemble(specification, contribution, process);
      problems.throwIfErrors();
      return model;
    } catch (InputException e) {
      // The mistake that ended the work is shown together with those found before it.
      problems.addAll(e.problems());
      problems.throwIfErrors();
      throw e;
    }
  }
}
