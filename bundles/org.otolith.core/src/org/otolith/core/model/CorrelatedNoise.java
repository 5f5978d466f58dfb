package org.otolith.core.model;

import static org.otolith.graph.Distributions.lognormal;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.uniform;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.sqrt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Release;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.gaussian.Correlations;
import org.otolith.graph.Expr;
import org.otolith.graph.Variable;

/**
 * Normal process noise that is correlated between the members of an axis, such as stocks. Making
 * one declares its parameters, and the quantity {@code correlation} with each pair in both orders.
 * The states that it writes stay linear and Gaussian, so samplers can integrate them out.
 */
public final class CorrelatedNoise {
  /** How correlation falls with distance. */
  public enum Decay {
    /** As {@code exp(-distance / range)}. */
    EXPONENTIAL,
    /** As {@code exp(-(distance / range)^2)}. */
    GAUSSIAN
  }

  private static final double LKJ_SHAPE = 2;
  private static final double EARTH_DIAMETER = 12_742;

  private final ModelBuilder model;
  private final Axis members;
  private final Correlations correlations;
  private final boolean independent;

  private CorrelatedNoise(
      ModelBuilder model, Axis members, Correlations correlations, boolean independent) {
    this.model = model;
    this.members = members;
    this.correlations = correlations;
    this.independent = independent;
  }

  /** No correlation. */
  public static CorrelatedNoise independent(ModelBuilder model, Axis members) {
    return new CorrelatedNoise(model, members, Correlations.independent(members.size()), true);
  }

  /** One correlation, the parameter {@code rho}, for all pairs. */
  public static CorrelatedNoise exchangeable(ModelBuilder model, Axis members) {
    if (members.size() < 2) {
      return independent(model, members);
    }
    double least = -1.0 / (members.size() - 1);
    Expr rho =
        model
            .parameters("rho", "Correlation of any two")
            .within(least, 1)
            .estimate(uniform(least, 1));
    model.start(rho, 0.2);
    model.equation("correlation[j,k] = rho");
    return reported(model, members, Correlations.exchangeable(members.size(), rho));
  }

  /** Any correlation matrix, with the prior LKJ(2). */
  public static CorrelatedNoise unstructured(ModelBuilder model, Axis members) {
    Correlations.Entries entries =
        (row, column, prior, start) -> {
          String pair = members.labels().get(row) + "," + members.labels().get(column);
          Variable entry = model.graph().parameter("correlation_factor[" + pair + "]", prior);
          model.start(entry, start);
          return entry;
        };
    model.equation("correlation is unstructured, with the prior LKJ(2)");
    return reported(model, members, Correlations.unstructured(members.size(), LKJ_SHAPE, entries));
  }

  /**
   * Correlation that falls with distance, over the parameter {@code range}.
   *
   * @param positions a table with a column named as the axis is, and {@code lat} and {@code lon}
   */
  public static CorrelatedNoise byDistance(
      ModelBuilder model, Axis members, Decay decay, Table positions) {
    if (members.size() < 2) {
      return independent(model, members);
    }
    List<double[]> places =
        members.labels().stream().map(label -> place(positions, members.name(), label)).toList();
    // Over all pairs, so that it does not matter which member comes first.
    int origins = model.rules().isBefore(Release.V1_1) ? 1 : places.size();
    double typical =
        1
            + IntStream.range(0, origins)
                .boxed()
                .flatMapToDouble(
                    i ->
                        places.stream()
                            .skip(i + 1L)
                            .mapToDouble(place -> chord(places.get(i), place)))
                .average()
                .orElseThrow();
    Parameter parameter = model.parameters("range", "Range of the correlation");
    parameter.in("km");
    Expr range = parameter.estimate(lognormal(Math.log(typical / 2), 1.5));
    model.start(range, typical / 3);
    boolean gaussian = decay == Decay.GAUSSIAN;
    model.equation(
        "correlation[j,k] = exp(-"
            + (gaussian ? "(distance[j,k] / range)^2)" : "distance[j,k] / range)"));
    Correlations correlations =
        Correlations.of(
            members.size(),
            (i, j) -> {
              double chord = chord(places.get(i), places.get(j));
              double distance = EARTH_DIAMETER * Math.asin(Math.min(1, chord / EARTH_DIAMETER));
              // On a sphere the Gaussian curve is a correlation only of the straight-line distance.

              return exp(
                  gaussian
                      ? Expr.of(-chord * chord).over(range.squared())
                      : Expr.of(-distance).over(range));
            });
    return reported(model, members, correlations);
  }

  /** A member's place, as a point on the unit sphere. */
  private static double[] place(Table positions, String column, String label) {
    Row row =
        positions.rows().stream()
            .filter(one -> Names.same(one.text(column), label))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        positions.location(), "distances need a row for " + Names.quote(label)));
    double lat = row.number(positions.has("latitude") ? "latitude" : "lat");
    double lon = row.number(positions.has("longitude") ? "longitude" : "lon");
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 360)) {
      throw new InputException(row.location(), "distances need `lat` and `lon` in degrees");
    }
    double across = Math.cos(Math.toRadians(lat));
    return new double[] {
      across * Math.cos(Math.toRadians(lon)),
      across * Math.sin(Math.toRadians(lon)),
      Math.sin(Math.toRadians(lat))
    };
  }

  private static double chord(double[] one, double[] other) {
    return EARTH_DIAMETER / 2 * MathArrays.distance(one, other);
  }

  private static CorrelatedNoise reported(
      ModelBuilder model, Axis members, Correlations correlations) {
    Quantity pairs =
        model.quantity("correlation", "Correlation of the process noise", members, members);
    for (int i = 0; i < members.size(); i++) {
      for (int j = i + 1; j < members.size(); j++) {
        Expr both = correlations.between(i, j);
        pairs.set(both, members.first() + i, members.first() + j);
        pairs.set(both, members.first() + j, members.first() + i);
      }
    }
    return new CorrelatedNoise(model, members, correlations, members.size() < 2);
  }

  /** Whether no two members are correlated. */
  public boolean isIndependent() {
    return independent;
  }

  /** The correlation of two positions of the axis. */
  public Expr correlation(int one, int other) {
    return correlations.between(one - members.first(), other - members.first());
  }

  /**
   * Fills one year of a quantity over the members and years with correlated normal states.
   *
   * @param mean the mean of each member
   * @param sd the standard deviation of each member, which may be 0
   */
  public void draw(Quantity states, int year, IntFunction<Expr> mean, IntFunction<Expr> sd) {
    if (independent) {
      members.forEach(j -> states.state(normal(mean.apply(j), sd.apply(j)), j, year));
      return;
    }
    List<Expr> shocks = new ArrayList<>();
    members.forEach(
        j -> shocks.add(model.graph().state("shock_" + states.name(j, year), normal(0, 1))));
    List<Expr> correlated = correlations.correlate(shocks);
    for (int j : members) {
      states.set(
          mean.apply(j).plus(correlated.get(j - members.first()).times(sd.apply(j))), j, year);
    }
  }

  /**
   * As {@link #draw}, from the stationary distribution of AR(1) series whose steps have this noise.
   *
   * @param sd the standard deviation of each member's steps
   * @param persistence the coefficient of each member, between -1 and 1
   */
  public void drawStationary(
      Quantity states,
      int year,
      IntFunction<Expr> mean,
      IntFunction<Expr> sd,
      IntFunction<Expr> persistence) {
    Correlations settled =
        independent
            ? correlations
            : correlations.stationary(members.stream().mapToObj(persistence).toList());
    new CorrelatedNoise(model, members, settled, independent)
        .draw(
            states,
            year,
            mean,
            j -> sd.apply(j).over(sqrt(Expr.ONE.minus(persistence.apply(j).squared()))));
  }
}
