package org.otolith.bugs.internal.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.bugs.internal.compile.CompiledModel;
import org.otolith.bugs.internal.compile.ObservedNode;
import org.otolith.bugs.internal.library.Library;
import org.otolith.bugs.internal.syntax.ModelFile;
import org.otolith.bugs.internal.syntax.Statement;
import org.otolith.bugs.internal.syntax.Statement.Assignment;
import org.otolith.bugs.internal.syntax.Statement.Draw;
import org.otolith.bugs.internal.syntax.Statement.Loop;
import org.otolith.bugs.internal.syntax.Statement.Relation;
import org.otolith.core.model.ObservationSet;
import org.otolith.language.Term;
import org.otolith.language.Term.Call;
import org.otolith.language.Term.Reference;

/**
 * Marks the data that cannot be drawn anew value by value: the graph holds an observed value as a
 * constant wherever else it is used, and the data of a trick are no data at all.
 */
final class Replicability {
  private Replicability() {}

  static void mark(ModelFile program, CompiledModel model, Map<String, ObservationSet> sets) {
    Map<String, List<ObservedNode>> data = new LinkedHashMap<>();
    model
        .observed()
        .forEach(one -> data.computeIfAbsent(one.array(), name -> new ArrayList<>()).add(one));
    sets.forEach(
        (name, set) -> {
          if (isTrick(data.getOrDefault(name, List.of()))) {
            set.unchecked().unsimulable(name + " looks like a zeros or ones trick");
          }
        });
    List<Relation> relations = relations(program.model()).toList();
    Set<String> fromData = computedFrom(sets.keySet(), relations);
    for (Relation relation : relations) {
      if (relation instanceof Draw draw) {
        mark(draw, fromData, sets);
      }
    }
  }

  private static void mark(Draw draw, Set<String> fromData, Map<String, ObservationSet> sets) {
    String name = draw.target().name();
    Call distribution = draw.distribution();
    String line = " (line " + draw.location().line() + ")";
    if (Library.isObservableFunction(distribution.name())) {
      // The values that escaped censoring are no fair sample of their distribution either.
      sets.forEach(
          (other, set) -> {
            if (sets.containsKey(name)
                && (other.equals(name)
                    || mentions(distribution.arguments().get(0), Set.of(other)))) {
              set.unchecked()
                  .unsimulable(name + " is observed through " + distribution.name() + line);
            }
          });
    } else if (Library.isMultivariate(distribution.name()) && sets.containsKey(name)) {
      Objects.requireNonNull(sets.get(name)).unsimulable(name + " is multivariate" + line);
    } else if (mentions(distribution, fromData)) {
      sets.values().stream()
          .filter(set -> set.whyUnsimulable().isEmpty())
          .forEach(
              set ->
                  set.unsimulable("the distribution of " + name + " uses observed values" + line));
    }
  }

  /** These arrays, and all that are computed from them. */
  private static Set<String> computedFrom(Set<String> arrays, List<Relation> relations) {
    Set<String> found = new HashSet<>(arrays);
    boolean grown = true;
    while (grown) {
      grown = false;
      for (Relation relation : relations) {
        if (relation instanceof Assignment assignment && mentions(assignment.value(), found)) {
          grown |= found.add(relation.target().name());
        }
      }
    }
    return found;
  }

  /** Whether these are Poisson counts that are all 0, or single trials that all succeed. */
  private static boolean isTrick(List<ObservedNode> set) {
    return set.stream()
            .allMatch(
                one -> one.value() == 0 && "poisson".equals(one.distribution().family().name()))
        || set.stream()
            .allMatch(
                one ->
                    one.value() == 1
                        && "binomial".equals(one.distribution().family().name())
                        && one.distribution().upper().is(1));
  }

  private static Stream<Relation> relations(List<Statement> block) {
    return block.stream()
        .flatMap(
            statement ->
                statement instanceof Loop loop
                    ? relations(loop.body())
                    : Stream.of((Relation) statement));
  }

  private static boolean mentions(Term term, Set<String> names) {
    if (term instanceof Call call && List.of("length", "dim").contains(call.name())) {
      return false;
    }
    boolean found = term instanceof Reference reference && names.contains(reference.name());
    for (Term part : term.parts()) {
      found = found || mentions(part, names);
    }
    return found;
  }
}
