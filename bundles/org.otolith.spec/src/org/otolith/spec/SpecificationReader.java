package org.otolith.spec;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.emf.ecore.EClass;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.base.Severity;
import org.otolith.base.TextFiles;
import org.otolith.spec.internal.edit.Overrides;
import org.otolith.spec.internal.mapping.Hints;
import org.otolith.spec.internal.mapping.Mapper;
import org.otolith.spec.internal.mapping.Schema;
import org.otolith.spec.internal.mapping.SourceText;
import org.otolith.spec.internal.model.OtolithPackage;
import org.otolith.spec.internal.yaml.YamlException;
import org.otolith.spec.internal.yaml.YamlNode;
import org.otolith.spec.internal.yaml.YamlParser;

/**
 * Reads specifications and species files, finding all their mistakes at once.
 *
 * <p>An override is {@code path=value}, where the value is YAML and the path is dotted: {@code
 * sampler.seed=2}, {@code priors.m[0]=0.2}. An item of a list goes by its {@code name} or by its
 * place, counted from 1: {@code observations.survey.type=normal}, {@code covariates.2.link=log}.
 * The place after the last adds an item. An empty value removes the key.
 */
public final class SpecificationReader {
  private final Types types;

  /** A reader that accepts the given types. */
  public SpecificationReader(Types types) {
    this.types = types;
  }

  /**
   * Reads a file in any common encoding.
   *
   * @throws InputException if the file cannot be read at all; other mistakes are in the result
   */
  public SpecificationFile read(Path file, List<String> overrides) {
    return parse(file.toString(), load(file), overrides);
  }

  /** Reads a specification from text; {@code name} is what messages call it. */
  public SpecificationFile parse(String name, String text, List<String> overrides) {
    return parse(OtolithPackage.Literals.SPECIFICATION, name, text, overrides);
  }

  /**
   * Reads a species file.
   *
   * @throws InputException if the file cannot be read at all; other mistakes are in the result
   */
  public SpecificationFile readSpecies(Path file) {
    return parseSpecies(file.toString(), load(file));
  }

  /** Reads a species from text; {@code name} is what messages call it. */
  public SpecificationFile parseSpecies(String name, String text) {
    return parse(OtolithPackage.Literals.SPECIES, name, text, List.of());
  }

  private SpecificationFile parse(EClass type, String name, String text, List<String> overrides) {
    Schema schema = new Schema(type, types);
    SourceText source = new SourceText(name, text);
    List<Problem> problems = new ArrayList<>();
    Settings settings = Settings.defaults(type);
    try {
      Overrides.apply(overrides, schema, source, problems);
      YamlNode root = YamlParser.parse(source.text());
      settings = new Settings(new Mapper(schema, source, problems).root(root), null);
    } catch (YamlException e) {
      problems.add(new Problem(Severity.ERROR, source.locate(e.offset()), e.reason()));
    }
    problems.sort(Comparator.comparingInt(problem -> problem.location().line()));
    return new SpecificationFile(
        name, source.text(), settings, problems.stream().distinct().toList());
  }

  private static String load(Path file) {
    if (!Files.isRegularFile(file)) {
      throw refusal(
          file,
          Files.isDirectory(file)
              ? "this is a folder; name the .yaml file in it"
              : "there is no such file" + similarFile(file));
    }
    try {
      if (Files.size(file) > 2L * YamlParser.MAX_LENGTH) {
        throw refusal(file, YamlParser.TOO_LONG);
      }
      return TextFiles.decode(Files.readAllBytes(file));
    } catch (IOException e) {
      throw refusal(file, "the file cannot be read: " + e.getMessage());
    }
  }

  // Notepad adds .txt to a name, and Windows hides it.
  private static String similarFile(Path file) {
    String[] names = file.toAbsolutePath().resolveSibling(".").toFile().list();
    String name = String.valueOf(file.getFileName());
    List<String> siblings = names == null ? List.of() : List.of(names);
    return siblings.contains(name + ".txt")
        ? "; did you mean `" + name + ".txt`?"
        : Hints.closest(name, siblings);
  }

  private static InputException refusal(Path file, String reason) {
    return new InputException(
        List.of(new Problem(Severity.ERROR, new Location(file.toString(), 0, 0), reason)));
  }
}
