package org.otolith.spec;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.emf.ecore.EClass;
import org.otolith.spec.internal.mapping.Key;

/**
 * The installed types that a specification may name. Classes are asked for one at a time, so that
 * only those in use need be loaded.
 */
public interface Types {
  /** The ids that are installed for a section. */
  List<String> ids(Section section);

  /** The class that declares the keys of an id from {@link #ids}. */
  EClass eClass(Section section, String id);

  /** The id that holds where the specification gives no {@code type}. */
  default Optional<String> defaultId(Section section) {
    return Optional.empty();
  }

  /** A sentence or two about an id from {@link #ids}. */
  default String help(Section section, String id) {
    return Key.documentation(eClass(section, id));
  }

  /** A fixed set of types, by id. Each goes to the section whose base class it extends. */
  static Types of(Map<String, EClass> classes) {
    Map<String, EClass> sorted = new TreeMap<>(classes);
    return new Types() {
      @Override
      public List<String> ids(Section section) {
        return sorted.keySet().stream()
            .filter(id -> section.baseClass().isSuperTypeOf(eClass(section, id)))
            .toList();
      }

      @Override
      public EClass eClass(Section section, String id) {
        return requireNonNull(sorted.get(id), id);
      }
    };
  }
}
