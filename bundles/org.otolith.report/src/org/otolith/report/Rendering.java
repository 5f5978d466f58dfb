package org.otolith.report;

import java.io.IOException;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.ResultTable;
import org.otolith.report.internal.export.CsvText;
import org.otolith.report.internal.export.FileNames;
import org.otolith.report.internal.export.Png;
import org.otolith.report.internal.export.Svg;
import org.otolith.report.internal.layout.FigureLayout;
import org.otolith.report.internal.layout.NumberLabels;
import org.otolith.report.scene.Palette;
import org.otolith.report.scene.Scene;

/** Turns one figure or table into a scene to paint, or into the contents of a file. */
public final class Rendering {

  /** The width in pixels of figures in pages and saved files. */
  public static final double PAGE_WIDTH = 880;

  private Rendering() {}

  /** Lays a figure out at up to a width in pixels. Its height follows from its panels. */
  public static Scene scene(Figure figure, double width, Palette palette) {
    return FigureLayout.of(figure, width, palette);
  }

  /** A figure as an SVG document. */
  public static String svg(Figure figure) {
    StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    Svg.write(scene(figure, PAGE_WIDTH, Palette.LIGHT), figure.title(), "panel", out);
    return out.append('\n').toString();
  }

  /** A figure as a PNG image, fine enough to print. */
  public static byte[] png(Figure figure) throws IOException {
    return Png.of(scene(figure, PAGE_WIDTH, Palette.LIGHT));
  }

  /** A figure's numbers as CSV: a row for each point, with its panel, series and kind of mark. */
  public static String csv(Figure figure) {
    return CsvText.of(figure);
  }

  /** A table as CSV, with every digit. */
  public static String csv(ResultTable table) {
    return CsvText.of(table);
  }

  /** A table's cell as readers see it, with a number rounded. */
  public static String cell(Object cell) {
    return NumberLabels.cell(cell);
  }

  /** A title as a file name that is safe on any system, without an extension. */
  public static String fileName(String title) {
    return FileNames.ofFile(title);
  }
}
