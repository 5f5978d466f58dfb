package org.otolith.report.scene;

/** The colours of a scene. Both sets can be told apart by colour-blind readers. */
public enum Palette {
  /** Dark on white, for pages and print. */
  LIGHT(0xFFFFFFFF),
  /** Light on dark grey. */
  DARK(0xFF23272B);

  private final int background;

  Palette(int background) {
    this.background = background;
  }

  /** The colour to paint behind a scene, as 0xAARRGGBB. */
  public int background() {
    return background;
  }
}
