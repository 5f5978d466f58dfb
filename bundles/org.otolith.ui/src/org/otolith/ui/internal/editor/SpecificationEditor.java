package org.otolith.ui.internal.editor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.part.MultiPageEditorPart;
import org.otolith.base.AtomicFiles;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.base.TextFiles;
import org.otolith.spec.internal.yaml.YamlParser;
import org.otolith.ui.internal.fitting.Activities;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.PathInput;
import org.otolith.ui.internal.session.Perspective;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.Views;
import org.otolith.ui.internal.widgets.Failures;

/** Edits a specification through three tabs that share one text. */
public final class SpecificationEditor extends MultiPageEditorPart implements Editors.Revealing {
  private static final int FORM = 0;
  private static final int YAML = 1;

  private record Pages(SpecificationDraft draft, FormPage form, YamlPage yaml) {}

  private Optional<Pages> pages = Optional.empty();
  private String saved = "";

  @Override
  @NonNullByDefault({})
  public void init(IEditorSite site, IEditorInput input) throws PartInitException {
    super.init(site, input);
    setPartName(((PathInput) input).nameInFolder());
    try {
      saved = read();
    } catch (InputException e) {
      throw new PartInitException(Failures.explain(e), e);
    }
  }

  @Override
  protected void createPages() {
    Composite container = getContainer();
    Session session = Session.current();
    SpecificationDraft draft = new SpecificationDraft(file(), saved, session, container);
    Pages made = new Pages(draft, new FormPage(container, draft), new YamlPage(container, draft));
    pages = Optional.of(made);
    setPageText(addPage(made.form.control()), "Form");
    setPageText(addPage(made.yaml.control()), "YAML");
    setPageText(addPage(new DiagramPage(container, draft, this::showInForm).control()), "Diagram");
    draft.text().watch(container, text -> firePropertyChange(PROP_DIRTY));
    session.workspace().projects().watch(container, projects -> followDisk(draft));
    draft
        .analysis()
        .watch(container, analysis -> analysis.ifPresent(SpecificationEditor::raiseProblems));
    handle(IWorkbenchCommandConstants.EDIT_UNDO, () -> operate(ITextOperationTarget.UNDO));
    handle(IWorkbenchCommandConstants.EDIT_REDO, () -> operate(ITextOperationTarget.REDO));
    handle(IWorkbenchCommandConstants.EDIT_CONTENT_ASSIST, this::complete);
  }

  @Override
  public void reveal(Location location) {
    setActivePage(YAML);
    pages.ifPresent(made -> made.yaml.reveal(location));
  }

  @Override
  @NonNullByDefault({})
  public <T> T getAdapter(Class<T> type) {
    boolean wantsText = type == ITextViewer.class && pages.isPresent();
    return wantsText ? type.cast(pages.get().yaml.viewer()) : super.getAdapter(type);
  }

  @Override
  public boolean isDirty() {
    return pages.filter(made -> !made.draft.text().get().equals(saved)).isPresent();
  }

  @Override
  @NonNullByDefault({})
  public void doSave(IProgressMonitor monitor) {
    Pages made = pages.orElseThrow();
    made.form.commit();
    if (!isDirty()) {
      return;
    }
    String text = made.draft.text().get();
    Failures.Work write =
        () -> {
          if (!changedOnDisk()
              || MessageDialog.openConfirm(
                  getSite().getShell(),
                  "Save",
                  getPartName()
                      + " has been changed by another program. Replace those changes with yours?")) {
            AtomicFiles.write(file(), text);
            saved = text;
          }
        };
    Failures.attempt(getSite().getShell(), "Save", write);
    monitor.setCanceled(isDirty());
    firePropertyChange(PROP_DIRTY);
  }

  @Override
  public boolean isSaveAsAllowed() {
    return true;
  }

  /** Saves a copy beside this file, where its tables are, and opens it. */
  @Override
  public void doSaveAs() {
    Pages made = pages.orElseThrow();
    made.form.commit();
    Shell shell = getSite().getShell();
    InputDialog dialog =
        new InputDialog(
            shell,
            "Save As",
            "Name of the new specification, in the same folder:",
            "variant.yaml",
            null);
    if (dialog.open() == Window.OK) {
      Failures.attempt(
          shell,
          "Save As",
          () -> {
            Path copy =
                file()
                    .resolveSibling(
                        dialog.getValue().strip().replaceFirst("\\.ya?ml$", "") + ".yaml");
            Files.writeString(copy, made.draft.text().get(), StandardOpenOption.CREATE_NEW);
            made.draft.replace(saved);
            Editors.open(copy);
          });
    }
  }

  @Override
  protected void pageChange(int page) {
    pages.ifPresent(made -> made.form.commit());
    super.pageChange(page);
  }

  private static void raiseProblems(CheckResult analysis) {
    boolean wrong = analysis.problems().stream().anyMatch(Problem::isError);
    IViewPart progress = Editors.page().findView(Views.PROGRESS);
    if (wrong
        && progress != null
        && Editors.page().isPartVisible(progress)
        && !Activities.current().isBusy()) {
      Perspective.MODEL.show(Views.PROBLEMS);
    }
  }

  private void showInForm(List<String> path) {
    setActivePage(FORM);
    pages.ifPresent(made -> made.form.choose(path));
  }

  private void complete() {
    if (getActivePage() == YAML) {
      operate(ISourceViewer.CONTENTASSIST_PROPOSALS);
    }
  }

  private void operate(int operation) {
    Pages made = pages.orElseThrow();
    made.form.commit();
    if (made.yaml.viewer().canDoOperation(operation)) {
      made.yaml.viewer().doOperation(operation);
    }
  }

  private void handle(String command, Runnable work) {
    getSite()
        .getService(IHandlerService.class)
        .activateHandler(
            command,
            new AbstractHandler() {
              @Override
              @NonNullByDefault({})
              public @Nullable Object execute(ExecutionEvent event) {
                work.run();
                return null;
              }
            });
  }

  /**
   * Takes up what git or another editor has written, and checks again: a table may have changed.
   */
  private void followDisk(SpecificationDraft draft) {
    if (!isDirty() && changedOnDisk()) {
      saved = read();
      draft.replace(saved);
    }
    draft.analyse();
  }

  private boolean changedOnDisk() {
    try {
      return !read().equals(saved);
    } catch (InputException e) {
      return false;
    }
  }

  private String read() {
    return TextFiles.decode(TextFiles.bytes(file(), 2 * YamlParser.MAX_LENGTH));
  }

  private Path file() {
    return ((PathInput) getEditorInput()).path();
  }
}
