package org.otolith.core.figure;

import java.util.ArrayList;
import java.util.List;

/**
 * A figure of one panel or many small ones. Size, ticks, colours and legend are chosen when it is
 * drawn.
 *
 * <pre>{@code
 * Figure.titled("Spawning stock biomass")
 *     .caption("Median and 90% interval.")
 *     .x(Scale.linear("Year"))
 *     .y(Scale.linear("SSB").unit("t").including(0))
 *     .panel("", Mark.band(years, lower, upper), Mark.line(years, median))
 *     .build();
 * }</pre>
 */
public final class Figure implements Exhibit {

  private final String title;
  private final String caption;
  private final List<Panel> panels;
  private final int columns;
  private final double aspect;
  private final double unitRatio;
  private final ColourScale colours;

  /**
   * How the values of cells, bubbles and coloured points become colours.
   *
   * @param label what the values are
   * @param min the value at the low end, or NaN to follow the marks
   * @param max the value at the high end, or NaN to follow the marks
   * @param diverging whether zero is neutral, with a hue on either side
   */
  public record ColourScale(String label, double min, double max, boolean diverging) {}

  private Figure(Builder builder) {
    title = builder.title;
    caption = builder.caption;
    panels = List.copyOf(builder.panels);
    columns = builder.columns;
    aspect = builder.aspect;
    unitRatio = builder.unitRatio;
    colours = builder.colours;
  }

  /** Starts a figure. */
  public static Builder titled(String title) {
    return new Builder(title);
  }

  /** The title, which also names saved files. */
  public String title() {
    return title;
  }

  /** What is shown and how to read it. */
  public String caption() {
    return caption;
  }

  /** The panels, in reading order. */
  public List<Panel> panels() {
    return panels;
  }

  /** The panels in a row, or 0 to suit their number and the width. */
  public int columns() {
    return columns;
  }

  /** A panel's height over its width, or NaN to suit its contents. */
  public double aspect() {
    return aspect;
  }

  /** The drawn length of one x unit over that of one y unit, or NaN where they are unrelated. */
  public double unitRatio() {
    return unitRatio;
  }

  /** How values become colours. */
  public ColourScale colours() {
    return colours;
  }

  /** Collects a figure's parts. Set the axes before adding the panels that use them. */
  public static final class Builder {
    private final String title;
    private final List<Panel> panels = new ArrayList<>();
    private String caption = "";
    private Scale x = Scale.linear("");
    private Scale y = Scale.linear("");
    private int columns;
    private double aspect = Double.NaN;
    private double unitRatio = Double.NaN;
    private ColourScale colours = new ColourScale("", Double.NaN, Double.NaN, false);

    private Builder(String title) {
      this.title = title;
    }

    /** Says what is shown and how to read it. */
    public Builder caption(String text) {
      caption = text;
      return this;
    }

    /** Sets the horizontal axis of the panels added from now on. */
    public Builder x(Scale scale) {
      x = scale;
      return this;
    }

    /** Sets the vertical axis of the panels added from now on. */
    public Builder y(Scale scale) {
      y = scale;
      return this;
    }

    /** Adds a panel; its title may be empty. */
    public Builder panel(String name, Mark... marks) {
      List<Mark> list = new ArrayList<>();
      for (Mark mark : marks) {
        list.add(mark);
      }
      return panel(name, list);
    }

    /** Adds a panel; its title may be empty. */
    public Builder panel(String name, List<Mark> marks) {
      panels.add(new Panel(name, x, y, marks));
      return this;
    }

    /** Fixes the number of panels in a row. */
    public Builder columns(int count) {
      columns = count;
      return this;
    }

    /** Fixes each panel's height over its width. */
    public Builder aspect(double heightOverWidth) {
      aspect = heightOverWidth;
      return this;
    }

    /** Makes a map of longitude and latitude, with true shapes around the given latitude. */
    public Builder map(double latitude) {
      unitRatio = Math.max(0.05, Math.cos(Math.toRadians(latitude)));
      return x(Scale.linear("Longitude").unit("°E")).y(Scale.linear("Latitude").unit("°N"));
    }

    /** Colours values from dark to light, over their own range. */
    public Builder sequential(String label) {
      colours = new ColourScale(label, Double.NaN, Double.NaN, false);
      return this;
    }

    /** Colours values by sign and size up to a limit; NaN takes the largest among the marks. */
    public Builder diverging(String label, double limit) {
      colours = new ColourScale(label, -limit, limit, true);
      return this;
    }

    /** Whether no panel has been added. */
    public boolean isEmpty() {
      return panels.isEmpty();
    }

    /** The finished figure. */
    public Figure build() {
      return new Figure(this);
    }
  }
}
