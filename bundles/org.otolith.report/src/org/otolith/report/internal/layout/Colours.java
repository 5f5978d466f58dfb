package org.otolith.report.internal.layout;

import java.util.LinkedHashMap;
import java.util.Map;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Mark.Channel;
import org.otolith.core.figure.Panel;
import org.otolith.core.figure.Tone;
import org.otolith.report.scene.Palette;
import org.otolith.report.scene.Shape.Font;

/** The colours of one figure: Okabe and Ito's for series, viridis or blue to red for values. */
final class Colours {

  private static final int OPAQUE = 0xFF000000;
  private static final int[] SERIES_ON_LIGHT = {
    0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0x332288, 0x8C8C2E
  };
  private static final int[] SERIES_ON_DARK = {
    0x56B4E9, 0xE69F00, 0x2FC79B, 0xE39BC4, 0x8C9EFF, 0xFF8447, 0xF0E442, 0xC9CED3
  };
  private static final int[] VIRIDIS = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};
  private static final int[] BLUE_TO_RED = {0x2166AC, 0x7FB6D6, 0xF2F2F0, 0xF0A07C, 0xB2182B};

  private final Palette palette;
  private final boolean diverging;
  private final Map<String, Integer> series = new LinkedHashMap<>();
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  Colours(Figure figure, Palette palette) {
    this.palette = palette;
    diverging = figure.colours().diverging();
    for (Panel panel : figure.panels()) {
      for (Mark mark : panel.marks()) {
        take(mark);
      }
    }
    if (diverging) {
      greatest = largestValue();
      least = -greatest;
    }
    least = Double.isNaN(figure.colours().min()) ? least : figure.colours().min();
    greatest = Double.isNaN(figure.colours().max()) ? greatest : figure.colours().max();
  }

  private void take(Mark mark) {
    if (!mark.name().isEmpty() && mark.tone().isEmpty()) {
      series.putIfAbsent(mark.name(), series.size());
    }
    for (int row = 0; mark.kind() != Mark.Kind.ARROWS && row < mark.size(); row++) {
      double value = mark.get(Channel.VALUE, row);
      if (Double.isFinite(value)) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
  }

  double least() {
    return least;
  }

  double greatest() {
    return greatest;
  }

  double largestValue() {
    return Math.max(Math.abs(least), Math.abs(greatest));
  }

  int of(Mark mark) {
    if (mark.tone().isPresent()) {
      return of(mark.tone().get());
    }
    Integer index = series.get(mark.name());
    if (index != null) {
      int[] choices = palette == Palette.DARK ? SERIES_ON_DARK : SERIES_ON_LIGHT;
      int hue = OPAQUE | choices[index % choices.length];
      return blend(hue, ink(), index / choices.length % 3 * 0.3);
    }
    return switch (mark.kind()) {
      case POINTS, TEXT, ARROWS -> of(Tone.DATA);
      case RULE, DIAGONAL, REGION -> of(Tone.MUTED);
      default -> of(Tone.MODEL);
    };
  }

  int of(Tone tone) {
    return switch (tone) {
      case MODEL -> pick(0x0072B2, 0x56B4E9);
      case DATA -> pick(0x2B3138, 0xE4E7EA);
      case MUTED -> pick(0x8A939C, 0x8F99A3);
      case ALERT -> pick(0xD55E00, 0xFF8447);
      case GOOD -> pick(0x009E73, 0x2FC79B);
      case CAUTION -> pick(0xE6C200, 0xF0E442);
    };
  }

  int ofValue(double value) {
    return ramp(greatest > least ? (value - least) / (greatest - least) : 0.5);
  }

  int ramp(double fraction) {
    int[] stops = diverging ? BLUE_TO_RED : VIRIDIS;
    double position = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
    int stop = Math.min(stops.length - 2, (int) position);
    return blend(stops[stop], stops[stop + 1], position - stop);
  }

  int background() {
    return palette.background();
  }

  int ink() {
    return pick(0x1F262D, 0xE9ECEF);
  }

  int grid() {
    return pick(0xE9ECEF, 0x343A40);
  }

  int frame() {
    return pick(0xB4BBC2, 0x5C656E);
  }

  Font tickFont() {
    return new Font(PanelGrid.TICK_SIZE, false, pick(0x4F5963, 0xB7BEC5));
  }

  Font labelFont() {
    return new Font(PanelGrid.LABEL_SIZE, false, ink());
  }

  static int faded(int colour, double opacity) {
    return (int) Math.round(opacity * 255) << 24 | colour & 0xFFFFFF;
  }

  /** Black or white, whichever reads better on a colour. */
  static int textOn(int colour) {
    double light = 0.3 * (colour >> 16 & 255) + 0.59 * (colour >> 8 & 255) + 0.11 * (colour & 255);
    return light > 135 ? 0xFF15191D : 0xFFFFFFFF;
  }

  static int blend(int from, int to, double share) {
    int mixed = OPAQUE;
    for (int shift = 0; shift <= 16; shift += 8) {
      double level = (from >> shift & 255) * (1 - share) + (to >> shift & 255) * share;
      mixed |= (int) Math.round(level) << shift;
    }
    return mixed;
  }

  private int pick(int onLight, int onDark) {
    return OPAQUE | (palette == Palette.DARK ? onDark : onLight);
  }
}
