package org.otolith.ui.internal.projects;

import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.wizard.IWizardPage;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.otolith.base.Problem;
import org.otolith.base.Severity;
import org.otolith.core.project.Project;
import org.otolith.core.project.Projects;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.widgets.Failures;
import org.otolith.ui.internal.widgets.Icon;

/** Makes the projects that {@code otolith new} makes: from tables, an example or a stock folder. */
public final class NewProjectWizard extends Wizard {
  private final Projects projects = new Projects(Session.current().plugins());
  private final SourcePage source = new SourcePage(projects, Session.current().workspace().home());
  private final TablesPage tables = new TablesPage(projects, source::model);

  /** Opens the wizard. */
  public static void open() {
    WizardDialog dialog = new WizardDialog(Editors.shell(), new NewProjectWizard());
    dialog.setPageSize(960, 400);
    dialog.setHelpAvailable(false);
    dialog.open();
  }

  @Override
  public void addPages() {
    setWindowTitle("New Project");
    setDefaultPageImageDescriptor(Icon.BANNER.descriptor());
    addPage(source);
    addPage(tables);
  }

  @Override
  @NonNullByDefault({})
  public @Nullable IWizardPage getNextPage(IWizardPage page) {
    return page == source && source.usesOwnTables() ? tables : null;
  }

  @Override
  public boolean canFinish() {
    return source.isPageComplete()
        && (!source.usesOwnTables() || tables.isCurrent() && tables.isPageComplete());
  }

  @Override
  public boolean performFinish() {
    return Failures.attempt(
        getShell(),
        "New Project",
        () -> {
          Project project =
              source.usesOwnTables()
                  ? projects.fromTables(source.model(), source.title(), tables.chosen())
                  : source.project();
          Opener.open(project.writeTo(source.folder()));
          showWarnings(project);
        });
  }

  /** What a conversion left out or assumed cannot be told from the files that it wrote. */
  private void showWarnings(Project project) {
    String warnings =
        project.notes().stream()
            .filter(note -> note.severity() != Severity.NOTE)
            .map(Problem::toString)
            .collect(Collectors.joining("\n\n"));
    if (!warnings.isEmpty()) {
      MessageDialog.openWarning(
          getShell(), "Check the New Project", LegacyActionTools.escapeMnemonics(warnings));
    }
  }
}
