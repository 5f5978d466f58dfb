package org.otolith.process.autoregressive.internal.model;

import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.normal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Suggestions;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Covariate;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.graph.Expr;
import org.otolith.graph.Substitution;

/**
 * What the covariates add. An effect that varies is a random walk, which starts from the constant
 * effect a year before the data and then stands in for it.
 */
public final class CovariateEffects {
  public static final String PREFIX = "coefficient_";

  private final ModelBuilder model;
  private final Axis years;
  private final Map<Integer, Substitution> byYear = new HashMap<>();

  /** The walk that stands in for each varying effect, by the name of the effect. */
  private final Map<String, Quantity> walks = new HashMap<>();

  /**
   * Declares the walks.
   *
   * @param size the rough spread of the data
   */
  CovariateEffects(ModelBuilder model, Axis years, List<Rate> rates, double size) {
    this.model = model;
    this.years = years;
    List<Covariate> covariates =
        rates.stream().flatMap(rate -> rate.covariates().stream()).toList();
    for (Covariate covariate : covariates) {
      if (covariate.hasLogLink()) {
        throw new InputException(
            model.settings().location(),
            "the effect of "
                + Names.quote(covariate.name())
                + " can only be added; remove its `link`");
      }
    }
    List<String> names = covariates.stream().map(Covariate::name).toList();
    for (String name : model.settings().texts("varying-effects").stream().distinct().toList()) {
      if (!names.contains(name)) {
        throw new InputException(
            model.settings().location("varying-effects"),
            "no covariate "
                + Names.quote(name)
                + " affects `state` or `observation`"
                + Suggestions.didYouMean(name, names));
      }
      vary(covariates.get(names.indexOf(name)), size);
    }
  }

  /** The sum of the effects on a rate, for one state or series in one year. */
  Expr of(Rate rate, int member, int year) {
    return inYear(year).apply(rate.apply(Expr.ZERO, member, year));
  }

  /** Writes a term with the effects that {@link #of} adds to it. */
  String describe(Rate rate, String base, String member) {
    String text = rate.describe(base, member, "t");
    for (Map.Entry<String, Quantity> walk : walks.entrySet()) {
      boolean own = walk.getValue().axes().size() > 1;
      text =
          text.replace(
              " " + walk.getKey() + (own ? "[" + member + "] " : " "),
              " " + walk.getValue().name() + (own ? "[" + member + ",t] " : "[t] "));
    }
    return text;
  }

  private Substitution inYear(int year) {
    return byYear.computeIfAbsent(year, key -> new Substitution());
  }

  private void vary(Covariate covariate, double size) {
    String name = covariate.name();
    Parameter first = covariate.effect().orElseThrow();
    if (first.values().stream().anyMatch(Expr::isConstant)
        || first.priors().size() < first.values().size()) {
      throw new InputException(
          model.settings().location("varying-effects"),
          first.name() + " varies, so it cannot be fixed or shared; remove it from `priors`");
    }
    List<Axis> axes = new ArrayList<>(first.axes());
    Parameter sigma =
        model.parameters(
            "sigma_" + first.name(),
            "Yearly step in the effect of " + name,
            axes.toArray(new Axis[0]));
    axes.add(years);
    Quantity walk =
        model.quantity(PREFIX + name, "Effect of " + name, axes.toArray(new Axis[0])).featured();
    double usualStep = 0.2 * size / spread(covariate);
    for (int[] at : first.positions()) {
      model.start(sigma.estimate(gamma(2, 2 / usualStep), at), usualStep / 2);
      Expr previous = first.get(at);
      for (int t : years) {
        previous =
            walk.state(
                normal(previous, sigma.get(at)),
                at.length == 0 ? new int[] {t} : new int[] {at[0], t});
        inYear(t).put(first.get(at), previous);
      }
    }
    walks.put(first.name(), walk);
    String member =
        first.axes().isEmpty() ? "" : "series".equals(first.axes().get(0).name()) ? "k" : "j";
    String before = member.isEmpty() ? "[" : "[" + member + ",";
    model.equation(
        walk.name()
            + before
            + "t] ~ normal("
            + walk.name()
            + before
            + "t-1], "
            + sigma.name()
            + (member.isEmpty() ? "" : "[" + member + "]")
            + "); "
            + first.name()
            + " is its value a year before the data");
  }

  /** The spread of a covariate as it enters the model. */
  private static double spread(Covariate covariate) {
    double sd =
        Math.sqrt(
            StatUtils.variance(
                covariate.byYear().values().stream().mapToDouble(Double::doubleValue).toArray()));
    return covariate.isStandardised() || !(sd > 0) ? 1 : sd;
  }
}
