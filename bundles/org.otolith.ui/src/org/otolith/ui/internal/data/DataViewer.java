package org.otolith.ui.internal.data;

import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.base.Location;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.PathInput;
import org.otolith.ui.internal.session.ViewerPart;

/** Shows a table as it was understood, with a plot and a map of what is missing. */
public final class DataViewer extends ViewerPart implements Editors.Revealing {
  private Optional<DataSheet> sheet = Optional.empty();

  @Override
  protected Control createContent(Composite parent) {
    setPartName(getEditorInput().getName());
    DataSheet made = new DataSheet(parent, ((PathInput) getEditorInput()).path());
    sheet = Optional.of(made);
    return made.control();
  }

  @Override
  public void reveal(Location location) {
    sheet.ifPresent(made -> made.reveal(location.line()));
  }
}
