package org.otolith.report.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.report.scene.Palette;
import org.otolith.report.scene.Scene;
import org.otolith.report.scene.Shape;

/** Lays out a whole figure: legend, axes, marks and annotations, in that order. */
public final class FigureLayout {

  private static final double OVERHANG = 2;
  private static final double EMPTY_HEIGHT = 40;

  private FigureLayout() {}

  /** The scene of a figure that may be up to so many pixels wide. */
  public static Scene of(Figure figure, double width, Palette palette) {
    Colours colours = new Colours(figure, palette);
    List<Shape> behind = new ArrayList<>();
    List<Scene.Layer> layers = new ArrayList<>(List.of(new Scene.Layer(Optional.empty(), behind)));
    List<Scene.Spot> spots = new ArrayList<>();
    if (figure.panels().isEmpty()) {
      behind.add(
          new Shape.Text(8, 20, "Nothing to show", colours.tickFont(), Shape.Anchor.START, 0));
      return new Scene(width, EMPTY_HEIGHT, palette.background(), layers, spots);
    }
    PanelGrid grid = new PanelGrid(figure, width);
    Legend legend = new Legend(colours, behind, width);
    legend.draw(figure, MarkPainter.bubbleRadius(grid.plots(0).get(0)));
    List<PlotArea> plots = grid.plots(legend.height());
    new Axes(grid, colours, behind).draw(plots);
    List<Shape> inFront = new ArrayList<>();
    for (PlotArea plot : plots) {
      List<Shape> shapes = new ArrayList<>();
      for (Mark mark : plot.panel().marks()) {
        new MarkPainter(plot, mark, colours, shapes, spots).paint();
      }
      layers.add(new Scene.Layer(Optional.of(plot.box(OVERHANG, Shape.Paint.filled(0))), shapes));
      new Annotations(plot, colours, inFront).draw();
    }
    layers.add(new Scene.Layer(Optional.empty(), inFront));
    return new Scene(
        Math.ceil(Math.max(grid.width(), legend.width()) - 1e-6),
        Math.ceil(legend.height() + grid.height()),
        palette.background(),
        layers,
        spots);
  }
}
