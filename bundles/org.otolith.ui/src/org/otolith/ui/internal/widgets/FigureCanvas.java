package org.otolith.ui.internal.widgets;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.widgets.Composite;
import org.otolith.core.figure.Figure;
import org.otolith.report.Rendering;
import org.otolith.report.scene.Scene;

/** Shows one figure, with a menu to zoom and export it. */
public final class FigureCanvas extends SceneCanvas {
  private static final int WIDEST = 1500;
  private static final int NARROWEST = 640;
  private static final int HEADING_HEIGHT = 70;

  private Optional<Figure> figure = Optional.empty();

  /** An empty canvas. */
  public FigureCanvas(Composite parent) {
    super(parent);
    Controls.menu(this, this::fillMenu);
  }

  /** Shows a figure at the height that its panels need. */
  public void showTall(Figure shown) {
    figure = Optional.of(shown);
    show((width, height) -> tall(shown, width), true);
  }

  /** Shows a figure with its panels shaped to fill the canvas. */
  public void showFitted(Figure.Builder builder) {
    figure = Optional.of(builder.build());
    show((width, height) -> fitted(builder, width, height), false);
  }

  @Override
  public void showMessage(String text) {
    figure = Optional.empty();
    super.showMessage(text);
  }

  /** The figure on show, if any. */
  public Optional<Figure> figure() {
    return figure;
  }

  /** Asks where to save the figure, and saves it. */
  public void export() {
    figure().ifPresent(shown -> ExportDialog.open(getShell(), shown));
  }

  /** A figure of few panels is narrowed until it can be seen whole, as far as it stays legible. */
  private Scene tall(Figure shown, int width) {
    Scene scene = Rendering.scene(shown, Math.min(width, WIDEST), Theme.palette());
    double room = getParent().getParent().getSize().y - HEADING_HEIGHT;
    double narrower = Math.max(NARROWEST, scene.width() * room / scene.height());
    return shown.panels().size() <= 2 && narrower < scene.width()
        ? Rendering.scene(shown, narrower, Theme.palette())
        : scene;
  }

  // A scene's height is close to linear in the aspect of its panels, so two trials find the fit.
  private static Scene fitted(Figure.Builder builder, int width, int height) {
    DoubleFunction<Scene> at =
        aspect -> Rendering.scene(builder.aspect(aspect).build(), width, Theme.palette());
    double flat = at.apply(0.4).height();
    double slope = (at.apply(0.8).height() - flat) / 0.4;
    double aspect = slope > 0 ? 0.4 + (height - 2 - flat) / slope : 0.4;
    return at.apply(Math.max(0.05, Math.min(1.2, aspect)));
  }

  private void fillMenu(IMenuManager menu) {
    if (figure.isPresent()) {
      menu.add(Controls.action("Zoom &In", () -> zoom(1)));
      menu.add(Controls.action("Zoom &Out", () -> zoom(-1)));
      menu.add(Controls.action("Show &All", this::resetZoom));
      menu.add(new Separator());
      menu.add(Controls.action("&Export…", this::export));
    }
  }
}
