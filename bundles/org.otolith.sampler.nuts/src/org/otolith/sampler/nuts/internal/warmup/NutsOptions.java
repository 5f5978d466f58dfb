package org.otolith.sampler.nuts.internal.warmup;

import org.otolith.spec.Settings;

/**
 * The sampler's own settings.
 *
 * @param acceptance the mean acceptance that the step size aims for
 * @param mostDoublings how often a trajectory may double
 * @param integrate whether linear-Gaussian states are integrated out
 */
public record NutsOptions(double acceptance, int mostDoublings, boolean integrate) {
  /** Reads them from the specification. */
  public static NutsOptions of(Settings settings) {
    return new NutsOptions(
        settings.number("target-acceptance"),
        settings.integer("max-depth"),
        settings.flag("integrate-states"));
  }
}
