package org.otolith.process.ricker.internal.model;

import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.uniform;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.model.Axis;
import org.otolith.core.model.CorrelatedNoise;
import org.otolith.core.model.CorrelatedNoise.Decay;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.process.ricker.internal.tables.StockTables;

/** Declares a and beta as the structure asks, with the priors and starts of what drives them. */
final class Coefficients {
  /** Short of 1, where the stationary variance would be infinite. */
  private static final double MOST_PERSISTENT = 0.999;

  private final ModelBuilder model;
  private final Axis stocks;
  private final Axis years;
  private final List<StaticFit> fits;
  private final RickerEquations equations;
  private final StudentTScaleMixture tails;

  /** Takes each stock's constant curve, to which priors and starts are scaled. */
  Coefficients(
      ModelBuilder model, StockTables data, List<StaticFit> fits, RickerEquations equations) {
    this.model = model;
    this.fits = fits;
    this.equations = equations;
    stocks = data.axis();
    years = data.years();
    tails = new StudentTScaleMixture(model, "process-noise", "nu");
  }

  Quantity productivity(Structure structure) {
    Quantity a =
        model
            .quantity("a", "Productivity", stocks, years)
            .observedAs("productivity")
            .featured()
            .logarithmic();
    CorrelatedNoise noise = noise(structure);
    if (structure.aVaries()) {
      vary(a, noise, j -> fits.get(j).a, j -> 1);
    } else {
      equations.constant(a, level(a, "first", j -> fits.get(j).a));
    }
    return a;
  }

  Quantity densityDependence(Structure structure) {
    if (!structure.betaVaries()) {
      Parameter constant = model.parameters("beta", "Density dependence", stocks).asState();
      stocks.forEach(j -> model.start(constant.estimate(flat(), j), fits.get(j).beta));
      return constant;
    }
    Quantity beta = model.quantity("beta", "Density dependence", stocks, years).featured();
    vary(
        beta,
        CorrelatedNoise.independent(model, stocks),
        j -> fits.get(j).beta,
        j -> 1 / fits.get(j).meanSpawners());
    return beta;
  }

  /**
   * Fills a coefficient that varies.
   *
   * @param unit the change in it that moves a stock's log survival by about 1
   */
  private void vary(
      Quantity x, CorrelatedNoise noise, IntToDoubleFunction start, IntToDoubleFunction unit) {
    Parameter sigma =
        model.parameter(
            "sigma_" + x.name(),
            "Yearly step in " + x.name(),
            stocks,
            j -> gamma(2, 2 / unit.applyAsDouble(j)));
    stocks.forEach(
        j -> model.start(sigma.get(j), 0.4 * fits.get(j).startingSd() * unit.applyAsDouble(j)));
    RickerEquations.Steps steps = new RickerEquations.Steps(noise, sigma, tails);
    if ("ar1".equals(model.settings().text("dynamics"))) {
      equations.autoregression(x, level(x, "mean", start), persistence(x), steps);
    } else {
      equations.randomWalk(x, level(x, "first", start), steps);
    }
  }

  private Parameter persistence(Quantity x) {
    Parameter phi =
        model
            .parameters("phi_" + x.name(), "Persistence of " + x.name(), stocks)
            .within(-MOST_PERSISTENT, MOST_PERSISTENT);
    stocks.forEach(
        j -> model.start(phi.estimate(uniform(-MOST_PERSISTENT, MOST_PERSISTENT), j), 0.7));
    return phi;
  }

  private Parameter level(Quantity x, String kind, IntToDoubleFunction start) {
    Parameter level =
        model
            .parameters(
                x.name() + "_" + kind,
                x.title() + (kind.equals("mean") ? " in the long run" : " in the first year"),
                stocks)
            .asState();
    stocks.forEach(j -> model.start(level.estimate(flat(), j), start.applyAsDouble(j)));
    return level;
  }

  private CorrelatedNoise noise(Structure structure) {
    if (!structure.stocksCovary()) {
      if (model.settings().isSet("covariance")) {
        model
            .problems()
            .warning(
                model.settings().location("covariance"),
                "`covariance` has no effect unless `structure` is covarying-productivity");
      }
      return CorrelatedNoise.independent(model, stocks);
    }
    return switch (model.settings().text("covariance")) {
      case "exchangeable" -> CorrelatedNoise.exchangeable(model, stocks);
      case "exponential" ->
          CorrelatedNoise.byDistance(model, stocks, Decay.EXPONENTIAL, model.table("stocks"));
      case "gaussian" ->
          CorrelatedNoise.byDistance(model, stocks, Decay.GAUSSIAN, model.table("stocks"));
      default -> CorrelatedNoise.unstructured(model, stocks);
    };
  }
}
