package org.otolith.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.report.scene.Palette;
import org.otolith.report.scene.Scene;
import org.otolith.report.scene.Shape;
import org.w3c.dom.Document;

class RenderingTest {

  private static final String HOSTILE = "</template><script>x(\"&\")</script>\u0001";

  private static double[] of(double... values) {
    return values;
  }

  private static Document parse(String svg) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
  }

  private static <T> List<T> shapes(Scene scene, Class<T> kind) {
    return scene.layers().stream()
        .flatMap(layer -> layer.shapes().stream())
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  private static Scene scene(Scale y, Mark mark) {
    Figure figure = Figure.titled("t").x(Scale.linear("Year")).y(y).panel("", mark).build();
    return Rendering.scene(figure, 600, Palette.LIGHT);
  }

  private static Shape.Text label(Scene scene, String text) {
    return shapes(scene, Shape.Text.class).stream()
        .filter(shape -> shape.text().equals(text))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aPointLiesLevelWithItsTicks() {
    Scene scene = scene(Scale.log("N"), Mark.points(of(1990, 2000, 2010), of(1, 100, 10_000)));
    Scene.Spot spot = scene.spotAt(label(scene, "2000").x(), label(scene, "100").y()).orElseThrow();
    assertEquals(label(scene, "2000").x(), spot.x(), 1e-9);
    assertEquals(label(scene, "100").y(), spot.y(), 1e-9);
    assertEquals("Year: 2000\nN: 100", spot.text().get());
    assertTrue(label(scene, "10,000").y() < spot.y());
  }

  @Test
  void aGapBreaksALine() {
    Scene scene = scene(Scale.linear(""), Mark.line(of(1, 2, 3, 4, 5), of(1, 2, Double.NaN, 4, 5)));
    assertEquals(2, scene.layers().get(1).shapes().size());
  }

  @Test
  void everyKindOfFigureIsWellFormedAndKeepsItsTextInside() throws Exception {
    for (Figure figure : Gallery.figures()) {
      assertEquals("svg", parse(Rendering.svg(figure)).getDocumentElement().getTagName());
      for (double width : of(400, 880, 1600)) {
        Scene scene = Rendering.scene(figure, width, Palette.DARK);
        assertTrue(scene.width() <= width + 8, figure.title() + " at " + width);
        for (Shape.Text text : shapes(scene, Shape.Text.class)) {
          assertTrue(text.x() > 0 && text.x() < scene.width(), text.toString());
          assertTrue(text.y() > 0 && text.y() < scene.height(), text.toString());
        }
      }
    }
  }

  @Test
  void awkwardNumbersNeverGiveAnUndefinedPosition() {
    double[] awkward =
        of(0, 1, -1, 1e-300, 1e300, -1e300, 1 + 1e-15, 1e-8, Double.NaN, Double.POSITIVE_INFINITY);
    Random random = new Random(2);
    for (int trial = 0; trial < 500; trial++) {
      int n = random.nextInt(4);
      double[][] c = new double[4][];
      for (int i = 0; i < c.length; i++) {
        c[i] = random.ints(n, 0, awkward.length).mapToDouble(j -> awkward[j]).toArray();
      }
      Scale y = random.nextBoolean() ? Scale.log("y") : Scale.linear("y");
      for (Mark mark :
          List.of(
              Mark.band(c[0], c[1], c[2]),
              Mark.line(c[0], c[1]),
              Mark.bars(c[0], c[1]),
              Mark.bubbles(c[0], c[1], c[2]),
              Mark.intervals(c[0], c[1], c[2], c[3]))) {
        Scene scene = scene(y, mark);
        assertTrue(Double.isFinite(scene.width() + scene.height()));
        for (Shape.Line line : shapes(scene, Shape.Line.class)) {
          for (double position : line.points()) {
            assertTrue(Double.isFinite(position), "trial " + trial + ", " + mark.kind());
          }
        }
      }
    }
  }

  @Test
  void theUsersTextStaysText() throws Exception {
    Figure figure =
        Figure.titled(HOSTILE)
            .caption(HOSTILE)
            .x(Scale.categories(HOSTILE, List.of(HOSTILE)))
            .panel(HOSTILE, Mark.points(of(0), of(1)).named(HOSTILE).labelled(List.of("=1+1")))
            .build();
    ResultTable table = ResultTable.titled(HOSTILE, HOSTILE).row(HOSTILE).build();
    String html =
        new Page(HOSTILE, HOSTILE)
            .fact(HOSTILE, HOSTILE)
            .verdict(Finding.pass(HOSTILE), List.of(Finding.note(HOSTILE)))
            .section(HOSTILE)
            .paragraph(HOSTILE)
            .verbatim(HOSTILE)
            .list(List.of(HOSTILE))
            .add(List.of(figure, table))
            .html();
    assertEquals(2, html.split("<script", -1).length);
    assertEquals(3, html.split("</template>", -1).length);
    assertEquals(0, parse(Rendering.svg(figure)).getElementsByTagName("script").getLength());
    assertTrue(Rendering.csv(figure).endsWith(",'=1+1\n"));
    assertEquals("høvåg-2", Rendering.fileName("../Høvåg (2)"));
  }

  @Test
  void savedNumbersNameTheirCategories() {
    Mark mark = Mark.intervals(of(1), of(0.123456789), of(-1), of(1e-9)).horizontal().named("fit");
    Figure figure =
        Figure.titled("t").y(Scale.categories("", List.of("a", "b, c"))).panel("p", mark).build();
    assertEquals(
        "panel,series,mark,x,y,lower,upper,label\np,fit,intervals,\"b, c\",0.123457,-1,1e-9,\n",
        Rendering.csv(figure));
  }

  @Test
  void savedNumbersKeepSixDigitsAtAnySize() {
    Random random = new Random(3);
    double[] values =
        random
            .doubles(5000)
            .map(u -> (u - 0.5) * Math.pow(10, random.nextInt(240) / 6 - 20))
            .toArray();
    List<String> lines =
        Rendering.csv(Figure.titled("t").panel("", Mark.points(values, values)).build())
            .lines()
            .toList();
    for (int i = 0; i < values.length; i++) {
      double read = Double.parseDouble(lines.get(i + 1).split(",")[3]);
      assertEquals(values[i], read, 5e-6 * Math.abs(values[i]));
    }
  }

  @Test
  void cellsAreRoundedForReading() {
    assertEquals(
        List.of("1995", "1.004", "−0.0123", "12,346", "−512.3", "2.5×10⁻⁷", "–", "text"),
        List.of(1995, 1.0041, -0.01234, 12_345.6, -512.34, 2.5e-7, Double.NaN, "text").stream()
            .map(Rendering::cell)
            .toList());
  }

  @Test
  void aPngShowsTheMarks() throws Exception {
    Figure figure = Figure.titled("t").panel("", Mark.bars(of(0), of(1))).build();
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(Rendering.png(figure)));
    assertEquals(3 * Rendering.PAGE_WIDTH, image.getWidth());
    assertEquals(-1, image.getRGB(0, 0));
    assertFalse(image.getRGB(image.getWidth() / 2, image.getHeight() / 2) == -1);
  }

  @Test
  void columnsOfUnequalLengthAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> Mark.line(of(1, 2), of(1)));
    assertThrows(IllegalArgumentException.class, () -> ResultTable.titled("t", "a").row(1, 2));
  }
}
