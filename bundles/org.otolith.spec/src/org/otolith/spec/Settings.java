package org.otolith.spec;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.Location;
import org.otolith.spec.internal.mapping.Key;
import org.otolith.spec.internal.mapping.SourcePositions;

/**
 * The values of one part of a specification, by their YAML keys.
 *
 * <p>The reader has already checked each value against its Ecore declaration. A key that is left
 * out has its declared default. Asking for a key that is not declared, for the wrong kind of value,
 * or by a non-optional method for one that may be absent, is a programming error and throws {@link
 * IllegalArgumentException}.
 */
public final class Settings {
  private final EObject object;
  private final @Nullable Settings fallback;

  Settings(EObject object, @Nullable Settings fallback) {
    this.object = object;
    this.fallback = fallback;
  }

  /** Settings in which no key is given. */
  public static Settings defaults(EClass type) {
    return new Settings(EcoreUtil.create(type), null);
  }

  /** These settings, with every key that they leave out taken from others of the same class. */
  public Settings orElse(Settings others) {
    Settings next = fallback;
    return new Settings(object, next == null ? others : next.orElse(others));
  }

  /** The Ecore class that declares the keys. */
  public EClass eClass() {
    return object.eClass();
  }

  /** The id of the plug-in that this part names; empty text if it is left to the default. */
  public String type() {
    return optionalText("type").orElse("");
  }

  /** Whether there is such a key, given or not. */
  public boolean declares(String key) {
    return Key.find(eClass(), key).isPresent();
  }

  /** Whether the specification gives the key. */
  public boolean isSet(String key) {
    return SourcePositions.of(holder(key)).has(key);
  }

  /** Where this part begins. */
  public Location location() {
    return SourcePositions.of(object).location();
  }

  /** Where the key stands, or else where this part begins. */
  public Location location(String key) {
    return SourcePositions.of(holder(key)).location(key);
  }

  /** Text, or the word of a choice. */
  public String text(String key) {
    return optionalText(key).orElseThrow(() -> absent(key));
  }

  /** Text, or the word of a choice, if given or defaulted. */
  public Optional<String> optionalText(String key) {
    return value(key, Object.class).map(Key::text);
  }

  /** A number. */
  public double number(String key) {
    return optionalNumber(key).orElseThrow(() -> absent(key));
  }

  /** A number, if given or defaulted. */
  public OptionalDouble optionalNumber(String key) {
    return value(key, Number.class).stream().mapToDouble(Number::doubleValue).findFirst();
  }

  /** A whole number. */
  public int integer(String key) {
    return optionalInteger(key).orElseThrow(() -> absent(key));
  }

  /** A whole number, if given or defaulted. */
  public OptionalInt optionalInteger(String key) {
    return value(key, Integer.class).stream().mapToInt(Integer::intValue).findFirst();
  }

  /** A whole number declared as {@code ELong}, if given or defaulted. */
  public OptionalLong optionalLong(String key) {
    return value(key, Long.class).stream().mapToLong(Long::longValue).findFirst();
  }

  /** Yes or no; no where the key has no default and is left out. */
  public boolean flag(String key) {
    return value(key, Boolean.class).orElse(false);
  }

  /** A key of type {@code Range}. */
  public Range range(String key) {
    return optionalRange(key).orElseThrow(() -> absent(key));
  }

  /** A key of type {@code Range}, if given or defaulted. */
  public Optional<Range> optionalRange(String key) {
    return value(key, String.class).flatMap(Range::parse);
  }

  /** A list of texts or choices; empty if left out. */
  public List<String> texts(String key) {
    return values(key, Object.class).stream().map(Key::text).toList();
  }

  /** A list of numbers; empty if left out. */
  public List<Double> numbers(String key) {
    return values(key, Number.class).stream().map(Number::doubleValue).toList();
  }

  /** A nested part. If it is left out, one that holds only defaults. */
  public Settings child(String key) {
    return optionalChild(key).orElseGet(() -> emptyChild(key));
  }

  /** A nested part, if given. */
  public Optional<Settings> optionalChild(String key) {
    return value(key, EObject.class).map(child -> new Settings(child, null));
  }

  /** The items of a list, or the lines of a map, each with a {@code key} and a {@code value}. */
  public List<Settings> children(String key) {
    return values(key, EObject.class).stream().map(child -> new Settings(child, null)).toList();
  }

  /** A map of texts, in the order written. */
  public Map<String, String> map(String key) {
    Map<String, String> map = new LinkedHashMap<>();
    children(key).forEach(entry -> map.put(entry.text("key"), entry.text("value")));
    return Collections.unmodifiableMap(map);
  }

  /** The number that a map of {@code AgeEntry} gives for an age, if any. */
  public OptionalDouble atAge(String key, int age) {
    return children(key).stream()
        .filter(entry -> entry.range("key").contains(age))
        .mapToDouble(entry -> entry.number("value"))
        .findFirst();
  }

  private Settings emptyChild(String key) {
    if (object.eGet(declared(key).feature()) instanceof EObject supplied) {
      return new Settings(supplied, null);
    }
    EObject child = EcoreUtil.create(declared(key).partClass());
    SourcePositions.attach(child, location());
    return new Settings(child, null);
  }

  private EObject holder(String key) {
    declared(key);
    Settings next = fallback;
    return next != null && !SourcePositions.of(object).has(key) && next.isSet(key)
        ? next.holder(key)
        : object;
  }

  private <T> Optional<T> value(String key, Class<T> type) {
    if (declared(key).isMany()) {
      throw new IllegalArgumentException("`" + key + "` is a list");
    }
    return values(key, type).stream().findFirst();
  }

  private <T> List<T> values(String key, Class<T> type) {
    Key declared = declared(key);
    if (!isSet(key) && declared.defaultText().isEmpty()) {
      return List.of();
    }
    Object value = holder(key).eGet(declared.feature());
    List<T> values = new ArrayList<>();
    for (Object each : value instanceof List<?> list ? list : Collections.singleton(value)) {
      if (type.isInstance(each)) {
        values.add(requireNonNull(type.cast(each)));
      } else if (each != null) {
        throw new IllegalArgumentException("`" + key + "` holds no " + type.getSimpleName());
      }
    }
    return values;
  }

  private Key declared(String key) {
    return Key.find(eClass(), key)
        .orElseThrow(
            () -> new IllegalArgumentException(eClass().getName() + " has no key `" + key + "`"));
  }

  private IllegalArgumentException absent(String key) {
    return new IllegalArgumentException(
        "`" + key + "` of " + eClass().getName() + " is not given and has no default");
  }
}
