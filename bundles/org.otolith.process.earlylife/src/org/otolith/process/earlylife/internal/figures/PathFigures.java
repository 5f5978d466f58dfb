package org.otolith.process.earlylife.internal.figures;

import static org.otolith.process.earlylife.internal.tables.Measure.ABUNDANCE;
import static org.otolith.process.earlylife.internal.tables.Measure.SIZE;

import java.util.ArrayList;
import java.util.List;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.process.earlylife.internal.model.EarlyLife;
import org.otolith.process.earlylife.internal.model.EarlyLifeEquations;
import org.otolith.process.earlylife.internal.tables.Measure;

/** The effects of abundance and size from stage to stage, and the states that they link. */
public final class PathFigures implements Diagnostic {
  /** A kind of effect, and what it means when its interval lies below or above 0. */
  private record Effect(
      String symbol, Measure from, Measure to, String negative, String positive) {}

  private static final List<Effect> EFFECTS =
      List.of(
          new Effect("b", ABUNDANCE, ABUNDANCE, "more fish give fewer", "abundance carries over"),
          new Effect(
              "c", SIZE, ABUNDANCE, "larger fish survive worse", "larger fish survive better"),
          new Effect("B", ABUNDANCE, SIZE, "growth slows with density", "size rises with density"),
          new Effect("C", SIZE, SIZE, "size reverses", "size carries over"));

  private record Path(Effect effect, int from, int to, Band band) {
    boolean isClear() {
      return band.lower() * band.upper() > 0;
    }

    String meaning() {
      return !isClear() ? "" : band.centre() < 0 ? effect.negative() : effect.positive();
    }
  }

  @Override
  public boolean appliesTo(Run run) {
    return EarlyLife.ID.equals(run.model().process().id());
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Model model = run.model();
    Axis stages = model.quantity("log_N").axes().get(1);
    List<Path> paths = paths(run);
    List<Exhibit> exhibits = new ArrayList<>();
    if (!paths.isEmpty()) {
      exhibits.addAll(
          List.of(finding(paths, stages), diagram(run, stages, paths), table(run, stages, paths)));
    }
    List<Quantity> older = present(model, "d", "D");
    if (!older.isEmpty()) {
      exhibits.add(RunFigures.byAxis(run, "Effects of the previous year class", older).build());
    }
    exhibits.add(
        RunFigures.byAxis(run, "Noise by stage", present(model, "sigma_N", "sigma_S", "rho"))
            .build());
    present(model, "log_N", "log_S")
        .forEach(states -> exhibits.add(RunFigures.overTime(run, states).build()));
    return exhibits;
  }

  private static List<Quantity> present(Model model, String... names) {
    return List.of(names).stream()
        .map(model::quantity)
        .filter(quantity -> !quantity.positions().isEmpty())
        .toList();
  }

  private static Quantity states(Model model, Measure measure) {
    return model.quantity("log_" + measure.symbol);
  }

  /** The 95% intervals of the paper, whatever the run's summary has. */
  private static List<Path> paths(Run run) {
    List<Path> paths = new ArrayList<>();
    for (Effect effect : EFFECTS) {
      Quantity coefficient = run.model().quantity(effect.symbol());
      List<int[]> cells =
          coefficient.positions().stream().filter(at -> !coefficient.get(at).is(0)).toList();
      List<Band> bands =
          run.isEstimated() || cells.isEmpty()
              ? RunFigures.bands(run, coefficient, cells)
              : List.of(run.evaluate(cells.stream().map(coefficient::get).toList(), 4000)).stream()
                  .map(draws -> Band.of(draws, 0.95))
                  .toList();
      for (int i = 0; i < cells.size(); i++) {
        int to = cells.get(i)[0];
        paths.add(
            new Path(
                effect,
                EarlyLifeEquations.previous(states(run.model(), effect.from()), to).orElseThrow(),
                to,
                bands.get(i)));
      }
    }
    return paths;
  }

  private static Finding finding(List<Path> paths, Axis stages) {
    List<String> clear =
        paths.stream()
            .filter(path -> path.isClear() && path.effect().from() != path.effect().to())
            .map(
                path ->
                    path.meaning()
                        + " from "
                        + stages.label(path.from())
                        + " to "
                        + stages.label(path.to()))
            .toList();
    return Finding.note(
        clear.isEmpty()
            ? "No effect of size on survival, or of abundance on growth, has a 95% interval that excludes 0."
            : "With 95% intervals that exclude 0: " + String.join("; ", clear) + ".");
  }

  private static Figure diagram(Run run, Axis stages, List<Path> paths) {
    List<Mark> marks = new ArrayList<>();
    for (Path path : paths) {
      String label =
          path.effect().symbol()
              + " = "
              + Numbers.format(Math.rint(100 * path.band().centre()) / 100 + 0.0).replace('-', '−');
      Mark arrow =
          Mark.arrow(
              path.from(),
              height(path.effect().from()),
              path.to(),
              height(path.effect().to()),
              path.isClear() ? 0.6 : 0,
              label);
      marks.add(
          path.isClear()
              ? arrow.tone(path.band().centre() < 0 ? Tone.ALERT : Tone.MODEL)
              : arrow.tone(Tone.MUTED).dashed());
    }
    for (Measure measure : Measure.values()) {
      Quantity states = states(run.model(), measure);
      stages.stream()
          .filter(j -> states.has(states.axes().get(0).first(), j))
          .forEach(
              j ->
                  marks.add(Mark.node(j, height(measure), measure.symbol + " " + stages.label(j))));
    }
    return Figure.titled("Paths between stages")
        .caption(
            "Effects between log abundance (N) and log size (S). Solid arrows have a 95% interval that excludes 0,"
                + " and dashed ones do not. Survival depends on density where b is below 1.")
        .x(Scale.hidden().range(-0.35, stages.last() + 0.35))
        .y(Scale.hidden().range(-0.15, 1.15))
        .aspect(0.36)
        .panel("", marks)
        .build();
  }

  private static double height(Measure measure) {
    return measure == ABUNDANCE ? 1 : 0;
  }

  private static ResultTable table(Run run, Axis stages, List<Path> paths) {
    ResultTable.Builder table =
        ResultTable.titled(
                "Effects between stages",
                "Coefficient",
                "Effect of",
                "On",
                run.isEstimated() ? "Estimate" : "Median",
                "2.5%",
                "97.5%",
                "Meaning")
            .caption("Marked rows link abundance with size, and have an interval that excludes 0.");
    for (Path path : paths) {
      Effect effect = path.effect();
      table
          .row(
              effect.symbol() + "[" + stages.label(path.to()) + "]",
              effect.from().column + " at " + stages.label(path.from()),
              effect.to().column + " at " + stages.label(path.to()),
              path.band().centre(),
              path.band().lower(),
              path.band().upper(),
              path.meaning())
          .flagIf(path.isClear() && effect.from() != effect.to());
    }
    return table.build();
  }
}
