package org.otolith.core.internal.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.core.internal.convergence.Wording;
import org.otolith.core.internal.sampling.InstalledSamplers;
import org.otolith.core.model.Model;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.RunInfo;

/** The versions of Otolith, Java and the plug-ins, as a run records them. */
public final class SoftwareVersions {
  private static final String OTOLITH = "otolith";
  private static final String JAVA = "java";

  private SoftwareVersions() {}

  /** The version of Otolith itself. */
  public static String otolith() {
    return Plugins.installed().all(ExtensionPoint.EXECUTORS).stream()
        .filter(contribution -> "org.otolith.core".equals(contribution.bundle()))
        .map(contribution -> withoutQualifier(contribution.version()))
        .findFirst()
        .orElse("unknown");
  }

  /** Warnings about the software that has changed since a run was begun. */
  public static List<Problem> changedSince(RunInfo info, Model model) {
    List<Problem> warnings = new ArrayList<>();
    of(model)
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

  static Map<String, String> of(Model model) {
    Map<String, String> versions = new LinkedHashMap<>();
    versions.put(OTOLITH, otolith());
    versions.put(JAVA, Runtime.version().toString());
    List<Contribution> used = new ArrayList<>(model.contributions());
    used.add(InstalledSamplers.of(model));
    used.forEach(contribution -> versions.put(contribution.bundle(), contribution.version()));
    return versions;
  }

  private static String withoutQualifier(String version) {
    return version.replaceFirst("^(\\d+\\.\\d+\\.\\d+)\\..*", "$1");
  }
}
