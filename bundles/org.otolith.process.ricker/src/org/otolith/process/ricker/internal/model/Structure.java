package org.otolith.process.ricker.internal.model;

import org.otolith.spec.Settings;

/** Which coefficients of the curve vary through the years, and whether stocks vary together. */
record Structure(boolean aVaries, boolean betaVaries, boolean stocksCovary) {
  static Structure of(Settings settings) {
    String name = settings.text("structure");
    return new Structure(
        name.endsWith("productivity") || name.endsWith("both"),
        name.endsWith("dependence") || name.endsWith("both"),
        name.equals("covarying-productivity"));
  }
}
