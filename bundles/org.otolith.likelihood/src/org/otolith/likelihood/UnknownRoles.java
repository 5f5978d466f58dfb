package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.base.Suggestions;
import org.otolith.core.model.BuildOptions;
import org.otolith.core.model.Model;
import org.otolith.core.model.Prior;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Named;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.VariableNames;
import org.otolith.graph.internal.rewrite.ExprWalk;
import org.otolith.spec.Settings;

/** Settles which unknowns are integrated out, which are maximised, and which keep their priors. */
public final class UnknownRoles {
  private static final String INTEGRATE = "integrate";
  private static final String MAXIMISE = "maximise";
  private static final String KEEP_PRIORS = "keep-priors";
  private static final List<String> EVERY = List.of("all", "true", "yes");
  private static final List<String> NONE = List.of("none", "false", "no");

  private final Model model;
  private final Graph original;
  private final Settings settings;
  private final BitSet integrated = new BitSet();
  private final BitSet penalised;
  private final boolean changed;

  /**
   * Reads the sampler's keys.
   *
   * @throws InputException if they name what the model lacks
   */
  public UnknownRoles(Model model) {
    this.model = model;
    original = model.graph();
    settings = model.sampler();
    original.variables().stream()
        .filter(variable -> variable.role() == Variable.Role.STATE)
        .forEach(variable -> integrated.set(variable.index()));
    BitSet states = (BitSet) integrated.clone();
    integrated.or(RandomEffects.in(original));
    BitSet integrate = named(INTEGRATE);
    BitSet maximise = named(MAXIMISE);
    if (integrate.intersects(maximise)) {
      integrate.and(maximise);
      throw new InputException(
          settings.location(MAXIMISE),
          arrays(integrate) + " is under both `integrate` and `maximise`; remove it from one");
    }
    integrated.or(integrate);
    integrated.andNot(maximise);
    penalised = keptPriors();
    changed = !integrated.equals(states);
  }

  /** Whether a sampler has the keys that are read here. */
  static boolean areDeclaredBy(Settings sampler) {
    return Stream.of(INTEGRATE, MAXIMISE, KEEP_PRIORS).allMatch(sampler::declares);
  }

  private BitSet keptPriors() {
    List<String> words = settings.texts(KEEP_PRIORS);
    BitSet kept = new BitSet();
    if (words.size() == 1 && EVERY.contains(words.get(0))) {
      kept.set(0, original.size());
    } else if (words.size() != 1 || !NONE.contains(words.get(0))) {
      kept = named(KEEP_PRIORS);
    }
    kept.andNot(integrated);
    return kept;
  }

  private BitSet named(String key) {
    BitSet found = new BitSet();
    for (String name : settings.texts(key)) {
      List<Variable> matches =
          original.variables().stream().filter(v -> namesOf(v).anyMatch(name::equals)).toList();
      // A peel may have lost a cell that the whole model has.
      if (matches.isEmpty() && model.options().equals(BuildOptions.NONE)) {
        List<String> known =
            original.variables().stream().map(VariableNames::arrayOf).distinct().toList();
        throw new InputException(
            settings.location(key),
            "`"
                + key
                + "` names "
                + Names.quote(name)
                + ", which is no unknown of this model"
                + Suggestions.closest(name, known)
                    .map(near -> "; did you mean `" + near + "`?")
                    .orElse("; its unknowns are " + MaximumNotes.list(known)));
      }
      matches.forEach(variable -> found.set(variable.index()));
    }
    return found;
  }

  /**
   * A state's logarithm answers to the state's name, and a prior's inner draw to the parameter's.
   */
  private static Stream<String> namesOf(Variable variable) {
    return Stream.of(variable.name(), VariableNames.arrayOf(variable))
        .flatMap(
            name ->
                Stream.of(
                    name, name.replaceFirst("^log[_ ]", ""), name.replaceFirst("~\\d+$", "")));
  }

  /**
   * The model's graph with these roles, and with each prior that is kept as a factor. Its variables
   * have the same indices.
   */
  public Graph graph() {
    boolean plain =
        original.variables().stream()
            .allMatch(v -> integrated.get(v.index()) || v.distribution().isConstant());
    if (plain && !changed && penalised.isEmpty()) {
      return original;
    }
    GraphBuilder builder = new GraphBuilder();
    Substitution copies = new Substitution();
    for (Variable variable : original.variables()) {
      Distribution own = copies.apply(variable.distribution());
      Variable copy =
          integrated.get(variable.index())
              ? builder.state(variable.name(), own)
              : builder.parameter(
                  variable.name(),
                  own.isConstant()
                      ? own
                      : Distributions.flat().truncated(own.lower(), own.upper()));
      builder.start(copy, original.start(variable));
      copies.put(variable, copy);
    }
    original
        .observations()
        .forEach(one -> builder.observe(one.name(), one.value(), copies.apply(one.distribution())));
    original
        .factors()
        .forEach(factor -> builder.factor(factor.name(), copies.apply(factor.expr())));
    penalties().forEach(penalty -> builder.factor(penalty.name(), copies.apply(penalty.expr())));
    original.reported().forEach(value -> builder.report(value.name(), copies.apply(value.expr())));
    return builder.build().holdingOut(one -> original.observations().get(one.index()).heldOut());
  }

  /** The log densities of the priors that are kept. */
  List<Named> penalties() {
    return penalised.stream()
        .mapToObj(original.variables()::get)
        .filter(variable -> !variable.distribution().isFlat())
        .map(v -> new Named("the prior of " + v.name(), v.distribution().logDensity(v)))
        .toList();
  }

  /** Whether any unknown has another role than the model gave it. */
  public boolean isChanged() {
    return changed;
  }

  /** Says what is integrated out and what is maximised. */
  public Problem listing() {
    BitSet maximised = original.informed();
    maximised.andNot(integrated);
    return Problem.note(
        settings.location(),
        "integrated out: "
            + arrays(integrated)
            + ". Maximised: "
            + arrays(maximised)
            + ". The keys `integrate` and `maximise` under `sampler` change this");
  }

  /** Says which priors count. */
  public List<Problem> priorNotes() {
    List<Problem> notes = new ArrayList<>();
    if (!penalised.isEmpty()) {
      notes.add(
          Problem.note(
              settings.location(KEEP_PRIORS),
              "the priors of " + arrays(penalised) + " are kept as penalties"));
    }
    BitSet ignored = new BitSet();
    original.variables().stream()
        .filter(v -> !integrated.get(v.index()) && !penalised.get(v.index()) && hasShape(v))
        .forEach(v -> ignored.set(v.index()));
    BitSet written = writtenByUser();
    written.and(ignored);
    String remedy = "; to keep a prior as a penalty, list it under `keep-priors` in `sampler`";
    if (!written.isEmpty()) {
      notes.add(
          Problem.warning(
              model.specification().settings().location("priors"),
              "maximum likelihood ignores the prior that you gave for "
                  + arrays(written)
                  + ", apart from its bounds"
                  + remedy));
    } else if (!ignored.isEmpty()) {
      String whose = penalised.isEmpty() ? "the priors of parameters" : "the other priors";
      notes.add(
          Problem.note(
              settings.location(),
              "maximum likelihood ignores " + whose + ", apart from their bounds" + remedy));
    }
    return notes;
  }

  private static boolean hasShape(Variable variable) {
    Distribution prior = variable.distribution();
    return !prior.isFlat() && !"uniform".equals(prior.family().name());
  }

  /** A hyperparameter is left out, since it must have a prior to be declared at all. */
  private BitSet writtenByUser() {
    BitSet written =
        ExprWalk.variablesIn(
            model.parameters().stream()
                .flatMap(parameter -> parameter.priors().stream())
                .filter(prior -> prior.fromSpecification() && !prior.text().startsWith("shared"))
                .map(Prior::value)
                .toList());
    written.andNot(
        ExprWalk.variablesIn(
            original.variables().stream()
                .filter(v -> v.role() == Variable.Role.PARAMETER && integrated.get(v.index()))
                .flatMap(v -> v.distribution().inputs().stream())
                .toList()));
    return written;
  }

  /** Names some variables by their arrays, as in {@code x (100 values), mu}. */
  private String arrays(BitSet variables) {
    Map<String, List<Variable>> byArray = new LinkedHashMap<>();
    variables.stream()
        .mapToObj(original.variables()::get)
        .forEach(
            v ->
                byArray.computeIfAbsent(VariableNames.arrayOf(v), any -> new ArrayList<>()).add(v));
    List<String> parts = new ArrayList<>();
    byArray.forEach(
        (name, cells) ->
            parts.add(
                cells.size() == 1
                    ? cells.get(0).name()
                    : name + " (" + Numbers.count(cells.size(), "value") + ")"));
    return parts.isEmpty() ? "nothing" : String.join(", ", parts);
  }
}
