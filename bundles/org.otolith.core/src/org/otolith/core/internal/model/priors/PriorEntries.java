package org.otolith.core.internal.model.priors;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.internal.model.Labels;
import org.otolith.core.internal.model.Messages;
import org.otolith.core.internal.model.PriorParser;
import org.otolith.core.internal.model.Quantities;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Prior;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Variable;
import org.otolith.language.Mistake;
import org.otolith.spec.Settings;

/** The specification's {@code priors}: finds the entry for each cell, and those that fit none. */
public final class PriorEntries {
  private static final Pattern KEY = Pattern.compile("\\s*([^\\[]*?)\\s*(?:\\[(.*)\\])?\\s*");
  private static final Pattern WRAPPED = Pattern.compile("(shared|fixed)\\s*(?:\\((.*)\\))?");

  private final BuildContext context;
  private final GraphDraft draft;
  private final Quantities quantities;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<Entry> used = new HashSet<>();
  private final Map<Entry, Prior> shared = new HashMap<>();
  private final Map<List<Object>, Long> counted = new HashMap<>();
  private final Set<String> resolving = new HashSet<>();

  private record Entry(String key, String name, String selector, String text, Location location) {}

  public PriorEntries(BuildContext context, GraphDraft draft, Quantities quantities) {
    this.context = context;
    this.draft = draft;
    this.quantities = quantities;
    for (Settings line : context.settings().children("priors")) {
      String key = Names.clean(line.text("key"));
      Matcher parts = KEY.matcher(key);
      boolean wellFormed = parts.matches();
      entries.add(
          new Entry(
              key,
              wellFormed ? parts.group(1) : key,
              wellFormed ? Objects.toString(parts.group(2), "").strip() : "",
              line.optionalText("value").orElse("").strip(),
              line.location()));
    }
  }

  /** What holds for a cell that has this distribution unless the specification says otherwise. */
  public Prior resolve(Parameter parameter, int[] at, Distribution byDefault, double[] support) {
    Function<String, Prior> fallback =
        name ->
            new Prior(
                name,
                draft.variable(name, parameter.role(), byDefault),
                PriorText.describe(byDefault),
                false);
    return resolve(parameter, at, fallback, support);
  }

  /** What holds for a cell that has this value unless the specification says otherwise. */
  public Prior resolve(Parameter parameter, int[] at, double byDefault, double[] support) {
    return resolve(parameter, at, name -> fixed(name, byDefault, false), support);
  }

  private static Prior fixed(String name, double value, boolean fromSpecification) {
    return new Prior(name, Expr.of(value), PriorText.fixed(value), fromSpecification);
  }

  private Prior resolve(
      Parameter parameter, int[] at, Function<String, Prior> fallback, double[] support) {
    Entry best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Entry entry : entries) {
      double breadth = breadth(entry, parameter, at);
      if (!Double.isNaN(breadth)) {
        used.add(entry);
        if (breadth <= least) {
          best = entry;
          least = breadth;
        }
      }
    }
    if (best == null) {
      return fallback.apply(parameter.name(at));
    }
    if (shared.containsKey(best)) {
      return Objects.requireNonNull(shared.get(best));
    }
    Matcher wrapped = WRAPPED.matcher(best.text);
    String word = wrapped.matches() ? wrapped.group(1) : "";
    String text = word.isEmpty() ? best.text : Objects.toString(wrapped.group(2), "").strip();
    boolean isShared = word.equals("shared");
    String name = isShared ? best.key : parameter.name(at);
    Prior prior;
    try {
      prior =
          isShared && text.isEmpty()
              ? fallback.apply(name)
              : parse(name, text, word.equals("fixed"), parameter.role(), support);
    } catch (Mistake mistake) {
      context
          .problems()
          .error(
              best.location, "the prior of " + Names.quote(best.key) + " " + mistake.getMessage());
      prior = fixed(name, 1, true);
    }
    if (isShared) {
      shared.put(best, prior);
    }
    return prior;
  }

  /** How many cells an entry covers, so that the narrowest wins; NaN if not this one. */
  private double breadth(Entry entry, Parameter parameter, int[] at) {
    String name = parameter.name();
    // A single value may carry its indices in its name, as b[2,3] does.
    boolean indexed = name.startsWith(entry.name + "[");
    if (!indexed && !name.equals(entry.name)) {
      return Double.NaN;
    }
    if (entry.selector.isEmpty()) {
      return Double.MAX_VALUE;
    }
    if (indexed) {
      return name.equals(entry.key.replace(" ", "")) ? 1 : Double.NaN;
    }
    String[] parts = at.length == 1 ? new String[] {entry.selector} : entry.selector.split(",", -1);
    if (parts.length != at.length) {
      return Double.NaN;
    }
    double cells = 1;
    for (int k = 0; k < at.length; k++) {
      Axis axis = parameter.axes().get(k);
      String part = parts[k].strip();
      Predicate<String> chosen =
          part.isEmpty() || part.equals("*") ? label -> true : Labels.namedBy(part);
      if (!chosen.test(axis.label(at[k]))) {
        return Double.NaN;
      }
      cells *=
          counted.computeIfAbsent(
              List.of(axis, part), key -> axis.labels().stream().filter(chosen).count());
    }
    return cells;
  }

  private Prior parse(
      String name, String text, boolean mustBeFixed, Variable.Role role, double[] support) {
    List<Variable> made = new ArrayList<>();
    Expr value =
        PriorParser.parse(
            text,
            (distribution, isWhole) -> {
              String own = isWhole ? name : name + "~" + (made.size() + 1);
              made.add(draft.variable(own, role, distribution));
              return made.get(made.size() - 1);
            },
            this::named);
    if (mustBeFixed && !value.isConstant()) {
      throw new Mistake("is not a number, which `fixed` needs");
    }
    PriorSupport.requireWithin(value, made, support);
    return value.isConstant()
        ? fixed(name, value.constant(), true)
        : new Prior(name, value, text, true);
  }

  /** A parameter that a prior names: one of the model's, or a new one with an entry of its own. */
  private Expr named(String name) {
    Optional<Quantity> known = quantities.find(name);
    if (known
        .filter(one -> one instanceof Parameter && one.axes().isEmpty() && one.has())
        .isPresent()) {
      return known.get().get();
    }
    if (known.isPresent() || !resolving.add(name)) {
      throw new Mistake(
          "names " + Names.quote(name) + ", which is not a single value defined before it");
    }
    if (entries.stream().noneMatch(entry -> entry.key.equals(name))) {
      resolving.remove(name);
      throw new Mistake(
          "names " + Names.quote(name) + ", which is unknown; give it a line under `priors`");
    }
    return quantities.declareParameter(name, "Hyperparameter", List.of()).fix(1);
  }

  /** Makes an error of each entry that fits no cell. */
  public void reportUnused() {
    List<Parameter> parameters = quantities.parameters();
    for (Entry entry : entries) {
      Optional<Parameter> named =
          parameters.stream().filter(p -> p.name().equals(entry.name)).findFirst();
      // A peel can remove the cell, or the whole survey, that an entry names.
      if (used.contains(entry) || context.isPeeled()) {
        continue;
      }
      List<String> names =
          named.isPresent()
              ? named.get().positions().stream().map(named.get()::name).toList()
              : parameters.stream().map(Parameter::name).toList();
      context
          .problems()
          .error(
              entry.location,
              "the model has no parameter "
                  + Names.quote(entry.key)
                  + Messages.choices(entry.key, names));
    }
  }
}
