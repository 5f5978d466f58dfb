package org.otolith.core.model;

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
import org.otolith.base.Numbers;
import org.otolith.core.internal.model.PriorParser;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;
import org.otolith.language.Mistake;
import org.otolith.spec.Settings;

/** The specification's {@code priors}: finds the entry for each cell, and those that fit none. */
final class PriorEntries {
  private static final Pattern KEY = Pattern.compile("\\s*([^\\[]*?)\\s*(?:\\[(.*)\\])?\\s*");
  private static final Pattern WRAPPED = Pattern.compile("(shared|fixed)\\s*(?:\\((.*)\\))?");
  private static final double[] TAILS = {1e-9, 0.5, 1 - 1e-9};

  private final Assembly assembly;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<Entry> used = new HashSet<>();
  private final Map<Entry, Prior> shared = new HashMap<>();
  private final Set<String> resolving = new HashSet<>();

  private record Entry(String key, String name, String selector, String text, Location location) {}

  PriorEntries(Assembly assembly, List<Settings> lines) {
    this.assembly = assembly;
    for (Settings line : lines) {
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

  Prior resolve(Parameter parameter, int[] at, Function<String, Prior> fallback, double[] support) {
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
      assembly.problems.error(
          best.location, "the prior of " + Names.quote(best.key) + " " + mistake.getMessage());
      prior = Prior.fixed(name, 1, true);
    }
    if (isShared) {
      shared.put(best, prior);
    }
    return prior;
  }

  /** How many cells an entry covers, so that the narrowest wins; NaN if not this one. */
  private static double breadth(Entry entry, Parameter parameter, int[] at) {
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
          part.isEmpty() || part.equals("*") ? label -> true : Selection.labels(part);
      if (!chosen.test(axis.label(at[k]))) {
        return Double.NaN;
      }
      cells *= axis.labels().stream().filter(chosen).count();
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
              made.add(assembly.variable(own, role, distribution));
              return made.get(made.size() - 1);
            },
            this::named);
    if (mustBeFixed && !value.isConstant()) {
      throw new Mistake("is not a number, which `fixed` needs");
    }
    requireWithin(value, made, support);
    return value.isConstant()
        ? Prior.fixed(name, value.constant(), true)
        : new Prior(name, value, text, true);
  }

  /** A parameter that a prior names: one of the model's, or a new one with an entry of its own. */
  private Expr named(String name) {
    Quantity known = assembly.quantities.get(name);
    if (known instanceof Parameter && known.axes().isEmpty() && known.has()) {
      return known.get();
    }
    if (known != null || !resolving.add(name)) {
      throw new Mistake(
          "names " + Names.quote(name) + ", which is not a single value defined before it");
    }
    if (entries.stream().noneMatch(entry -> entry.key.equals(name))) {
      resolving.remove(name);
      throw new Mistake(
          "names " + Names.quote(name) + ", which is unknown; give it a line under `priors`");
    }
    return assembly.parameter(name, "Hyperparameter", List.of()).fix(1);
  }

  private static void requireWithin(Expr value, List<Variable> made, double[] support) {
    List<Expr> reached = new ArrayList<>();
    if (value instanceof Variable variable) {
      reached.addAll(List.of(variable.distribution().lower(), variable.distribution().upper()));
    } else {
      for (double p : TAILS) {
        Substitution atQuantile = new Substitution();
        for (Variable part : made) {
          Distribution prior = part.distribution();
          if (prior.isConstant() && !prior.isFlat()) {
            atQuantile.put(part, Expr.of(prior.quantile(p, prior.constantInputs())));
          }
        }
        reached.add(atQuantile.apply(value));
      }
    }
    if (value.isConstant() && !Double.isFinite(value.constant())) {
      throw new Mistake("is not a finite number");
    }
    for (Expr end : reached) {
      if (end.isConstant() && !(end.constant() >= support[0] && end.constant() <= support[1])) {
        String lower = Double.isInfinite(support[0]) ? "" : Numbers.format(support[0]);
        String upper = Double.isInfinite(support[1]) ? "" : Numbers.format(support[1]);
        throw new Mistake(
            "reaches outside the values that the parameter can take ("
                + (lower.isEmpty()
                    ? "up to " + upper
                    : upper.isEmpty() ? lower + " or more" : lower + " to " + upper)
                + (value instanceof Variable
                    ? "); choose another, or truncate it by adding T(" + lower + ", " + upper + ")"
                    : "); choose another"));
      }
    }
  }

  void reportUnused(List<Parameter> parameters) {
    for (Entry entry : entries) {
      Optional<Parameter> named =
          parameters.stream().filter(p -> p.name().equals(entry.name)).findFirst();
      // A peel can remove the cell, or the whole survey, that an entry names.
      if (used.contains(entry) || assembly.options.lastYear() != null) {
        continue;
      }
      List<String> names =
          named.isPresent()
              ? named.get().positions().stream().map(named.get()::name).toList()
              : parameters.stream().map(Parameter::name).toList();
      assembly.problems.error(
          entry.location,
          "the model has no parameter "
              + Names.quote(entry.key)
              + Messages.choices(entry.key, names));
    }
  }
}
