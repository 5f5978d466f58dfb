package org.otolith.spec.internal.mapping;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.otolith.spec.Range;

/** Turns the text of a value into what its Ecore attribute holds. */
final class ValueConverter {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,4})?");

  private ValueConverter() {}

  /** Converts the text, or else tells {@code complain} what is wrong with it. */
  static Optional<Object> convert(Key key, String label, String text, Consumer<String> complain) {
    String word = text.strip();
    Optional<?> value =
        switch (key.kind()) {
          case NUMBER, INTEGER -> number(key, word.replace('\u2212', '-'));
          case FLAG -> flag(word);
          case RANGE -> Range.parse(word).map(Range::toString);
          case CHOICE -> choice(key, word);
          default -> literal(key, word.isEmpty() ? text : word);
        };
    String fault = value.isEmpty() ? mismatch(key, word) : beyondLimits(key, value.get());
    if (!fault.isEmpty()) {
      complain.accept("`" + label + "` " + fault);
      return Optional.empty();
    }
    return Optional.of(value.get());
  }

  private static Optional<Object> number(Key key, String text) {
    if (text.length() > 100 || !NUMBER.matcher(text).matches()) {
      return Optional.empty();
    }
    if (key.kind() == Key.Kind.NUMBER) {
      return Double.isFinite(Double.parseDouble(text)) ? literal(key, text) : Optional.empty();
    }
    return literal(key, new java.math.BigDecimal(text).stripTrailingZeros().toPlainString());
  }

  private static Optional<Object> literal(Key key, String text) {
    try {
      return Optional.ofNullable(
          EcoreUtil.createFromString((EDataType) key.feature().getEType(), text));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static Optional<Boolean> flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> Optional.of(true);
      case "false", "no", "off" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  private static Optional<Object> choice(Key key, String text) {
    return ((EEnum) key.feature().getEType())
        .getELiterals().stream()
            .filter(literal -> Key.text(literal).equalsIgnoreCase(text))
            .findFirst()
            .map(EEnumLiteral::getInstance);
  }

  private static String mismatch(Key key, String text) {
    if (key.kind() == Key.Kind.CHOICE) {
      return "cannot be `" + text + "`" + Hints.among(text, key.choices().keySet());
    }
    boolean comma = key.kind() == Key.Kind.NUMBER && text.matches("-?\\d+,\\d+");
    return "must be "
        + key.kind().description()
        + ", not `"
        + text
        + "`"
        + (comma ? "; write decimals with a point" : "");
  }

  private static String beyondLimits(Key key, Object value) {
    if (!(value instanceof Number number)) {
      return "";
    }
    double given = number.doubleValue();
    return key.limit("minimum")
        .filter(limit -> given < Double.parseDouble(limit))
        .map(limit -> "must be at least " + limit)
        .or(
            () ->
                key.limit("maximum")
                    .filter(limit -> given > Double.parseDouble(limit))
                    .map(limit -> "must be at most " + limit))
        .orElse("");
  }
}
