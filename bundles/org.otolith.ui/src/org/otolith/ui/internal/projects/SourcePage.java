package org.otolith.ui.internal.projects;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.project.Project;
import org.otolith.core.project.Projects;
import org.otolith.ui.internal.session.OpenProjects;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.FormDialog;

/** Asks what the project starts from, and where it goes. */
final class SourcePage extends WizardPage {
  private final Projects projects;
  private final Path home;
  private Optional<Fields> fields = Optional.empty();

  SourcePage(Projects projects, Path home) {
    super("source");
    this.projects = projects;
    this.home = home;
    setTitle("New project");
    setDescription("A project is an ordinary folder with a specification and its tables.");
  }

  boolean usesOwnTables() {
    return fields.orElseThrow().own.getSelection();
  }

  String model() {
    return projects.modelsForOwnTables().get(fields.orElseThrow().model.getSelectionIndex()).id();
  }

  String title() {
    return fields.orElseThrow().name.getText().strip();
  }

  Path folder() {
    return Path.of(fields.orElseThrow().parent.getText().strip()).resolve(title());
  }

  /** The project, where it does not come from the user's own tables. */
  Project project() {
    Fields given = fields.orElseThrow();
    return given.example.getSelection()
        ? projects.fromTemplate(projects.templates().get(given.template.getSelectionIndex()).id())
        : projects.fromFolder(Path.of(given.stock.getText().strip()));
  }

  @Override
  @NonNullByDefault({})
  public void createControl(Composite parent) {
    Composite grid = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).margins(12, 12).spacing(10, 8).applyTo(grid);
    fields = Optional.of(new Fields(grid));
    setControl(grid);
    validate();
  }

  @Override
  public void setVisible(boolean visible) {
    super.setVisible(visible);
    if (visible) {
      fields.orElseThrow().name.setFocus();
    }
  }

  private void validate() {
    Fields given = fields.orElseThrow();
    given.model.setEnabled(given.own.getSelection());
    given.template.setEnabled(given.example.getSelection());
    boolean fromFolder = !given.own.getSelection() && !given.example.getSelection();
    Arrays.stream(given.stock.getParent().getChildren())
        .forEach(control -> control.setEnabled(fromFolder));
    Controls.setText(
        given.about,
        projects.modelsForOwnTables().stream()
            .skip(Math.max(0, given.model.getSelectionIndex()))
            .map(Contribution::description)
            .findFirst()
            .orElse(""));
    Optional<String> fault = fault();
    setErrorMessage(fault.isPresent() ? fault.get() : null);
    setPageComplete(
        fault.isEmpty()
            && !(fromFolder && given.stock.getText().isBlank())
            && !(usesOwnTables() && given.model.getItemCount() == 0));
  }

  private Optional<String> fault() {
    if (title().isEmpty() || title().matches(".*[/\\\\].*|\\.+")) {
      return Optional.of("Give the project a name, without slashes.");
    }
    try {
      if (!folder().isAbsolute()) {
        return Optional.of("Give the whole path of the folder that the project goes in.");
      }
      return Optional.of(folder() + " is already in use. Choose another name.")
          .filter(any -> !Opener.children(folder()).isEmpty());
    } catch (InvalidPathException e) {
      return Optional.of("That is not a possible name for a folder.");
    }
  }

  private final class Fields {
    private final Text name;
    private final Text parent;
    private final Button own;
    private final Combo model;
    private final Label about;
    private final Button example;
    private final Combo template;
    private final Text stock;

    Fields(Composite grid) {
      name =
          FormDialog.field(
              grid, "Name", String.valueOf(OpenProjects.unused(home, "my-stock").getFileName()));
      parent =
          FormDialog.pathField(
              grid,
              "In folder",
              home.toString(),
              () -> FormDialog.chooseFolder(getShell(), "Put the project in"));
      own = radio(grid, "Start from my own tables");
      model =
          FormDialog.choice(
              grid,
              "Model",
              projects.modelsForOwnTables().stream().map(Contribution::name).toList());
      new Label(grid, SWT.NONE);
      about = new Label(grid, SWT.WRAP);
      GridDataFactory.fillDefaults()
          .grab(true, false)
          .hint(300, convertHeight(about, 3))
          .applyTo(about);
      example = radio(grid, "Start from an example");
      template =
          FormDialog.choice(
              grid,
              "Example",
              projects.templates().stream().map(Contribution.Template::name).toList());
      radio(grid, "Start from a stock assessment's folder of Lowestoft files");
      stock =
          FormDialog.pathField(
              grid,
              "Folder",
              "",
              () -> FormDialog.chooseFolder(getShell(), "The folder that holds cn.dat"));
      own.setSelection(true);
      model.addListener(SWT.Selection, event -> validate());
      Stream.of(name, parent, stock)
          .forEach(text -> text.addListener(SWT.Modify, event -> validate()));
      name.selectAll();
    }

    private int convertHeight(Label label, int lines) {
      GC gc = new GC(label);
      int height = lines * gc.getFontMetrics().getHeight();
      gc.dispose();
      return height;
    }

    private Button radio(Composite grid, String text) {
      Button button = new Button(grid, SWT.RADIO);
      button.setText(text);
      GridDataFactory.fillDefaults().span(2, 1).indent(0, 8).applyTo(button);
      button.addListener(SWT.Selection, event -> validate());
      return button;
    }
  }
}
