package org.otolith.core.plugin;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.otolith.spec.Section;
import org.otolith.spec.Types;

/** The contributions as the reader of specifications sees them. */
record InstalledTypes(Plugins plugins) implements Types {
  @Override
  public List<String> ids(Section section) {
    return plugins.all(point(section)).stream().map(Contribution::id).toList();
  }

  @Override
  public EClass eClass(Section section, String id) {
    Contribution contribution = plugins.get(point(section), id);
    EClass type = contribution.settingsClass().orElse(section.baseClass());
    if (!section.baseClass().isSuperTypeOf(type)) {
      throw contribution.failure(
          new ClassCastException(
              type.getName() + " does not extend " + section.baseClass().getName()));
    }
    return type;
  }

  @Override
  public Optional<String> defaultId(Section section) {
    return plugins.defaultOf(point(section)).map(Contribution::id);
  }

  @Override
  public String help(Section section, String id) {
    return plugins.get(point(section), id).description();
  }

  private static ExtensionPoint point(Section section) {
    return switch (section) {
      case PROCESS -> ExtensionPoint.PROCESS_MODELS;
      case OBSERVATION -> ExtensionPoint.OBSERVATION_MODELS;
      case SAMPLER -> ExtensionPoint.SAMPLERS;
    };
  }
}
