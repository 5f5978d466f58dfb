package org.otolith.process.earlylife.internal;

import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ProcessPlugin;

/** The early-life model of Stige et al. (2019). */
public final class EarlyLife implements ProcessPlugin {
  static final String ID = "early-life";

  @Override
  public String timeAxis() {
    return "year_class";
  }

  @Override
  public void define(ModelBuilder model) {
    Surveys surveys = new Surveys(model);
    Stages stages = new Stages(model, surveys);
    Indices indices = new Indices(model, surveys, stages);
    for (Measure measure : Measure.values()) {
      indices.observe(measure);
    }
  }
}
