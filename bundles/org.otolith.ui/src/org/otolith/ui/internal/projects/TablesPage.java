package org.otolith.ui.internal.projects;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.otolith.core.project.OwnTable;
import org.otolith.core.project.Projects;

/** Asks for each table that the chosen model needs, a tab for each. */
final class TablesPage extends WizardPage {
  private final Projects projects;
  private final Supplier<String> model;
  private final List<RoleTab> tabs = new ArrayList<>();
  private String builtFor = "";

  TablesPage(Projects projects, Supplier<String> model) {
    super("tables");
    this.projects = projects;
    this.model = model;
    setTitle("Your tables");
    setPageComplete(false);
  }

  /** Whether the tabs are those of the model that is now chosen. */
  boolean isCurrent() {
    return !builtFor.isEmpty() && builtFor.equals(model.get());
  }

  List<OwnTable> chosen() {
    return tabs.stream().flatMap(tab -> tab.chosen().stream()).toList();
  }

  @Override
  @NonNullByDefault({})
  public void createControl(Composite parent) {
    setControl(new CTabFolder(parent, SWT.BORDER | SWT.FLAT));
  }

  @Override
  public void setVisible(boolean visible) {
    if (visible && !isCurrent()) {
      CTabFolder folder = (CTabFolder) getControl();
      for (CTabItem item : folder.getItems()) {
        item.getControl().dispose();
        item.dispose();
      }
      tabs.clear();
      builtFor = model.get();
      projects
          .tables(builtFor)
          .forEach(role -> tabs.add(new RoleTab(folder, role, projects, this::validate)));
      folder.setSelection(0);
      validate();
    }
    super.setVisible(visible);
    tabs.stream().filter(any -> visible).findFirst().ifPresent(RoleTab::setFocus);
  }

  private void validate() {
    Optional<String> wanting = tabs.stream().flatMap(tab -> tab.wanting().stream()).findFirst();
    setMessage(
        wanting.orElse(
            "Check that each role has the right column. The files are copied into the project unchanged."));
    setPageComplete(wanting.isEmpty());
  }
}
