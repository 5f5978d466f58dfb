package org.otolith.studies;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Tone;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.model.Axis;
import org.otolith.core.model.BuildOptions;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.stats.Band;

/** Refits without the last years, and Mohn's rho: the mean relative error of a last year. */
final class Retrospective {
  /** The usual rule of thumb for long-lived stocks. */
  private static final double LEAST_RHO = -0.15;

  private static final double MOST_RHO = 0.2;
  private static final int LEAST_YEARS = 3;

  private final StudyFolder work;
  private final Subject subject;
  private final List<List<Object>> rhos = new ArrayList<>();
  private final List<List<Object>> rows = new ArrayList<>();
  private final List<String> patterned = new ArrayList<>();
  private final ResultTable.Builder table =
      ResultTable.titled("Mohn's rho", "Quantity", "Rho", "Mean difference", "Peels")
          .caption(
              "The mean, over the peels that converged, of (peel - full fit) / full fit in the peel's last year."
                  + " A quantity that is a logarithm has the rho of its exponential, and the mean difference of the logarithms."
                  + " Any other that is not positive has only the mean difference.");

  Retrospective(StudyFolder work, Subject subject) {
    this.work = work;
    this.subject = subject;
  }

  Finding run(int count) {
    Model model = subject.model();
    work.show(model);
    Axis years = StudyFolder.years(model, "a retrospective");
    StudyFolder.requireWithin("years", count, 1, years.size() - LEAST_YEARS);
    Map<String, BuildOptions> options = new LinkedHashMap<>();
    for (int peel = 1; peel <= count; peel++) {
      BuildOptions own = model.options().withLastYear(years.last() - peel);
      model.rebuild(own);
      options.put("to-" + (years.last() - peel), own);
    }
    Run full = work.fitted(subject);
    Map<String, FitRequest> requests = new LinkedHashMap<>();
    options.forEach(
        (name, own) ->
            requests.put(name, StudyFolder.derived(subject, Optional.of(full)).withOptions(own)));
    List<Run> peels = work.fit(requests);
    List<Run> finished = peels.stream().filter(run -> run.status().isFinished()).toList();
    OverlayFigures.mainResults(full.model()).forEach(quantity -> compare(quantity, full, finished));
    work.exhibits.add(0, table.build());
    work.csv("rho.csv", "quantity,series,rho,mean_difference,peels", rhos);
    work.csv("peels.csv", "last_year,quantity,series,year,centre,lower,upper,status", rows);
    work.reportUnconverged(peels, "They are drawn dashed, and left out of Mohn's rho.");
    return conclusion();
  }

  private Finding conclusion() {
    if (rhos.stream().allMatch(row -> row.get(2) instanceof Double rho && rho.isNaN())) {
      return Finding.note(
          "There is no Mohn's rho: it needs a positive quantity that the data determine, and a peel that converged.");
    }
    return patterned.isEmpty()
        ? Finding.pass(
            "There is no retrospective pattern: every Mohn's rho lies between -0.15 and 0.2.")
        : Finding.warning(
            "Mohn's rho lies outside -0.15 to 0.2 for "
                + String.join("; ", patterned.subList(0, Math.min(patterned.size(), 6)))
                + (patterned.size() > 6 ? " and others" : "")
                + ". Later data revise the last year's estimates, so treat the present ones with care.");
  }

  private void compare(Quantity quantity, Run full, List<Run> peels) {
    Map<String, SortedMap<Integer, Band>> reference = OverlayFigures.bands(full, quantity);
    List<Map<String, SortedMap<Integer, Band>>> others =
        peels.stream().map(peel -> OverlayFigures.bands(peel, quantity)).toList();
    Figure.Builder figure =
        OverlayFigures.figure(
                full.model(),
                quantity,
                RunFigures.bandWords(full) + " of the full fit. Each peel ends in a dot.")
            .y(OverlayFigures.scale(quantity, reference.values()));
    reference.forEach(
        (label, series) -> {
          record(full, quantity, label, series);
          List<Mark> marks = new ArrayList<>(OverlayFigures.ribbon(series));
          List<double[]> pairs = new ArrayList<>();
          for (int k = 0; k < peels.size(); k++) {
            SortedMap<Integer, Band> peeled = others.get(k).get(label);
            if (peeled == null) {
              continue;
            }
            record(peels.get(k), quantity, label, peeled);
            int last = peeled.lastKey();
            double end = Objects.requireNonNull(peeled.get(last)).centre();
            boolean converged = peels.get(k).status() == Status.CONVERGED;
            Mark line = OverlayFigures.line(peeled).named("Peels").tone(Tone.ALERT).thin();
            marks.add(converged ? line : line.dashed());
            marks.add(Mark.points(new double[] {last}, new double[] {end}).tone(Tone.ALERT));
            Band later = series.get(last);
            // A value that the data leave open has no interval, and its revisions mean nothing.
            if (converged
                && later != null
                && !Double.isNaN(later.lower())
                && last == lastYear(peels.get(k))) {
              pairs.add(new double[] {end, later.centre()});
            }
          }
          summarise(
              quantity, label, pairs, series.values().stream().allMatch(band -> band.centre() > 0));
          figure.panel(label, marks);
        });
    work.exhibits.add(figure.build());
  }

  private static int lastYear(Run run) {
    return run.model().fittedYears().orElseThrow().last();
  }

  private void record(Run run, Quantity quantity, String label, SortedMap<Integer, Band> series) {
    series.forEach(
        (year, band) ->
            rows.add(
                List.of(
                    lastYear(run),
                    quantity.name(),
                    label,
                    year,
                    band.centre(),
                    band.lower(),
                    band.upper(),
                    run.status().word())));
  }

  private void summarise(Quantity quantity, String label, List<double[]> pairs, boolean positive) {
    double difference =
        pairs.stream().mapToDouble(pair -> pair[0] - pair[1]).average().orElse(Double.NaN);
    // A ratio of logarithms would depend on the unit.
    boolean logged = quantity.isLogarithmic();
    double rho =
        pairs.stream()
            .filter(any -> logged || positive)
            .mapToDouble(pair -> logged ? Math.expm1(pair[0] - pair[1]) : pair[0] / pair[1] - 1)
            .average()
            .orElse(Double.NaN);
    String symbol = logged ? "exp(" + quantity.name() + ")" : quantity.name();
    String name = label.isEmpty() ? symbol : symbol + ", " + label;
    boolean outside = rho < LEAST_RHO || rho > MOST_RHO;
    if (outside) {
      patterned.add(name + " (" + Numbers.format(rho, 2) + ")");
    }
    table.row(name, rho, difference, pairs.size()).flagIf(outside);
    rhos.add(List.of(quantity.name(), label, rho, difference, pairs.size()));
  }
}
