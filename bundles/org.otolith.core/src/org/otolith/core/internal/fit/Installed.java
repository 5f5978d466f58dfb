package org.otolith.core.internal.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.core.internal.task.LocalExecutor;
import org.otolith.core.model.Model;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.RunInfo;
import org.otolith.core.sampler.SamplerPlugin;
import org.otolith.core.task.Execution;
import org.otolith.core.task.TaskExecutor;

/** The samplers and executors that are installed, and the versions that a run records. */
public final class Installed {
  private static final String OTOLITH = "otolith";
  private static final String JAVA = "java";

  private Installed() {}

  /** A new instance of the sampler with this id. */
  public static SamplerPlugin sampler(String id) {
    return Plugins.installed().get(ExtensionPoint.SAMPLERS, id).create(SamplerPlugin.class);
  }

  /** The sampler that a model's specification names, or else the default one. */
  public static Contribution samplerOf(Model model) {
    Plugins plugins = Plugins.installed();
    String id = model.sampler().type();
    return id.isEmpty()
        ? plugins
            .defaultOf(ExtensionPoint.SAMPLERS)
            .orElseThrow(
                () ->
                    new InputException("no default sampler is installed; name one with --sampler"))
        : plugins.get(ExtensionPoint.SAMPLERS, id);
  }

  /** A new instance of the executor that was asked for. */
  public static TaskExecutor executor(Execution execution) {
    TaskExecutor executor =
        execution.executor().isEmpty()
            ? new LocalExecutor()
            : Plugins.installed()
                .get(ExtensionPoint.EXECUTORS, execution.executor())
                .create(TaskExecutor.class);
    if (executor instanceof LocalExecutor && !execution.settings().isEmpty()) {
      throw new InputException(
          String.join(" and ", execution.settings().keySet())
              + " would have no effect on this computer; choose a cluster with --executor");
    }
    return executor;
  }

  /** The version of Otolith itself. */
  public static String version() {
    return Plugins.installed().all(ExtensionPoint.EXECUTORS).stream()
        .filter(contribution -> "org.otolith.core".equals(contribution.bundle()))
        .map(contribution -> withoutQualifier(contribution.version()))
        .findFirst()
        .orElse("unknown");
  }

  /** Warnings about the software that has changed since a run was begun. */
  public static List<Problem> changedVersions(RunInfo info, Model model) {
    List<Problem> warnings = new ArrayList<>();
    versions(model)
        .forEach(
            (name, now) -> {
              String then = info.versions().getOrDefault(name, now);
              if (!JAVA.equals(name) && !withoutQualifier(then).equals(withoutQualifier(now))) {
                String message =
                    Wording.format(
                        "this run was begun with %s %s and goes on with %s, so its draws may"
                            + " differ from those of an unbroken run",
                        name, then, now);
                warnings.add(Problem.warning(Location.NONE, message));
              }
            });
    return warnings;
  }

  static Map<String, String> versions(Model model) {
    Map<String, String> versions = new LinkedHashMap<>();
    versions.put(OTOLITH, version());
    versions.put(JAVA, Runtime.version().toString());
    List<Contribution> used = new ArrayList<>(model.contributions());
    used.add(samplerOf(model));
    used.forEach(contribution -> versions.put(contribution.bundle(), contribution.version()));
    return versions;
  }

  private static String withoutQualifier(String version) {
    return version.replaceFirst("^(\\d+\\.\\d+\\.\\d+)\\..*", "$1");
  }
}
