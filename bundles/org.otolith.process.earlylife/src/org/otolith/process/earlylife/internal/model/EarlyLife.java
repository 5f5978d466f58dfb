package org.otolith.process.earlylife.internal.model;

import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ProcessPlugin;
import org.otolith.process.earlylife.internal.tables.Measure;
import org.otolith.process.earlylife.internal.tables.SurveyTable;

/** The early-life model of Stige et al. (2019). */
public final class EarlyLife implements ProcessPlugin {
  public static final String ID = "early-life";

  @Override
  public String timeAxis() {
    return "year_class";
  }

  @Override
  public void define(ModelBuilder model) {
    SurveyTable surveys = new SurveyTable(model);
    StageParameters stages = new StageParameters(model, surveys);
    EarlyLifeEquations equations = new EarlyLifeEquations(stages);
    equations.process(surveys.years(), surveys.stages());
    equations.describe(model);
    IndexObservations indices = new IndexObservations(model, surveys, stages, equations);
    for (Measure measure : Measure.values()) {
      indices.observe(measure);
    }
  }
}
