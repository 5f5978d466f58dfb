package org.otolith.report.internal.layout;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.figure.Scale;

/**
 * An axis whose ends are settled. On a logarithmic one they are powers of ten.
 *
 * @param whole whether ticks must fall on whole numbers
 */
record AxisScale(Scale scale, double from, double to, boolean whole) {

  private static final double[][] DECADE_DIVISIONS = {{1, 2, 5}, {1, 3}, {1}};
  private static final int MOST_TICKS = 50;

  /** A labelled place, as a fraction of the axis' length. */
  record Tick(double fraction, String label) {}

  static double transform(Scale scale, double value) {
    if (scale.kind() == Scale.Kind.ROOT) {
      return Math.copySign(Math.sqrt(Math.abs(value)), value);
    }
    if (scale.kind() != Scale.Kind.LOG || Double.isInfinite(value)) {
      return value;
    }
    return value > 0 ? Math.log10(value) : Double.NaN;
  }

  /** Where a value lies, from 0 to 1; NaN where it cannot be drawn. Far values are brought near. */
  double fraction(double value) {
    return Math.max(-20, Math.min(21, (transform(scale, value) - from) / (to - from)));
  }

  double valueAt(double fraction) {
    double position = from + fraction * (to - from);
    return switch (scale.kind()) {
      case LOG -> Math.pow(10, position);
      case ROOT -> position * Math.abs(position);
      default -> position;
    };
  }

  double span() {
    return to - from;
  }

  AxisScale widenedTo(double span) {
    double extra = (span - span()) / 2;
    return new AxisScale(scale, from - extra, to + extra, false);
  }

  boolean isCategorical() {
    return scale.kind() == Scale.Kind.CATEGORIES;
  }

  /** A value in the words of a tooltip. */
  String describe(double value) {
    int index = (int) Math.round(value);
    boolean named = isCategorical() && index >= 0 && index < scale.names().size();
    return named ? scale.names().get(index) : NumberLabels.readable(value, 4);
  }

  /** Round ticks, no more than about so many. */
  List<Tick> ticks(double most) {
    return switch (scale.kind()) {
      case HIDDEN -> List.of();
      case CATEGORIES -> categoryTicks(most);
      case LOG -> span() < (most > 5 ? 1 : 0.7) ? evenTicks(most) : decadeTicks(most);
      case ROOT -> rootTicks(most);
      case LINEAR -> evenTicks(most);
    };
  }

  static List<String> labels(List<Tick> ticks) {
    List<String> labels = new ArrayList<>();
    for (Tick tick : ticks) {
      labels.add(tick.label());
    }
    return labels;
  }

  private List<Tick> categoryTicks(double most) {
    List<Tick> ticks = new ArrayList<>();
    int step = (int) Math.max(1, Math.ceil(scale.names().size() / Math.max(1, most)));
    for (int i = 0; i < scale.names().size(); i += step) {
      ticks.add(new Tick(fraction(i), scale.names().get(i)));
    }
    return ticks;
  }

  private List<Tick> evenTicks(double most) {
    double low = valueAt(0);
    double high = valueAt(1);
    double step = roundStep((high - low) / Math.max(1.5, most));
    List<Tick> ticks = ticksEvery(whole ? Math.max(1, step) : step, low, high);
    if (ticks.size() < 2) {
      step = roundStep(step / 2.6);
      ticks = ticksEvery(whole ? Math.max(1, step) : step, low, high);
    }
    return ticks;
  }

  private List<Tick> ticksEvery(double step, double low, double high) {
    List<Tick> ticks = new ArrayList<>();
    double first = Math.ceil(low / step - 1e-9);
    double largest = Math.max(Math.abs(low), Math.abs(high));
    for (int i = 0; i < MOST_TICKS && first + i <= high / step + 1e-9; i++) {
      double value = (first + i) * step;
      ticks.add(new Tick(fraction(value), NumberLabels.tick(value, step, largest)));
    }
    return ticks;
  }

  /** Zero, then each round number that stands clear of the one above it, from the top down. */
  private List<Tick> rootTicks(double most) {
    List<Tick> ticks = new ArrayList<>();
    double gap = 0.8 / Math.max(2, most);
    double above = 1 + gap;
    double value = roundStep(valueAt(1));
    for (int i = 0; i < MOST_TICKS && fraction(value) >= gap; i++) {
      if (fraction(value) <= above - gap) {
        above = fraction(value);
        ticks.add(0, new Tick(above, NumberLabels.tick(value, value, valueAt(1))));
      }
      value = roundStep(value / 3);
    }
    ticks.add(0, new Tick(fraction(0), "0"));
    return ticks;
  }

  private static double roundStep(double least) {
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double ratio = least / power;
    return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
  }

  private List<Tick> decadeTicks(double most) {
    int choice = span() * 3 <= most + 1 || span() < 1.3 ? 0 : span() < 2.1 ? 1 : 2;
    List<Tick> ticks = decadeTicks(most, choice);
    return ticks.size() < 2 && choice > 0 ? decadeTicks(most, choice - 1) : ticks;
  }

  private List<Tick> decadeTicks(double most, int choice) {
    int stride = choice == 2 ? (int) Math.ceil(span() / Math.max(2, most + 1)) : 1;
    boolean powers = to >= 7 || from < -4;
    List<Tick> ticks = new ArrayList<>();
    for (int power = stride * (int) Math.floor(from / stride); power <= to; power += stride) {
      for (double multiple : DECADE_DIVISIONS[choice]) {
        double value = multiple * Math.pow(10, power);
        if (fraction(value) >= 0 && fraction(value) <= 1) {
          ticks.add(new Tick(fraction(value), NumberLabels.logTick(value, powers)));
        }
      }
    }
    return ticks;
  }
}
