package org.otolith.studies.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.base.Numbers;
import org.otolith.core.figure.Finding;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.stats.Band;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;

/**
 * Checks that the draws of a maximum-likelihood run, from which a forecast starts, agree with its
 * estimates of the last year. Where parameters are barely determined, draws from the normal
 * approximation can be of populations that the data rule out.
 */
public final class StartingYear {
  /** The share of an estimate's interval by which the draws' centre or ends may differ from it. */
  private static final double TOLERATED = 0.5;

  private final List<String> names = new ArrayList<>();
  private final List<Band> estimates = new ArrayList<>();
  private final Evaluator evaluator;
  private final List<double[]> draws = new ArrayList<>();

  /** Follows the last fitted year of some quantities of the run's model. */
  public StartingYear(Run run, List<Quantity> followed) {
    Axis years = run.model().fittedYears().orElseThrow();
    List<Expr> cells = new ArrayList<>();
    for (Quantity quantity : followed) {
      for (int[] at : quantity.positions()) {
        Estimate.Row row = run.estimates().get(quantity.name(at));
        if (at[quantity.axisIndex(years.name())] == years.last() && row != null && row.se() > 0) {
          names.add(row.variable());
          estimates.add(new Band(row.lower(), row.estimate(), row.upper()));
          cells.add(quantity.get(at));
        }
      }
    }
    evaluator = Evaluator.of(run.model().graph(), cells);
  }

  /** Takes one draw, as a point of the fitted graph. */
  public void record(double[] fitted) {
    draws.add(evaluator.evaluate(fitted));
  }

  /** A warning about the first value that disagrees. */
  public Optional<Finding> finding() {
    return IntStream.range(0, names.size())
        .filter(i -> !agree(estimates.get(i), drawn(i)))
        .boxed()
        .findFirst()
        .map(
            i ->
                Finding.warning(
                    "The draws from which the forecast starts do not match the fit: they put "
                        + names.get(i)
                        + " at "
                        + describe(drawn(i))
                        + ", and the fit at "
                        + describe(estimates.get(i))
                        + ". Some parameters are too poorly determined for the normal approximation, so do not use this forecast; fix them, or fit with --sampler nuts."));
  }

  private Band drawn(int i) {
    return Band.of(
        draws.stream().mapToDouble(all -> all[i]).filter(x -> !Double.isNaN(x)).toArray(), 0.95);
  }

  private static boolean agree(Band fit, Band drawn) {
    // The interval of a positive value is made on the log scale, and leans to the right.
    boolean leans =
        fit.lower() > 0 && fit.upper() - fit.centre() > 1.01 * (fit.centre() - fit.lower());
    DoubleUnaryOperator scale = leans ? Math::log : DoubleUnaryOperator.identity();
    double allowed =
        TOLERATED * (scale.applyAsDouble(fit.upper()) - scale.applyAsDouble(fit.lower()));
    return Stream.<ToDoubleFunction<Band>>of(Band::lower, Band::centre, Band::upper)
        .allMatch(
            part ->
                Math.abs(
                        scale.applyAsDouble(part.applyAsDouble(drawn))
                            - scale.applyAsDouble(part.applyAsDouble(fit)))
                    <= allowed);
  }

  private static String describe(Band band) {
    return Numbers.format(band.lower(), 3) + " to " + Numbers.format(band.upper(), 3);
  }
}
