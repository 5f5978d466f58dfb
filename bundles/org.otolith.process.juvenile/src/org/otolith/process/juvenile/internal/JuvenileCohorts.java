package org.otolith.process.juvenile.internal;

import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ProcessPlugin;

/** Populations whose youngest two ages are surveyed, and whose adults follow from them. */
public final class JuvenileCohorts implements ProcessPlugin {
  @Override
  public void define(ModelBuilder model) {
    Cohorts cohorts = new Cohorts(model);
    cohorts.project();
    cohorts.start();
    cohorts.derive();
  }
}
