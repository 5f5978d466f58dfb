package org.otolith.process.earlylife.internal.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.core.model.ModelBuilder;
import org.otolith.data.Row;

/** The values that the key {@code exclude} leaves out. */
final class Exclusions {
  private record Condition(String column, String value) {}

  private record Rule(String text, List<Condition> conditions) {}

  private final ModelBuilder model;
  private final List<Rule> rules = new ArrayList<>();
  private final Map<String, Set<Location>> rowsByRule = new HashMap<>();

  Exclusions(ModelBuilder model) {
    this.model = model;
    for (String text : model.settings().texts("exclude")) {
      List<Condition> conditions = new ArrayList<>();
      for (String part : text.split(",", -1)) {
        String[] sides = part.split("=", -1);
        if (sides.length != 2) {
          throw new InputException(
              model.settings().location("exclude"),
              "cannot read "
                  + Names.quote(text)
                  + "; write it as \"year_class=1995, stage=age1\", with the quotes");
        }
        conditions.add(new Condition(sides[0].strip(), sides[1].strip()));
      }
      rules.add(new Rule(text, conditions));
    }
  }

  boolean covers(Row row, Measure measure) {
    List<Rule> matching =
        rules.stream()
            .filter(rule -> rule.conditions().stream().allMatch(one -> holds(one, row, measure)))
            .toList();
    for (Rule rule : matching) {
      rowsByRule.computeIfAbsent(rule.text(), absent -> new HashSet<>()).add(row.location());
      model.leaveOut(row, "excluded by " + Names.quote(rule.text()));
    }
    return !matching.isEmpty();
  }

  private static boolean holds(Condition condition, Row row, Measure measure) {
    String actual = "of".equals(condition.column()) ? measure.column : row.text(condition.column());
    return Names.same(actual, condition.value());
  }

  void reportUnused() {
    model.checkExclusions(text -> rowsByRule.getOrDefault(text, Set.of()).size());
    for (Rule rule : rules) {
      if (!rowsByRule.containsKey(rule.text()) && model.options().lastYear() == null) {
        model
            .problems()
            .warning(
                model.settings().location("exclude"),
                Names.quote(rule.text()) + " matches no value");
      }
    }
  }
}
