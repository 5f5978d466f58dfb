package org.example.surplus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Figures;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.model.Axis;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.graph.Expr;

/** The stock's path through the four quadrants of biomass and harvest rate. */
public final class KobePlot implements Diagnostic {
  @Override
  public boolean appliesTo(Run run) {
    return run.model().process().id().equals("surplus-production");
  }

  @Override
  public List<Exhibit> compute(Run run) {
    List<Expr> biomass = relative(run, "B", "b_msy");
    List<Expr> harvest = relative(run, "F", "f_msy");
    double[] x = run.bands(biomass).stream().mapToDouble(Band::centre).toArray();
    double[] y = run.bands(harvest).stream().mapToDouble(Band::centre).toArray();
    Axis years = run.model().years().orElseThrow();
    int last = years.size() - 1;
    double[][] now = run.evaluate(List.of(biomass.get(last), harvest.get(last)), 300);

    List<Mark> marks = new ArrayList<>(Figures.kobeQuadrants());
    marks.add(
        Mark.points(now[0], now[1]).thin().tone(Tone.MUTED).named("Draws for " + years.last()));
    marks.add(Mark.line(x, y).tone(Tone.MODEL));
    marks.add(Mark.points(x, y).tone(Tone.MODEL).named("Medians").labelled(years.labels()));
    double above = Arrays.stream(y).max().orElse(1) / 20;
    marks.add(Mark.text(x[0], y[0] + above, years.label(years.first())));
    marks.add(Mark.text(x[last], y[last] + above, years.label(years.last())));
    return List.of(
        Figure.titled("Kobe plot")
            .caption("Left of 1 the stock is overfished; above 1 it is being overfished.")
            .x(Scale.linear("B / B at MSY").including(0))
            .y(Scale.linear("F / F at MSY").including(0))
            .panel("", marks)
            .aspect(0.75)
            .build());
  }

  private static List<Expr> relative(Run run, String quantity, String reference) {
    Expr atMsy = run.model().quantity(reference).get();
    return run.model().quantity(quantity).values().stream().map(each -> each.over(atMsy)).toList();
  }
}
