package org.otolith.ui.internal.session;

import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.part.EditorPart;

/** An editor that only shows its input. */
public abstract class ViewerPart extends EditorPart {
  private Optional<Control> content = Optional.empty();

  /** Creates what the editor shows. */
  protected abstract Control createContent(Composite parent);

  @Override
  @NonNullByDefault({})
  public void init(IEditorSite site, IEditorInput input) {
    setSite(site);
    setInput(input);
  }

  @Override
  @NonNullByDefault({})
  public final void createPartControl(Composite parent) {
    content = Optional.of(createContent(parent));
  }

  @Override
  public final void setFocus() {
    content.ifPresent(Control::setFocus);
  }

  @Override
  public final boolean isDirty() {
    return false;
  }

  @Override
  public final boolean isSaveAsAllowed() {
    return false;
  }

  @Override
  @NonNullByDefault({})
  public final void doSave(IProgressMonitor monitor) {
    throw new UnsupportedOperationException("A viewer has nothing to save");
  }

  @Override
  public final void doSaveAs() {
    throw new UnsupportedOperationException("A viewer has nothing to save");
  }
}
