package org.otolith.tests.released;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What users may rely on, as facts about named parts, such as the methods of a type or the flags of
 * a command. A later version may offer more than a release did, but may not require more.
 *
 * <p>As text, each part is a line, and its facts are the indented lines below it.
 */
final class Contract {
  private static final String REQUIRES = "requires ";
  private static final Pattern BOUND = Pattern.compile(REQUIRES + "at (least|most) (\\S+)");
  private static final String INDENT = "  ";

  private final Map<String, Set<String>> parts = new TreeMap<>();

  static Contract parse(String text) {
    var contract = new Contract();
    String part = "";
    for (String line : text.lines().toList()) {
      if (line.startsWith(INDENT)) {
        contract.offer(part, line.substring(INDENT.length()));
      } else {
        part = line;
        contract.offer(part);
      }
    }
    return contract;
  }

  /** Records that a part exists, and things that it offers. */
  void offer(String part, String... facts) {
    parts.computeIfAbsent(part, name -> new TreeSet<>()).addAll(List.of(facts));
  }

  /** Records something that whoever uses a part must supply. */
  void require(String part, String what) {
    offer(part, REQUIRES + what);
  }

  boolean has(String part) {
    return parts.containsKey(part);
  }

  boolean has(String part, String fact) {
    return parts.getOrDefault(part, Set.of()).contains(fact);
  }

  /** One sentence for each way in which this contract fails the users of a released one. */
  List<String> breaksOf(Contract released) {
    List<String> breaks = new ArrayList<>();
    released.parts.forEach(
        (part, facts) -> {
          Set<String> now = parts.get(part);
          if (now == null) {
            breaks.add(part + " is gone");
            return;
          }
          facts.stream()
              .filter(fact -> !fact.startsWith(REQUIRES) && !now.contains(fact))
              .forEach(fact -> breaks.add(part + " has lost: " + fact));
          now.stream()
              .filter(fact -> fact.startsWith(REQUIRES))
              .filter(fact -> facts.stream().noneMatch(earlier -> implies(earlier, fact)))
              .forEach(fact -> breaks.add(part + " now " + fact));
        });
    return breaks;
  }

  /** Whether whoever met an earlier requirement meets this one, as when a bound is loosened. */
  private static boolean implies(String earlier, String requirement) {
    Matcher was = BOUND.matcher(earlier);
    Matcher is = BOUND.matcher(requirement);
    if (!was.matches() || !is.matches() || !was.group(1).equals(is.group(1))) {
      return earlier.equals(requirement);
    }
    double rise = Double.parseDouble(is.group(2)) - Double.parseDouble(was.group(2));
    return is.group(1).equals("least") ? rise <= 0 : rise >= 0;
  }

  String text() {
    StringBuilder text = new StringBuilder();
    parts.forEach(
        (part, facts) -> {
          text.append(part).append('\n');
          facts.forEach(fact -> text.append(INDENT).append(fact).append('\n'));
        });
    return text.toString();
  }
}
