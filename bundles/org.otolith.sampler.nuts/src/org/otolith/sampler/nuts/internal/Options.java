package org.otolith.sampler.nuts.internal;

import org.otolith.spec.Settings;

/**
 * The sampler's own settings.
 *
 * @param acceptance the mean acceptance that the step size aims for
 * @param mostDoublings how often a trajectory may double
 * @param integrate whether linear-Gaussian states are integrated out
 */
record Options(double acceptance, int mostDoublings, boolean integrate) {
  static Options of(Settings settings) {
    return new Options(
        settings.number("target-acceptance"),
        settings.integer("max-depth"),
        settings.flag("integrate-states"));
  }
}
