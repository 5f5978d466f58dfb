package org.otolith.ui.internal.session;

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.part.ViewPart;

/** A view that is one control. */
public abstract class SimpleView extends ViewPart {
  private Optional<Control> content = Optional.empty();

  /** Creates what the view shows. */
  protected abstract Control createContent(Composite parent, Session session);

  @Override
  @NonNullByDefault({})
  public final void createPartControl(Composite parent) {
    content = Optional.of(createContent(parent, Session.current()));
  }

  @Override
  public final void setFocus() {
    content.ifPresent(Control::setFocus);
  }
}
