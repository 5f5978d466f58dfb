package org.otolith.process.juvenile.internal.figures;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Model;
import org.otolith.core.model.Parameter;
import org.otolith.core.run.Run;

/** The stations on a map, coloured by their catchability. */
public final class StationMap implements Diagnostic {
  @Override
  public boolean appliesTo(Run run) {
    return run.model().process().id().equals("juvenile-cohorts") && !located(run.model()).isEmpty();
  }

  @Override
  public int order() {
    return 1;
  }

  /** The catchabilities by station whose stations have positions. */
  private static List<Parameter> located(Model model) {
    Map<String, double[]> positions = model.positions("station");
    return model.parameters().stream()
        .filter(p -> p.name().startsWith("q_rel") || p.name().startsWith("log_q"))
        .filter(p -> p.axisIndex("station") == 0)
        .filter(p -> p.axes().get(0).labels().stream().anyMatch(positions::containsKey))
        .toList();
  }

  @Override
  public List<Exhibit> compute(Run run) {
    return located(run.model()).stream().<Exhibit>map(q -> map(run, q)).toList();
  }

  private static Figure map(Run run, Parameter q) {
    Map<String, double[]> positions = run.model().positions("station");
    Axis stations = q.axes().get(0);
    List<int[]> cells =
        q.positions().stream().filter(at -> positions.containsKey(stations.label(at[0]))).toList();
    List<String> names = cells.stream().map(at -> stations.label(at[0])).toList();
    double[] lat =
        names.stream()
            .mapToDouble(name -> Objects.requireNonNull(positions.get(name))[0])
            .toArray();
    double[] lon =
        names.stream()
            .mapToDouble(name -> Objects.requireNonNull(positions.get(name))[1])
            .toArray();
    boolean relative = q.name().startsWith("q_rel");
    double[] logs =
        RunFigures.bands(run, q, cells).stream()
            .mapToDouble(band -> relative ? Math.log(band.centre()) : band.centre())
            .toArray();
    Figure.Builder figure =
        Figure.titled(q.title())
            .caption(
                relative
                    ? "Posterior medians, each relative to the reference station of its own population."
                    : "Posterior medians.")
            .x(Scale.linear("Longitude").unit("°"))
            .y(Scale.linear("Latitude").unit("°"))
            .map(DoubleStream.of(lat).average().orElse(0));
    return (relative ? figure.diverging("ln " + q.name(), Double.NaN) : figure.sequential(q.name()))
        .panel("", Mark.points(lon, lat).colouredBy(logs).labelled(names))
        .build();
  }
}
