package org.example.view;

import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.List;
import org.otolith.core.run.Run;
import org.otolith.ui.RunView;

/** Lists the files that the chosen run was fitted to. */
public final class InputsView extends RunView {
  private @Nullable List files;

  @Override
  protected Control createContent(Composite parent) {
    List list = new List(parent, SWT.V_SCROLL);
    files = list;
    return list;
  }

  @Override
  protected void show(Optional<Run> run) {
    List list = files;
    if (list != null) {
      list.removeAll();
      run.ifPresent(chosen -> chosen.model().inputFiles().keySet().forEach(list::add));
    }
  }
}
