package org.otolith.spec;

import java.util.Arrays;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.otolith.spec.internal.model.OtolithPackage;

/** The parts of a specification whose {@code type} a plug-in supplies. */
public enum Section {
  /** The {@code process}. */
  PROCESS("process model"),
  /** An item of {@code observations}. */
  OBSERVATION("observation model"),
  /** The {@code sampler}. */
  SAMPLER("sampler");

  private final String noun;

  Section(String noun) {
    this.noun = noun;
  }

  /** What messages call a plug-in of this kind. */
  public String noun() {
    return noun;
  }

  /** The class that a plug-in's own class extends; also the class of one that has no keys. */
  public EClass baseClass() {
    return switch (this) {
      case PROCESS -> OtolithPackage.Literals.PROCESS_MODEL;
      case OBSERVATION -> OtolithPackage.Literals.OBSERVATION_MODEL;
      case SAMPLER -> OtolithPackage.Literals.SAMPLER;
    };
  }

  /** The section that a class belongs to, if any. */
  public static Optional<Section> of(EClass type) {
    return Arrays.stream(values()).filter(each -> each.baseClass().isSuperTypeOf(type)).findFirst();
  }
}
