package org.otolith.ui.internal.results;

import java.util.List;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.core.diagnostic.Diagnosis;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Run;
import org.otolith.ui.internal.session.Session;

/** The view of any {@code diagnostics} contribution, whose id is the view's secondary id. */
public final class DiagnosticView extends ExhibitView {
  @Override
  protected Control createContent(Composite parent) {
    Session.current()
        .plugins()
        .find(ExtensionPoint.DIAGNOSTICS, getViewSite().getSecondaryId())
        .ifPresent(found -> setPartName(found.name()));
    return super.createContent(parent);
  }

  @Override
  List<Exhibit> compute(Run run, Plugins plugins) {
    return Diagnosis.of(run, plugins).stream()
        .filter(each -> each.contribution().id().equals(getViewSite().getSecondaryId()))
        .findFirst()
        .map(Diagnosis::compute)
        .orElse(List.of(Finding.note("This view does not apply to the chosen run.")));
  }
}
