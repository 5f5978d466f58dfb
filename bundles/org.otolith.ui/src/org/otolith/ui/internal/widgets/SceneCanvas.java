package org.otolith.ui.internal.widgets;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.otolith.report.scene.Scene;

/** Shows a scene with tooltips. Ctrl and the wheel zoom, dragging pans, a double click resets. */
public class SceneCanvas extends Canvas {
  private static final double ZOOM_STEP = 1.3;
  private static final double MAX_ZOOM = 16;
  private static final int LEAST_WIDTH = 200;

  /** Lays a scene out for the room that there is. */
  @FunctionalInterface
  public interface Drawing {
    /** The scene for a width and a height in pixels. */
    Scene at(int width, int height);
  }

  private @Nullable Drawing drawing;
  private String message = "";
  private Optional<Scene> scene = Optional.empty();
  private Point laidOutFor = new Point(0, 0);
  private boolean tall;
  private double zoom = 1;
  private double left;
  private double top;
  private Point grabbed = new Point(0, 0);

  /** An empty canvas. */
  public SceneCanvas(Composite parent) {
    super(parent, SWT.DOUBLE_BUFFERED);
    Theme.follow(this, this::recolour);
    addListener(SWT.Paint, event -> paint(event.gc));
    addListener(SWT.Resize, event -> resetZoom());
    addListener(SWT.MouseDown, event -> grabbed = new Point(event.x, event.y));
    addListener(SWT.MouseMove, this::move);
    addListener(SWT.MouseDoubleClick, event -> resetZoom());
    addListener(SWT.MouseWheel, this::wheel);
  }

  /** Shows a drawing. One that is {@code tall} sets its own height; another fits the canvas. */
  public final void show(Drawing newDrawing, boolean isTall) {
    drawing = newDrawing;
    tall = isTall;
    scene = Optional.empty();
    redraw();
  }

  /** Shows words in place of a drawing. */
  public void showMessage(String text) {
    drawing = null;
    scene = Optional.empty();
    message = text;
    redraw();
  }

  /** The scene on show, if any. */
  public final Optional<Scene> scene() {
    return sceneFor(getSize().x, getSize().y);
  }

  /** Listens for clicks, which come in the scene's own coordinates. */
  public final void onClick(BiConsumer<Double, Double> listener) {
    addListener(
        SWT.MouseUp,
        event ->
            scene()
                .filter(any -> zoom == 1)
                .ifPresent(
                    shown -> listener.accept(event.x / scale(shown), event.y / scale(shown))));
  }

  /** Zooms in or out by steps, about the middle. */
  public final void zoom(int steps) {
    zoomAbout(steps, getSize().x / 2, getSize().y / 2);
  }

  /** Shows the whole scene again. */
  public final void resetZoom() {
    zoom = 1;
    panTo(0, 0);
  }

  @Override
  public final Point computeSize(int widthHint, int heightHint, boolean changed) {
    if (!tall || widthHint == SWT.DEFAULT) {
      return new Point(Math.max(widthHint, LEAST_WIDTH), Math.max(heightHint, 1));
    }
    return new Point(
        widthHint, sceneFor(widthHint, 0).map(Scene::height).orElse(0.0).intValue() + 1);
  }

  private Optional<Scene> sceneFor(int width, int height) {
    Drawing source = drawing;
    Point room = new Point(Math.max(width, LEAST_WIDTH), tall ? 0 : height);
    if (source != null && (scene.isEmpty() || !room.equals(laidOutFor))) {
      scene = Optional.of(source.at(room.x, room.y));
      laidOutFor = room;
    }
    return scene;
  }

  private void recolour() {
    setBackground(ThemeColour.PAPER.color());
    scene = Optional.empty();
  }

  private void paint(GC gc) {
    Optional<Scene> shown = scene();
    if (shown.isPresent()) {
      new ScenePainter(gc, scale(shown.get()), left, top).paint(shown.get());
      return;
    }
    TextLayout words = new TextLayout(getDisplay());
    words.setText(message);
    words.setFont(getFont());
    words.setAlignment(SWT.CENTER);
    words.setWidth(Math.max(1, getSize().x - 32));
    gc.setForeground(ThemeColour.MUTED.color());
    words.draw(gc, 16, Math.max(8, (getSize().y - words.getBounds().height) / 2));
    words.dispose();
  }

  private double scale(Scene shown) {
    double fit = Math.min(getSize().x / shown.width(), getSize().y / shown.height());
    return zoom * Math.max(0.05, Math.min(1, fit));
  }

  private void move(Event event) {
    if ((event.stateMask & SWT.BUTTON1) != 0) {
      panTo(left + event.x - grabbed.x, top + event.y - grabbed.y);
      grabbed = new Point(event.x, event.y);
      return;
    }
    String tip =
        scene()
            .flatMap(
                shown ->
                    shown.spotAt((event.x - left) / scale(shown), (event.y - top) / scale(shown)))
            .map(spot -> LegacyActionTools.escapeMnemonics(spot.text().get()))
            .orElse("");
    if (!tip.equals(getToolTipText())) {
      setToolTipText(tip);
    }
  }

  private void wheel(Event event) {
    if ((event.stateMask & SWT.MOD1) != 0) {
      zoomAbout(Integer.signum(event.count), event.x, event.y);
      event.doit = false;
    }
  }

  private void zoomAbout(int steps, int x, int y) {
    double before = zoom;
    zoom = Math.max(1, Math.min(MAX_ZOOM, zoom * Math.pow(ZOOM_STEP, steps)));
    panTo(x - (x - left) * zoom / before, y - (y - top) * zoom / before);
  }

  private void panTo(double x, double y) {
    left = Math.min(0, Math.max(x, getSize().x * (1 - zoom)));
    top = Math.min(0, Math.max(y, getSize().y * (1 - zoom)));
    redraw();
  }
}
