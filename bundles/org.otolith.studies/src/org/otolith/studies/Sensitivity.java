package org.otolith.studies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Figures;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.model.Prior;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.stats.Band;
import org.otolith.core.stats.DrawSummary;

/** Refits with one key changed at a time, side by side with the model as it stands. */
final class Sensitivity {
  private static final String ORIGINAL = "as specified";
  private static final int MOST_ROWS = 25;
  private static final int MOST_PANELS = 12;

  private final StudyFolder work;
  private final Subject subject;
  private final Map<String, Run> runs = new LinkedHashMap<>();

  Sensitivity(StudyFolder work, Subject subject) {
    this.work = work;
    this.subject = subject;
  }

  Finding run(List<String> variations) {
    List<String> changes =
        variations.stream().flatMap(one -> assignments(one).stream()).distinct().toList();
    work.show(subject.model());
    changes.forEach(change -> subject.request().withOverride(change).model());
    Run original = work.fitted(subject);
    Map<String, FitRequest> requests = new LinkedHashMap<>();
    for (String change : changes) {
      requests.put(
          "variant-" + (requests.size() + 1),
          StudyFolder.derived(subject, Optional.of(original)).withOverride(change));
    }
    List<Run> variants = work.fit(requests);
    runs.put(ORIGINAL, original);
    for (int i = 0; i < changes.size(); i++) {
      Run run = variants.get(i);
      if (run.status().isFinished()) {
        runs.put(
            label(changes.get(i), changes)
                + (run.status() == Status.CONVERGED ? "" : " (not converged)"),
            run);
      }
    }
    writeAll(changes, variants, original);
    List<String> ranked =
        original.model().parameters().stream()
            .flatMap(parameter -> parameter.priors().stream().map(Prior::name))
            .filter(name -> original.band(name).isPresent())
            .toList();
    if (ranked.isEmpty()) {
      ranked = variables(original);
    }
    ranked =
        ranked.stream().sorted(Comparator.comparingDouble(name -> -largestShift(name))).toList();
    exhibit(ranked.subList(0, Math.min(ranked.size(), MOST_ROWS)), original);
    work.reportUnconverged(variants, "They are marked, and do not count toward the largest shift.");
    return conclusion(ranked, variants);
  }

  /** Splits {@code KEY=A,B} at the commas that stand outside brackets and quotes. */
  static List<String> assignments(String variation) {
    int equals = variation.indexOf('=');
    if (equals < 1 || equals == variation.length() - 1) {
      throw new InputException(
          Names.quote(variation) + " varies nothing; write it like priors.m_adult=0.15,0.25");
    }
    List<String> assignments = new ArrayList<>();
    int depth = 0;
    int start = equals + 1;
    char quote = 0;
    for (int i = start; i <= variation.length(); i++) {
      char c = i < variation.length() ? variation.charAt(i) : ',';
      if (i == variation.length() || c == ',' && depth == 0 && quote == 0) {
        assignments.add(variation.substring(0, equals + 1) + variation.substring(start, i).strip());
        start = i + 1;
      } else if (quote != 0 || c == '"' || c == '\'') {
        quote = quote == 0 ? c : quote == c ? 0 : quote;
      } else {
        depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      }
    }
    return assignments;
  }

  /** A change under the last part of its key, where that tells it from the others. */
  private static String label(String change, List<String> all) {
    UnaryOperator<String> brief = text -> text.replaceFirst("^[^=\\[]*\\.", "");
    return all.stream().map(brief).distinct().count() == all.size() ? brief.apply(change) : change;
  }

  private static List<String> variables(Run run) {
    return List.copyOf(run.isEstimated() ? run.estimates().keySet() : run.summary().keySet());
  }

  /** How far a variant moves a variable, in the standard deviations or errors of the original. */
  private double shift(String name, Run variant) {
    Run original = Objects.requireNonNull(runs.get(ORIGINAL));
    DrawSummary drawn = original.summary().get(name);
    Estimate.Row estimated = original.estimates().get(name);
    double spread = drawn != null ? drawn.sd() : estimated != null ? estimated.se() : Double.NaN;
    return spread > 0 ? (centre(variant, name) - centre(original, name)) / spread : Double.NaN;
  }

  private static double centre(Run run, String name) {
    return run.band(name).map(Band::centre).orElse(Double.NaN);
  }

  private double largestShift(String name) {
    return runs.values().stream()
        .filter(run -> run.status() == Status.CONVERGED)
        .mapToDouble(run -> Math.abs(shift(name, run)))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private void writeAll(List<String> changes, List<Run> variants, Run original) {
    List<List<Object>> rows = new ArrayList<>();
    for (int i = -1; i < changes.size(); i++) {
      Run run = i < 0 ? original : variants.get(i);
      for (String name : run.status().isFinished() ? variables(run) : List.<String>of()) {
        Band band = run.band(name).orElseThrow();
        rows.add(
            List.of(
                i < 0 ? ORIGINAL : changes.get(i),
                name,
                band.centre(),
                band.lower(),
                band.upper(),
                shift(name, run),
                run.status().word()));
      }
    }
    work.csv("sensitivity.csv", "variant,variable,centre,lower,upper,shift,status", rows);
  }

  private void exhibit(List<String> names, Run original) {
    List<String> columns = new ArrayList<>(List.of("Parameter"));
    columns.addAll(runs.keySet());
    columns.add("Largest shift");
    ResultTable.Builder table =
        ResultTable.titled("Parameters side by side", columns)
            .caption(
                "Medians or estimates, those that move most first. A shift is in standard deviations of the model as specified.");
    Figure.Builder figure =
        Figure.titled("The parameters that move most")
            .caption(RunFigures.bandWords(original) + ".")
            .y(Scale.categories("", List.copyOf(runs.keySet())));
    Band none = new Band(Double.NaN, Double.NaN, Double.NaN);
    for (String name : names) {
      List<Object> cells = new ArrayList<>(List.of(name));
      runs.values().forEach(run -> cells.add(centre(run, name)));
      cells.add(largestShift(name));
      table.row(cells.toArray()).flagIf(largestShift(name) > 1);
      if (names.indexOf(name) < MOST_PANELS) {
        List<Band> bands = runs.values().stream().map(run -> run.band(name).orElse(none)).toList();
        figure
            .x(Scale.linear("Value").free())
            .panel(name, RunFigures.intervals(Figures.positions(bands.size()), bands).horizontal());
      }
    }
    work.exhibits.add(table.build());
    if (!figure.isEmpty()) {
      work.exhibits.add(figure.build());
    }
    OverlayFigures.mainResults(original.model())
        .forEach(quantity -> work.exhibits.add(overlay(quantity, original)));
  }

  private Figure overlay(Quantity quantity, Run original) {
    Map<String, List<Mark>> panels = new LinkedHashMap<>();
    Map<String, SortedMap<Integer, Band>> reference = OverlayFigures.bands(original, quantity);
    reference.forEach(
        (label, series) ->
            panels.put(
                label,
                new ArrayList<>(
                    OverlayFigures.ribbon(series).stream()
                        .map(mark -> mark.named(ORIGINAL))
                        .toList())));
    runs.forEach(
        (variant, run) -> {
          if (run != original) {
            OverlayFigures.bands(run, quantity)
                .forEach(
                    (label, series) ->
                        panels
                            .computeIfAbsent(label, key -> new ArrayList<>())
                            .add(OverlayFigures.line(series).named(variant)));
          }
        });
    Figure.Builder figure =
        OverlayFigures.figure(
                original.model(),
                quantity,
                RunFigures.bandWords(original)
                    + " of the model as specified, and the line of each variant.")
            .y(OverlayFigures.scale(quantity, reference.values()));
    panels.forEach(figure::panel);
    return figure.build();
  }

  private Finding conclusion(List<String> ranked, List<Run> variants) {
    if (ranked.isEmpty() || variants.stream().noneMatch(run -> run.status() == Status.CONVERGED)) {
      return Finding.failure("No variant converged, so there is nothing to compare.");
    }
    List<String> results =
        OverlayFigures.mainResults(variants.get(0).model()).stream()
            .flatMap(q -> q.positions().stream().map(q::name))
            .toList();
    String most =
        Stream.concat(ranked.stream().limit(1), results.stream())
            .max(Comparator.comparingDouble(this::largestShift))
            .orElseThrow();
    String shift = Numbers.format(largestShift(most), 2) + " standard deviations";
    return largestShift(most) > 1
        ? Finding.warning(
            "The results depend on what was varied: " + most + " moves by " + shift + ".")
        : Finding.pass(
            "No parameter or main result moves by more than its own uncertainty; "
                + most
                + " moves most, by "
                + shift
                + ".");
  }
}
