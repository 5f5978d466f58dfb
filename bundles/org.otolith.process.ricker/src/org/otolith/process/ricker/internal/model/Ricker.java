package org.otolith.process.ricker.internal.model;

import static org.otolith.graph.Distributions.gamma;

import java.util.List;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.ProcessPlugin;
import org.otolith.core.model.Quantity;
import org.otolith.process.ricker.internal.tables.StockTables;

/** The time-varying Ricker model of Minto et al. (2014). */
public final class Ricker implements ProcessPlugin {
  public static final String ID = "ricker";

  @Override
  public String timeAxis() {
    return "year_class";
  }

  @Override
  public void define(ModelBuilder model) {
    StockTables data = new StockTables(model);
    Structure structure = Structure.of(model.settings());
    List<StaticFit> fits =
        data.axis().stream().mapToObj(j -> StaticFit.of(data.yearClasses(j))).toList();
    RickerEquations equations = new RickerEquations(model, data);

    Parameter sigma =
        model.parameter("sigma_obs", "Observation noise", data.axis(), j -> gamma(2, 2));
    double share = structure.aVaries() || structure.betaVaries() ? 0.5 : 1;
    data.axis().forEach(j -> model.start(sigma.get(j), share * fits.get(j).startingSd()));

    Coefficients coefficients = new Coefficients(model, data, fits, equations);
    Quantity a = coefficients.productivity(structure);
    Quantity beta = coefficients.densityDependence(structure);
    coefficients.warnIfConfounded(structure, sigma);
    equations.survival(a, beta.in("per unit of spawners"), sigma);
  }
}
