package org.otolith.diagnostics.internal.shared;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Groups variables by the part of their name before the bracket. */
public final class VariableGroups {

  private VariableGroups() {}

  /** Such as {@code alpha} for {@code alpha[Høvåg]}. */
  public static String of(String variable) {
    int bracket = variable.indexOf('[');
    return bracket < 0 ? variable : variable.substring(0, bracket);
  }

  /**
   * Up to so many names: first those wanted, then one of each family in turn, so that a hundred
   * stations do not crowd out a lone variance.
   */
  public static Set<String> choose(Collection<String> wanted, List<String> names, int most) {
    Set<String> chosen = new HashSet<>(wanted);
    Map<String, List<String>> families = new LinkedHashMap<>();
    for (String name : names) {
      families.computeIfAbsent(of(name), family -> new ArrayList<>()).add(name);
    }
    for (int turn = 0; turn < Math.min(most, names.size()); turn++) {
      for (List<String> family : families.values()) {
        if (turn < family.size() && chosen.size() < most) {
          chosen.add(family.get(turn));
        }
      }
    }
    return chosen;
  }
}
