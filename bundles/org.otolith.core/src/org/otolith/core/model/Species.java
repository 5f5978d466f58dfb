package org.otolith.core.model;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.TextFiles;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.spec.Settings;
import org.otolith.spec.SpecificationFile;
import org.otolith.spec.SpecificationReader;

/** The life history that a specification's {@code species} gives. Any part of it may be absent. */
public final class Species {
  private final Settings settings;

  private Species(Settings settings) {
    this.settings = settings;
  }

  static Species of(Assembly assembly) {
    Settings inline = assembly.settings.child("species");
    Optional<String> from = inline.optionalText("from");
    if (from.isEmpty()) {
      return new Species(inline);
    }
    SpecificationReader reader = new SpecificationReader(assembly.plugins.types());
    Optional<Contribution> installed = assembly.plugins.find(ExtensionPoint.SPECIES, from.get());
    SpecificationFile file;
    if (installed.isPresent()) {
      assembly.contributions.add(installed.get());
      file = reader.parseSpecies(from.get(), text(installed.get()));
    } else if (from.get().contains(".")) {
      file = reader.readSpecies(assembly.inputs.file(from.get(), false, inline.location()));
    } else {
      List<String> ids =
          assembly.plugins.all(ExtensionPoint.SPECIES).stream().map(Contribution::id).toList();
      throw new InputException(
          inline.location(),
          Names.quote(from.get())
              + " is neither a species file nor an installed species"
              + Messages.choices(from.get(), ids));
    }
    return new Species(inline.orElse(file.requireValid().settings()));
  }

  private static String text(Contribution species) {
    String file = species.attribute("file").orElse("");
    try (InputStream in =
        species.resource(file).orElseThrow(() -> new IOException("no " + file)).openStream()) {
      return TextFiles.decode(in.readAllBytes());
    } catch (IOException e) {
      throw species.failure(e);
    }
  }

  /** Its name; empty if the specification gives none. */
  public String name() {
    return settings.optionalText("name").orElse("");
  }

  /** Its keys, such as {@code oldest-age}, {@code adult-mortality} and {@code mass-unit}. */
  public Settings settings() {
    return settings;
  }

  /**
   * Its {@code mass}, {@code maturity}, {@code mortality} or {@code typical} at an age, if given.
   */
  public OptionalDouble atAge(String trait, int age) {
    for (Settings entry : settings.children("ages")) {
      if (entry.integer("age") == age && entry.isSet(trait)) {
        return entry.optionalNumber(trait);
      }
    }
    return OptionalDouble.empty();
  }
}
