package org.otolith.process.juvenile.internal.model;

import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ProcessPlugin;
import org.otolith.process.juvenile.internal.tables.LifeHistory;
import org.otolith.process.juvenile.internal.tables.StationTable;

/** Populations whose youngest two ages are surveyed, and whose adults follow from them. */
public final class JuvenileCohorts implements ProcessPlugin {
  @Override
  public void define(ModelBuilder model) {
    LifeHistory life = new LifeHistory(model.species());
    StationTable survey = new StationTable(model);
    boolean crowded = model.settings().flag("within-cohort-density");
    boolean shared = survey.populations.size() > 1 && model.settings().flag("year-effect");

    JuvenileParameters parameters = new JuvenileParameters(model, life, survey, crowded, shared);
    JuvenileEquations.describe(model, parameters, crowded, shared);
    JuvenileEquations equations = new JuvenileEquations(model, life, survey, parameters);
    equations.project();
    StartingValues.set(model, life, survey, parameters, equations.numbers());
    DerivedQuantities.add(model, survey, parameters, equations.recruits());
  }
}
