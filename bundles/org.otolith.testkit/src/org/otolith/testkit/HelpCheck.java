package org.otolith.testkit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EModelElement;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.otolith.base.InputException;
import org.otolith.base.Problem;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.fit.StoppingRule;
import org.otolith.core.model.ObservationPlugin;
import org.otolith.core.model.ProcessPlugin;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.sampler.SamplerPlugin;
import org.otolith.core.task.TaskExecutor;
import org.otolith.data.DataReader;

/** Whether a bundle's contributions load, and explain themselves. */
final class HelpCheck {
  private final List<String> faults = new ArrayList<>();

  private HelpCheck() {}

  static List<String> faults(Plugins plugins, String bundle) {
    List<Contribution> own =
        Stream.of(ExtensionPoint.values())
            .flatMap(point -> plugins.all(point).stream())
            .filter(contribution -> contribution.bundle().equals(bundle))
            .toList();
    var check = new HelpCheck();
    if (own.isEmpty()) {
      check.faults.add(bundle + " contributes nothing; is its plugin.xml on the class path?");
    }
    plugins.problems().stream()
        .map(Problem::message)
        .filter(message -> message.contains(bundle))
        .forEach(check.faults::add);
    own.forEach(check::inspect);
    return check.faults;
  }

  private void inspect(Contribution contribution) {
    if (contribution.attribute("name").orElse("").isBlank()) {
      faults.add(contribution + " has no name");
    }
    if (contribution.description().isBlank()) {
      faults.add(contribution + " has no <description>");
    }
    for (Contribution.Template template : contribution.templates()) {
      template.files().forEach(file -> needFile(contribution, template.folder() + "/" + file));
    }
    try {
      load(contribution);
      contribution.settingsClass().ifPresent(type -> inspect(type, new HashSet<>()));
    } catch (InputException e) {
      faults.add(String.valueOf(e.getMessage()));
    }
  }

  private void load(Contribution contribution) {
    switch (contribution.point()) {
      case PROCESS_MODELS -> contribution.create(ProcessPlugin.class);
      case OBSERVATION_MODELS -> contribution.create(ObservationPlugin.class);
      case SAMPLERS -> contribution.create(SamplerPlugin.class);
      case DIAGNOSTICS -> contribution.create(Diagnostic.class);
      case DATA_READERS -> contribution.create(DataReader.class);
      case EXECUTORS -> contribution.create(TaskExecutor.class);
      case STOPPING_RULES -> contribution.create(StoppingRule.class);
      case SPECIES -> needFile(contribution, contribution.attribute("file").orElse(""));
    }
  }

  private void needFile(Contribution contribution, String path) {
    if (contribution.resource(path).isEmpty()) {
      faults.add(contribution + " names " + path + ", which is not in its bundle");
    }
  }

  private void inspect(EClass type, Set<EClass> seen) {
    if (seen.add(type)) {
      needHelp(type, type.getName());
      for (EStructuralFeature key : type.getEAllStructuralFeatures()) {
        needHelp(key, type.getName() + "." + key.getName());
        if (key.getEType() instanceof EClass nested) {
          inspect(nested, seen);
        }
      }
    }
  }

  private void needHelp(EModelElement element, String name) {
    String help = EcoreUtil.getDocumentation(element);
    if (help == null || help.isBlank()) {
      faults.add(name + " has no GenModel documentation, which is its help text");
    }
  }
}
