package org.otolith.ui.internal.widgets;

import java.util.Arrays;
import java.util.function.Consumer;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/** Makes everyday controls with one look, each laid out for a grid. */
public final class Controls {
  private Controls() {}

  /** A sheet with a grid of columns and a margin. */
  public static Composite sheet(Composite parent, int columns, int margin) {
    Composite sheet =
        Theme.paint(new Composite(parent, SWT.NONE), ThemeColour.TEXT, ThemeColour.PAPER);
    GridLayoutFactory.fillDefaults()
        .numColumns(columns)
        .margins(margin, margin)
        .spacing(8, 6)
        .applyTo(sheet);
    return sheet;
  }

  /** A row of controls that spans its parent's width. */
  public static Composite row(Composite parent, int columns) {
    return wide(sheet(parent, columns, 0));
  }

  /** Text that wraps. */
  public static Label text(Composite parent, String text, ThemeColour ink) {
    Label label = Theme.paint(new Label(parent, SWT.WRAP), ink, ThemeColour.PAPER);
    setText(label, text);
    return wide(label);
  }

  /** A few words that keep their width. */
  public static Label label(Composite parent, String text) {
    Label label = Theme.paint(new Label(parent, SWT.NONE), ThemeColour.TEXT, ThemeColour.PAPER);
    setText(label, text);
    return label;
  }

  /** Sets text in which an ampersand is just that. */
  public static void setText(Label label, String text) {
    label.setText(LegacyActionTools.escapeMnemonics(text));
    label.requestLayout();
  }

  /** A bold heading, some points larger than other text. */
  public static Label heading(Composite parent, String text, int larger) {
    Label label = text(parent, text, ThemeColour.TEXT);
    FontDescriptor font = JFaceResources.getDialogFontDescriptor().setStyle(SWT.BOLD);
    label.setFont(JFaceResources.getResources().create(font.increaseHeight(larger)));
    return label;
  }

  /** An icon, at the top of its cell. */
  public static Label icon(Composite parent, Icon icon) {
    Label label = label(parent, "");
    label.setImage(icon.image());
    label.setLayoutData(new GridData(SWT.BEGINNING, SWT.BEGINNING, false, false));
    return label;
  }

  /** A push button. */
  public static Button button(Composite parent, String text, Runnable action) {
    Button button = new Button(parent, SWT.PUSH);
    button.setText(text);
    button.addListener(SWT.Selection, event -> action.run());
    return button;
  }

  /** A flat button with a picture. */
  public static void tool(ToolBar bar, Icon icon, String tip, Runnable action) {
    ToolItem item = new ToolItem(bar, SWT.PUSH);
    item.setImage(icon.image());
    item.setToolTipText(tip);
    item.addListener(SWT.Selection, event -> action.run());
  }

  /** An action for a menu. */
  public static Action action(String text, Runnable work) {
    return new Action(text) {
      @Override
      public void run() {
        work.run();
      }
    };
  }

  /** Gives a control a context menu that is filled each time that it opens. */
  public static void menu(Control control, Consumer<IMenuManager> filler) {
    MenuManager menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(filler::accept);
    control.setMenu(menu.createContextMenu(control));
  }

  /** Lets a control take the spare width, without asking for any. */
  public static <T extends Control> T wide(T control) {
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(control);
    return control;
  }

  /** Lets a control take the spare width and height. */
  public static <T extends Control> T fill(T control) {
    GridDataFactory.fillDefaults().grab(true, true).hint(50, 50).applyTo(control);
    return control;
  }

  /** Shows a control, or hides it and closes the gap. */
  public static void show(Control control, boolean visible) {
    control.setVisible(visible);
    if (control.getLayoutData() instanceof GridData data) {
      data.exclude = !visible;
    }
    control.requestLayout();
  }

  /** Disposes of everything in a composite. */
  public static void clear(Composite parent) {
    Arrays.stream(parent.getChildren()).forEach(Control::dispose);
  }

  /** Puts text on the clipboard. */
  public static void copy(Control owner, String text) {
    if (!text.isEmpty()) {
      Clipboard clipboard = new Clipboard(owner.getDisplay());
      clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
      clipboard.dispose();
    }
  }
}
