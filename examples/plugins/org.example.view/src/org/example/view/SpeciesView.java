package org.example.view;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.List;
import org.eclipse.ui.part.ViewPart;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;

/** Lists the species that are installed. */
@NonNullByDefault({})
public final class SpeciesView extends ViewPart {
  private List list;

  @Override
  public void createPartControl(Composite parent) {
    list = new List(parent, SWT.V_SCROLL);
    for (Contribution species : Plugins.installed().all(ExtensionPoint.SPECIES)) {
      list.add(species.name() + ": " + species.description());
    }
  }

  @Override
  public void setFocus() {
    list.setFocus();
  }
}
