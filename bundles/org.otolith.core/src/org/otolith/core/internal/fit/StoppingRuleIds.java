package org.otolith.core.internal.fit;

import java.util.stream.Stream;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;

/** The names under which runs record their stopping rules. */
public final class StoppingRuleIds {
  private StoppingRuleIds() {}

  /**
   * The id of the rule that has, or once had, a class of this name. Any other name is returned as
   * it is: an id, or the class of a rule that no plug-in declares.
   */
  public static String of(String name) {
    return Plugins.installed().all(ExtensionPoint.STOPPING_RULES).stream()
        .filter(rule -> classNames(rule).anyMatch(name::equals))
        .map(Contribution::id)
        .findFirst()
        .orElse(name);
  }

  private static Stream<String> classNames(Contribution rule) {
    return Stream.of("class", "formerClasses")
        .flatMap(attribute -> Stream.of(rule.attribute(attribute).orElse("").split(",")))
        .map(String::strip);
  }
}
