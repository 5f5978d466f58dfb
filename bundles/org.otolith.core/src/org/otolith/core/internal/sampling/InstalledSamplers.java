package org.otolith.core.internal.sampling;

import org.otolith.base.InputException;
import org.otolith.core.model.Model;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.sampler.SamplerPlugin;

/** Finds samplers among the installed plug-ins. */
public final class InstalledSamplers {
  private InstalledSamplers() {}

  /** A new instance of the sampler with this id. */
  public static SamplerPlugin create(String id) {
    return Plugins.installed().get(ExtensionPoint.SAMPLERS, id).create(SamplerPlugin.class);
  }

  /** The sampler that a model's specification names, or else the default one. */
  public static Contribution of(Model model) {
    Plugins plugins = Plugins.installed();
    String id = model.sampler().type();
    return id.isEmpty()
        ? plugins
            .defaultOf(ExtensionPoint.SAMPLERS)
            .orElseThrow(
                () ->
                    new InputException("no default sampler is installed; name one with --sampler"))
        : plugins.get(ExtensionPoint.SAMPLERS, id);
  }
}
