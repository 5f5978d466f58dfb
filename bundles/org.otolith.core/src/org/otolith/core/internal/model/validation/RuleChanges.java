package org.otolith.core.internal.model.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Problem;
import org.otolith.base.Release;
import org.otolith.core.model.BuildOptions;
import org.otolith.core.model.Model;
import org.otolith.graph.Variable;

/**
 * Finds out whether a model of an older release's rules is still the one that its files mean. It
 * builds the model again under the current rules and compares, so no rule need announce itself.
 */
public final class RuleChanges {
  private static final int MOST_REASONS = 3;
  private static final String PRIOR = "the prior of ";

  private RuleChanges() {}

  /** What to tell the user; empty if the current rules give the same model. */
  public static Optional<String> of(Model model, BiFunction<BuildOptions, Release, Model> rebuild) {
    if (model.rules() == Release.CURRENT) {
      return Optional.empty();
    }
    // A study's choice of observations is by their indices, which the rules may have moved.
    BuildOptions options = model.options().withHeldOut(List.of()).withObservedValues(List.of());
    Model then = options.equals(model.options()) ? model : rebuild.apply(options, model.rules());
    Model now;
    try {
      now = rebuild.apply(options, Release.CURRENT);
    } catch (InputException refusal) {
      String why = reasons(refusal.problems().stream().filter(Problem::isError));
      return Optional.of(notice(model, "refuses its input" + why, "mend the input and fit"));
    }
    List<String> changed =
        changes(new GraphFingerprint(then.graph()), new GraphFingerprint(now.graph()));
    if (changed.isEmpty()) {
      return Optional.empty();
    }
    if (changed.size() == 1 && changed.get(0).startsWith(PRIOR)) {
      return Optional.of(
          "this run was begun with Otolith %s and keeps the default priors of that release. Otolith %s has changed %s, so a new fit may differ"
              .formatted(model.rules(), Release.CURRENT, changed.get(0)));
    }
    Set<Problem> known = Set.copyOf(then.problems());
    String why = reasons(now.problems().stream().filter(problem -> !known.contains(problem)));
    String how =
        "reads its input differently" + why + ", which changes " + String.join(" and ", changed);
    return Optional.of(notice(model, how, "fit"));
  }

  private static String notice(Model model, String how, String remedy) {
    return "this run was begun with Otolith %s and keeps the rules of that release, but Otolith %s %s. Its results may be wrong; %s the specification again"
        .formatted(model.rules(), Release.CURRENT, how, remedy);
  }

  private static String reasons(Stream<Problem> problems) {
    List<String> messages = problems.limit(MOST_REASONS).map(Problem::message).toList();
    return messages.isEmpty() ? "" : " (" + String.join(". ", messages) + ")";
  }

  private static List<String> changes(GraphFingerprint then, GraphFingerprint now) {
    List<String> changed = new ArrayList<>();
    firstChange(then.observations(), now.observations())
        .ifPresent(name -> changed.add("observations such as " + name));
    firstChange(then.variables(Variable.Role.PARAMETER), now.variables(Variable.Role.PARAMETER))
        .ifPresent(name -> changed.add(PRIOR + name));
    firstChange(then.variables(Variable.Role.STATE), now.variables(Variable.Role.STATE))
        .ifPresent(name -> changed.add("states such as " + name));
    if (changed.isEmpty()) {
      // To report one more result makes no old one wrong.
      Map<String, Long> old = then.results();
      Map<String, Long> current = now.results();
      current.keySet().retainAll(old.keySet());
      firstChange(old, current).ifPresent(name -> changed.add("results such as " + name));
    }
    return changed;
  }

  private static Optional<String> firstChange(Map<String, Long> then, Map<String, Long> now) {
    return Stream.concat(then.keySet().stream(), now.keySet().stream())
        .filter(name -> !Objects.equals(then.get(name), now.get(name)))
        .findFirst();
  }
}
