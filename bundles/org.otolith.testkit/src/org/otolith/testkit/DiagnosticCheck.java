package org.otolith.testkit;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Run;

/** Runs the diagnostics without the shelter that a report gives them. */
final class DiagnosticCheck {
  private DiagnosticCheck() {}

  static List<String> faults(Plugins plugins, Run run) {
    List<String> faults = new ArrayList<>();
    for (Contribution contribution : plugins.all(ExtensionPoint.DIAGNOSTICS)) {
      try {
        Diagnostic diagnostic = contribution.create(Diagnostic.class);
        if (diagnostic.appliesTo(run)) {
          for (Exhibit exhibit : diagnostic.compute(run)) {
            if (exhibit instanceof Figure figure
                && (figure.title().isBlank() || figure.panels().isEmpty())) {
              faults.add(contribution + " gives a figure without a title or without a panel");
            }
          }
        }
      } catch (RuntimeException e) {
        throw new AssertionError(contribution + " throws " + e, e);
      }
    }
    return faults;
  }
}
