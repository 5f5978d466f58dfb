package org.otolith.spec.internal.mapping;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.Enumerator;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EModelElement;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** An Ecore feature as the YAML shows it. The reader, the form and the manual all go by this. */
public record Key(EStructuralFeature feature) {
  private static final String ANNOTATION = "urn:otolith:yaml";

  /** What a key holds. */
  public enum Kind {
    TEXT("text"),
    NUMBER("a number"),
    INTEGER("a whole number"),
    FLAG("true or false"),
    CHOICE("a word"),
    RANGE("a range such as 0-3, 5 or 8+"),
    PART("keys and values"),
    MAP("a map of names to values");

    private final String description;

    Kind(String description) {
      this.description = description;
    }

    /** What messages call such a value. */
    public String description() {
      return description;
    }
  }

  /** The keys of a class, inherited ones first. */
  public static List<Key> of(EClass type) {
    return type.getEAllStructuralFeatures().stream().map(Key::new).toList();
  }

  /** The key of a class that has a name. */
  public static Optional<Key> find(EClass type, String name) {
    for (EStructuralFeature feature : type.getEAllStructuralFeatures()) {
      if (word(feature.getName()).equals(name)) {
        return Optional.of(new Key(feature));
      }
    }
    return Optional.empty();
  }

  /** The key that a lone value stands for, as a file name stands for a data source. */
  public static Optional<Key> shorthand(EClass type) {
    return Stream.concat(Stream.of(type), type.getEAllSuperTypes().stream())
        .flatMap(each -> annotation(each, "shorthand").stream())
        .findFirst()
        .flatMap(name -> find(type, word(name)));
  }

  /** The help text of a class, feature or literal; may be empty. */
  public static String documentation(EModelElement element) {
    String text = EcoreUtil.getDocumentation(element);
    return text == null ? "" : text.strip().replaceAll("\\s+", " ");
  }

  /** A value as the YAML spells it. */
  public static String text(Object value) {
    if (value instanceof Enumerator choice) {
      return choice.getLiteral().equals(choice.getName())
          ? word(choice.getName())
          : choice.getLiteral();
    }
    return value.toString();
  }

  /** The name in the YAML. */
  public String name() {
    return word(feature.getName());
  }

  /** What the key holds, or what each item does if it is a list. */
  public Kind kind() {
    EClassifier type = feature.getEType();
    if (type instanceof EClass part) {
      boolean entry =
          part.getEStructuralFeature("key") != null && part.getEStructuralFeature("value") != null;
      return entry && isMany() ? Kind.MAP : Kind.PART;
    }
    if (type instanceof EEnum) {
      return Kind.CHOICE;
    }
    return switch (String.valueOf(type.getInstanceClassName())) {
      case "double", "java.lang.Double", "float", "java.lang.Float" -> Kind.NUMBER;
      case "int", "java.lang.Integer", "long", "java.lang.Long" -> Kind.INTEGER;
      case "boolean", "java.lang.Boolean" -> Kind.FLAG;
      default -> "Range".equals(type.getName()) ? Kind.RANGE : Kind.TEXT;
    };
  }

  /** Whether it holds a list or a map. */
  public boolean isMany() {
    return feature.isMany();
  }

  /** Whether it holds a list. */
  public boolean isList() {
    return isMany() && kind() != Kind.MAP;
  }

  /** Whether it must be given. */
  public boolean isRequired() {
    return feature.isRequired() && defaultText().isEmpty();
  }

  /** The help text; may be empty. */
  public String help() {
    return documentation(feature);
  }

  /** The declared default. A choice without one has its first word, as in EMF. */
  public Optional<String> defaultText() {
    boolean implied = kind() == Kind.CHOICE && !isMany() && !feature.isRequired();
    if (feature.getDefaultValueLiteral() == null && (!implied || feature.isUnsettable())) {
      return Optional.empty();
    }
    return kind() == Kind.CHOICE
        ? Optional.ofNullable(feature.getDefaultValue()).map(Key::text)
        : Optional.ofNullable(feature.getDefaultValueLiteral());
  }

  /** The words of a choice or a flag, each with its help. */
  public Map<String, String> choices() {
    Map<String, String> choices = new LinkedHashMap<>();
    if (feature.getEType() instanceof EEnum type) {
      type.getELiterals().forEach(literal -> choices.put(text(literal), documentation(literal)));
    } else if (kind() == Kind.FLAG) {
      choices.put("true", "");
      choices.put("false", "");
    }
    return choices;
  }

  /** The declared class of a part, or of a map's entries. */
  public EClass partClass() {
    if (feature.getEType() instanceof EClass type) {
      return type;
    }
    throw new IllegalArgumentException("`" + name() + "` holds a value, not further keys");
  }

  /** The {@code key} or the {@code value} of a map's entries. */
  public Key entryKey(String name) {
    return find(partClass(), name).orElseThrow();
  }

  /** The declared {@code minimum} or {@code maximum} of a number. */
  Optional<String> limit(String name) {
    return annotation(feature, name);
  }

  private static Optional<String> annotation(EModelElement element, String name) {
    return Optional.ofNullable(EcoreUtil.getAnnotation(element, ANNOTATION, name));
  }

  private static String word(String camelCase) {
    StringBuilder word = new StringBuilder();
    for (int i = 0; i < camelCase.length(); i++) {
      char c = camelCase.charAt(i);
      if (i > 0 && Character.isUpperCase(c) && Character.isLowerCase(camelCase.charAt(i - 1))) {
        word.append('-').append(Character.toLowerCase(c));
      } else {
        word.append(c);
      }
    }
    return word.toString();
  }
}
