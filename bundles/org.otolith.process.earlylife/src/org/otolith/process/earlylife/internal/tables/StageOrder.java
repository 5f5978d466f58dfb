package org.otolith.process.earlylife.internal.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otolith.base.Release;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.data.Row;
import org.otolith.data.Table;

/** Puts the stages in order where the specification does not list them. */
final class StageOrder {
  /** Words for the stages of a fish's life, youngest first, in lower case and without spaces. */
  private static final List<String> LIFE =
      List.of(
          "eggs?|embryos?",
          "yolksac(larvae?|fry)?|alevins?",
          "larvae?|larval",
          "postlarvae?|postlarval",
          "fry",
          "parr|juveniles?",
          "smolts?",
          "recruits?",
          "adults?|spawners?");

  /** Fish of a numbered age come after the words up to this place, and before adults. */
  private static final int LAST_LARVAL = 3;

  private static final int ADULT = LIFE.size() - 1;
  private static final Pattern NUMBERED = Pattern.compile("(\\D*)(\\d+(?:\\.\\d+)?)(\\D*)");
  private static final Pattern AGE = Pattern.compile("age|(year|yr)s?(old)?|group|");

  /** A name's place in {@link #LIFE} or else its number, with the text about that number. */
  private record Stage(String name, int word, double number, String stem) {
    boolean isNumbered() {
      return !Double.isNaN(number);
    }
  }

  private StageOrder() {}

  /**
   * The stages, youngest first: by their names, or else by the rows, with a warning. Where neither
   * gives one order, the model gets an error.
   */
  static List<String> of(ModelBuilder model, Table table) {
    List<String> present = table.column("stage").distinct();
    if (model.rules().isBefore(Release.V1_1) || present.size() < 2) {
      return present;
    }
    Optional<List<String>> named = byNames(present);
    if (named.isPresent()) {
      return named.get();
    }
    String unclear = "the names of the stages do not say which is youngest, ";
    String remedy = "list them under `stages` in the process, youngest first";
    Optional<List<String>> listed = byRows(table, present);
    if (listed.isEmpty()) {
      model
          .problems()
          .error(
              table.location(),
              unclear
                  + "and nor does the order of the rows; "
                  + remedy
                  + ". They are "
                  + String.join(", ", present));
    } else {
      model
          .problems()
          .warning(
              table.location(),
              unclear
                  + "so they are taken in the order of the rows: "
                  + String.join(", ", listed.get())
                  + ". To be sure of it, "
                  + remedy);
    }
    return listed.orElse(present);
  }

  private static Optional<List<String>> byNames(List<String> names) {
    List<Stage> stages = names.stream().map(StageOrder::read).toList();
    List<String> stems =
        stages.stream().filter(Stage::isNumbered).map(Stage::stem).distinct().toList();
    List<Stage> words = stages.stream().filter(stage -> !stage.isNumbered()).toList();
    boolean ages = stems.stream().allMatch(stem -> AGE.matcher(stem).matches());
    boolean comparable =
        stems.size() <= 1
            && words.stream()
                .allMatch(
                    stage ->
                        stage.word() >= 0
                            && (stems.isEmpty()
                                || ages && (stage.word() <= LAST_LARVAL || stage.word() == ADULT)));
    Comparator<Stage> byAge =
        Comparator.comparingInt(Stage::word).thenComparingDouble(Stage::number);
    Set<Stage> sorted = new TreeSet<>(byAge);
    sorted.addAll(stages);
    return comparable && sorted.size() == stages.size()
        ? Optional.of(sorted.stream().map(Stage::name).toList())
        : Optional.empty();
  }

  private static Stage read(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[\\s_+-]", "");
    Matcher numbered = NUMBERED.matcher(plain);
    if (numbered.matches()) {
      return new Stage(
          name,
          LAST_LARVAL + 1,
          Double.parseDouble(numbered.group(2)),
          numbered.group(1) + numbered.group(3));
    }
    int word =
        IntStream.range(0, LIFE.size())
            .filter(k -> plain.matches(LIFE.get(k)))
            .findFirst()
            .orElse(-1);
    return new Stage(name, word, Double.NaN, "");
  }

  /** The one order in which every year class lists the stages that it has, if there is one. */
  private static Optional<List<String>> byRows(Table table, List<String> present) {
    Axis stages = Axis.of("stage", present);
    Map<Integer, Set<Integer>> byYearClass = new HashMap<>();
    for (Row row : table.rows()) {
      byYearClass
          .computeIfAbsent(row.integer("year_class"), year -> new LinkedHashSet<>())
          .add(stages.find(row.text("stage")).orElseThrow());
    }
    List<String> order = new ArrayList<>();
    while (order.size() < stages.size()) {
      Set<Integer> waiting = new HashSet<>();
      byYearClass.values().forEach(own -> own.stream().skip(1).forEach(waiting::add));
      List<Integer> next =
          byYearClass.values().stream()
              .flatMap(Set::stream)
              .distinct()
              .filter(stage -> !waiting.contains(stage))
              .toList();
      if (next.size() != 1) {
        return Optional.empty();
      }
      order.add(stages.label(next.get(0)));
      byYearClass.values().forEach(own -> own.remove(next.get(0)));
    }
    return Optional.of(order);
  }
}
