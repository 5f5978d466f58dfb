package org.otolith.ui.tests;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.otolith.core.run.Run;
import org.otolith.ui.RunView;

/** A view such as a third party would write. */
public final class SeedView extends RunView {
  private Label label;

  @Override
  protected Control createContent(Composite parent) {
    label = new Label(parent, SWT.NONE);
    return label;
  }

  @Override
  protected void show(Optional<Run> run) {
    label.setText(run.map(found -> "The seed is " + found.info().recipe().seed()).orElse(""));
  }
}
