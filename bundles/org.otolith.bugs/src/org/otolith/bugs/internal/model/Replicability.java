package org.otolith.bugs.internal.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.bugs.internal.compile.CompiledModel;
import org.otolith.bugs.internal.compile.Observed;
import org.otolith.bugs.internal.library.Library;
import org.otolith.bugs.internal.syntax.Program;
import org.otolith.bugs.internal.syntax.Statement;
import org.otolith.bugs.internal.syntax.Statement.Assignment;
import org.otolith.bugs.internal.syntax.Statement.Draw;
import org.otolith.bugs.internal.syntax.Statement.Loop;
import org.otolith.bugs.internal.syntax.Statement.Relation;
import org.otolith.bugs.internal.syntax.Term;
import org.otolith.bugs.internal.syntax.Term.Call;
import org.otolith.bugs.internal.syntax.Term.Reference;

/**
 * Finds why new data drawn value by value would not come from the model as written: the graph holds
 * an observed value as a constant wherever else it is used, and a trick's data are no data at all.
 */
final class Replicability {
  private Replicability() {}

  static Optional<Problem> obstacle(Program program, CompiledModel model) {
    Map<String, List<Observed>> sets = new LinkedHashMap<>();
    model
        .observed()
        .forEach(one -> sets.computeIfAbsent(one.array(), name -> new ArrayList<>()).add(one));
    for (List<Observed> set : sets.values()) {
      if (isTrick(set)) {
        return refusal(set.get(0).location(), set.get(0).array() + " is a zeros or ones trick");
      }
    }
    List<Relation> relations = relations(program.model()).toList();
    Set<String> tainted = new HashSet<>(sets.keySet());
    for (int known = 0; known < tainted.size(); ) {
      known = tainted.size();
      relations.stream()
          .filter(
              relation ->
                  relation instanceof Assignment assignment
                      && mentions(assignment.value(), tainted))
          .map(relation -> relation.target().name())
          .toList()
          .forEach(tainted::add);
    }
    for (Relation relation : relations) {
      if (relation instanceof Draw draw) {
        String name = draw.distribution().name();
        boolean joint = Library.isMultivariate(name) || Library.isObservableFunction(name);
        if (joint && sets.containsKey(draw.target().name())) {
          return refusal(draw.location(), draw.target().name() + " is observed through " + name);
        }
        if (mentions(draw.distribution(), tainted)) {
          return refusal(
              draw.location(), "the distribution of " + draw.target() + " uses observed values");
        }
      }
    }
    return Optional.empty();
  }

  /** Whether these are Poisson counts that are all 0, or single trials that all succeed. */
  private static boolean isTrick(List<Observed> set) {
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

  private static Optional<Problem> refusal(Location location, String why) {
    return Optional.of(
        Problem.error(location, "new data cannot be simulated from this model, because " + why));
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
