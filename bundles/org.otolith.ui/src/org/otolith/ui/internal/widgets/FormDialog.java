package org.otolith.ui.internal.widgets;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** A dialog of a sentence and some labelled fields, which stays open until its work succeeds. */
public abstract class FormDialog extends Dialog {
  private static final int WIDTH = 520;

  private final String title;
  private final String introduction;
  private final String verb;

  /** A dialog whose main button says {@code verb}. */
  protected FormDialog(Shell parent, String title, String introduction, String verb) {
    super(parent);
    this.title = title;
    this.introduction = introduction;
    this.verb = verb;
  }

  /** Adds the fields to a grid of two columns, and returns what the main button does. */
  protected abstract BooleanSupplier createFields(Composite grid);

  /** Adds a label and a text field. */
  public static Text field(Composite grid, String label, String value) {
    new Label(grid, SWT.NONE).setText(label);
    Text text = Controls.wide(new Text(grid, SWT.BORDER));
    text.setText(value);
    return text;
  }

  /** Adds a label and a field that takes only digits. */
  public static Text wholeNumber(Composite grid, String label, String value) {
    Text text = field(grid, label, value);
    text.setTextLimit(9);
    text.addListener(SWT.Verify, event -> event.doit = event.text.matches("\\d*"));
    return text;
  }

  /** The number in a {@link #wholeNumber} field, unless it is empty. */
  public static OptionalInt valueOf(Text field) {
    return field.getText().isEmpty()
        ? OptionalInt.empty()
        : OptionalInt.of(Integer.parseInt(field.getText()));
  }

  /** Adds a label and a path, with a button that asks {@code chooser} for another. */
  public static Text pathField(
      Composite grid, String label, String value, Supplier<Optional<Path>> chooser) {
    new Label(grid, SWT.NONE).setText(label);
    Composite row = Controls.wide(new Composite(grid, SWT.NONE));
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
    Text text = new Text(row, SWT.BORDER);
    GridDataFactory.swtDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(200, SWT.DEFAULT)
        .applyTo(text);
    text.setText(value);
    Controls.button(
        row, "Browse…", () -> chooser.get().ifPresent(path -> text.setText(path.toString())));
    return text;
  }

  /** Adds a label and a list to choose from, with the first chosen. */
  public static Combo choice(Composite grid, String label, List<String> items) {
    new Label(grid, SWT.NONE).setText(label);
    Combo combo = Controls.wide(new Combo(grid, SWT.READ_ONLY));
    items.forEach(combo::add);
    combo.select(0);
    return combo;
  }

  /** Asks for a folder. */
  public static Optional<Path> chooseFolder(Shell shell, String title) {
    DirectoryDialog dialog = new DirectoryDialog(shell);
    dialog.setText(title);
    return Optional.ofNullable(dialog.open()).map(Path::of);
  }

  /** Asks for a file that exists. */
  public static Optional<Path> chooseFile(Shell shell, String title) {
    FileDialog dialog = new FileDialog(shell, SWT.OPEN);
    dialog.setText(title);
    return Optional.ofNullable(dialog.open()).map(Path::of);
  }

  @Override
  public void create() {
    super.create();
    // GTK starts on the main button, where typing is lost and Enter accepts the defaults.
    Stream.of(((Composite) getDialogArea()).getChildren())
        .filter(Text.class::isInstance)
        .map(Text.class::cast)
        .findFirst()
        .ifPresent(
            first -> {
              first.setFocus();
              first.selectAll();
            });
  }

  @Override
  @NonNullByDefault({})
  protected Control createDialogArea(Composite parent) {
    getShell().setText(title);
    Composite grid = (Composite) super.createDialogArea(parent);
    ((GridLayout) grid.getLayout()).numColumns = 2;
    Label words = new Label(grid, SWT.WRAP);
    Controls.setText(words, introduction);
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .grab(true, false)
        .hint(WIDTH, SWT.DEFAULT)
        .applyTo(words);
    grid.setData(createFields(grid));
    return grid;
  }

  @Override
  @NonNullByDefault({})
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, verb, true);
    if (!IDialogConstants.CLOSE_LABEL.equals(verb)) {
      createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    }
  }

  @Override
  protected void okPressed() {
    if (((BooleanSupplier) getDialogArea().getData()).getAsBoolean()) {
      super.okPressed();
    }
  }

  @Override
  protected boolean isResizable() {
    return true;
  }
}
