package org.otolith.core.internal.model.tables;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.TextFiles;
import org.otolith.core.internal.model.Messages;
import org.otolith.core.internal.model.UsedPlugins;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.spec.Settings;
import org.otolith.spec.SpecificationFile;
import org.otolith.spec.SpecificationReader;

/** Completes a specification's {@code species} from the file or installed species that it names. */
public final class SpeciesFile {
  private SpeciesFile() {}

  public static Settings complete(Settings inline, UsedPlugins plugins, ModelFiles files) {
    Optional<String> from = inline.optionalText("from");
    if (from.isEmpty()) {
      return inline;
    }
    SpecificationReader reader = new SpecificationReader(plugins.installed().types());
    Optional<Contribution> installed = plugins.installed().find(ExtensionPoint.SPECIES, from.get());
    SpecificationFile file;
    if (installed.isPresent()) {
      plugins.add(installed.get());
      file = reader.parseSpecies(from.get(), text(installed.get()));
    } else if (from.get().contains(".")) {
      file = reader.readSpecies(files.file(from.get(), false, inline.location()));
    } else {
      List<String> ids =
          plugins.installed().all(ExtensionPoint.SPECIES).stream().map(Contribution::id).toList();
      throw new InputException(
          inline.location(),
          Names.quote(from.get())
              + " is neither a species file nor an installed species"
              + Messages.choices(from.get(), ids));
    }
    return inline.orElse(file.requireValid().settings());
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
}
