package org.otolith.ui.internal.widgets;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;

/** A sheet as wide as its window, which scrolls down. */
public class Scroller extends ScrolledComposite {
  private final Composite body;

  /** An empty sheet with a grid of columns. */
  public Scroller(Composite parent, int columns, int margin) {
    super(parent, SWT.V_SCROLL);
    body = Controls.sheet(this, columns, margin);
    Theme.paint(this, ThemeColour.TEXT, ThemeColour.PAPER);
    // GTK shows the scroll bar over the edge of contents that were laid out before it was needed.
    ((GridLayout) body.getLayout()).marginRight = 10;
    setContent(body);
    setExpandHorizontal(true);
    setExpandVertical(true);
    setShowFocusedControl(true);
    setScrollbarsMode(SWT.NONE);
    getVerticalBar().setIncrement(24);
    addListener(SWT.Resize, event -> reflow());
  }

  /** The parent of the contents. */
  public final Composite body() {
    return body;
  }

  /** Empties the sheet and goes back to its top. */
  public final void clear() {
    Controls.clear(body);
    setOrigin(0, 0);
  }

  /** Call after the contents have changed. */
  public final void reflow() {
    int width = getClientArea().width;
    if (width > 0) {
      setMinHeight(body.computeSize(width, SWT.DEFAULT, true).y);
      body.layout(true, true);
    }
  }
}
