package org.otolith.ui.internal.widgets;

import org.eclipse.swt.graphics.Color;

/** The workbench's colours, each for the light and for the dark theme. */
public enum ThemeColour {
  PAPER(0xFFFFFF, 0x23272B),
  PANEL(0xF3F6F8, 0x2D3338),
  RULE(0xD9E0E5, 0x444C53),
  TEXT(0x1F2A30, 0xE2E6E9),
  MUTED(0x5F6D77, 0x9DA9B2),
  ACCENT(0x0F6C80, 0x62C3D6),
  SELECTION(0xD3EAF0, 0x28505B),
  VALUE(0x9A5300, 0xE8B066),
  ERROR(0xC0362A, 0xFF8A7E);

  private final int light;
  private final int dark;

  ThemeColour(int light, int dark) {
    this.light = light;
    this.dark = dark;
  }

  /** The colour in the current theme, as 0xAARRGGBB. */
  public int argb() {
    return 0xFF000000 | (Theme.isDark() ? dark : light);
  }

  /** The colour in the current theme. */
  public Color color() {
    return color(argb());
  }

  static Color color(int argb) {
    return new Color(argb >> 16 & 0xFF, argb >> 8 & 0xFF, argb & 0xFF);
  }
}
