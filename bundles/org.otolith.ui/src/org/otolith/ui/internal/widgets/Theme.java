package org.otolith.ui.internal.widgets;

import java.util.Arrays;
import java.util.Optional;
import org.eclipse.e4.ui.css.swt.theme.ITheme;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.PlatformUI;
import org.otolith.report.scene.Palette;

/** Switches between the light and the dark theme, and keeps our own colours in step. */
@SuppressWarnings("restriction")
public final class Theme {
  private static final String LIGHT = "org.otolith.ui.light";
  private static final String DARK = "org.otolith.ui.dark";
  private static final String UNSTYLED = "org.eclipse.e4.ui.css.disabled";
  private static final String RECOLOUR = Theme.class.getName();

  private Theme() {}

  /** Whether the dark theme is on. */
  public static boolean isDark() {
    return engine()
        .map(IThemeEngine::getActiveTheme)
        .map(ITheme::getId)
        .filter(id -> id.contains("dark"))
        .isPresent();
  }

  /** The colours of figures. */
  public static Palette palette() {
    return isDark() ? Palette.DARK : Palette.LIGHT;
  }

  /**
   * Replaces the IDE's theme, which the platform picks at a first start on a dark desktop, by ours.
   */
  public static void adopt() {
    // The style engine keeps rows that a virtual table has dropped, and GTK crashes when a change
    // of theme touches them.
    Display.getCurrent()
        .addFilter(
            SWT.Skin,
            event -> {
              if (event.widget instanceof TableItem row) {
                row.setData(UNSTYLED, true);
              }
            });
    engine().ifPresent(engine -> engine.setTheme(isDark() ? DARK : LIGHT, false));
  }

  /** Changes the theme, now and for later sessions. */
  public static void setDark(boolean dark) {
    engine().ifPresent(engine -> engine.setTheme(dark ? DARK : LIGHT, true));
    Arrays.stream(Display.getCurrent().getShells()).forEach(Theme::recolour);
  }

  /**
   * Takes a control out of the style sheet's hands: {@code colouring} runs now and at each change.
   */
  public static void follow(Control control, Runnable colouring) {
    control.setData(UNSTYLED, true);
    control.setData(RECOLOUR, colouring);
    colouring.run();
  }

  /** Gives a control its colours in both themes. */
  public static <T extends Control> T paint(
      T control, ThemeColour foreground, ThemeColour background) {
    follow(
        control,
        () -> {
          control.setForeground(foreground.color());
          control.setBackground(background.color());
        });
    return control;
  }

  private static void recolour(Control control) {
    if (control.getData(RECOLOUR) instanceof Runnable colouring) {
      colouring.run();
      control.redraw();
    }
    if (control instanceof Composite parent) {
      Arrays.stream(parent.getChildren()).forEach(Theme::recolour);
    }
  }

  private static Optional<IThemeEngine> engine() {
    return Optional.ofNullable(PlatformUI.getWorkbench().getService(IThemeEngine.class));
  }
}
