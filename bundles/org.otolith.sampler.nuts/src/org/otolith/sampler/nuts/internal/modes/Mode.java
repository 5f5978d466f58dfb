package org.otolith.sampler.nuts.internal.modes;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;
import org.otolith.sampler.nuts.internal.metric.Metric;
import org.otolith.sampler.nuts.internal.metric.ParallelRunner;
import org.otolith.sampler.nuts.internal.space.Coordinates;
import org.otolith.sampler.nuts.internal.space.GraphStructure;
import org.otolith.sampler.nuts.internal.space.Posterior;

/**
 * A mode, as a bell-shaped approximation to the posterior around it. One thread at a time uses it.
 *
 * @param posterior the posterior, in coordinates that suit this mode
 * @param metric the bell's shape in those coordinates
 * @param centre its middle
 * @param logMass the logarithm of the density's integral over the mode
 */
public record Mode(Posterior posterior, Metric metric, double[] centre, double logMass) {
  /** The bell is Student's t, with this many more degrees of freedom than dimensions. */
  private static final int SPARE_DEGREES = 4;

  /** Reads what {@link #write} wrote. */
  public static Mode read(CheckpointReader in, GraphStructure structure) {
    Posterior posterior = Posterior.of(structure, Coordinates.read(in), ParallelRunner.ALONE);
    return new Mode(posterior, Metric.read(in), in.numbers(), in.number());
  }

  /** Writes it to a checkpoint. */
  public void write(CheckpointWriter out) {
    posterior.coordinates().write(out);
    metric.write(out);
    out.numbers(centre).number(logMass);
  }

  /** The same mode for another thread. */
  public Mode copy() {
    return new Mode(posterior.copy(), metric.copy(), centre, logMass);
  }

  /** The same mode with another estimate of its mass. */
  public Mode withLogMass(double other) {
    return new Mode(posterior, metric, centre, other);
  }

  /** The same mode with another centre. */
  public Mode movedTo(double[] other) {
    return new Mode(posterior, metric, other, logMass);
  }

  /** The variables' values at its centre. */
  public double[] point() {
    return posterior.point(centre);
  }

  /** A position in the coordinates in which the bell is round, and centred on 0. */
  public double[] round(double[] position) {
    double[] offset = position.clone();
    Vectors.add(offset, -1, centre);
    return metric.round(offset);
  }

  /** The inverse of {@link #round}. */
  public double[] position(double[] round) {
    double[] position = new double[round.length];
    metric.push(round, position);
    Vectors.add(position, 1, centre);
    return position;
  }

  /** The bell's normalised log density at a position. */
  public double logBell(double[] position) {
    double[] round = round(position);
    double degrees = round.length + SPARE_DEGREES;
    double power = (degrees + round.length) / 2;
    return logGamma(power)
        - logGamma(degrees / 2)
        - round.length / 2.0 * Math.log(degrees * Math.PI)
        - metric.logDeterminant()
        - power * Math.log1p(Vectors.dot(round, round) / degrees);
  }

  private static double logGamma(double x) {
    return Functions.logGamma(Expr.of(x)).constant();
  }

  /** A position drawn from the bell. */
  public double[] draw(RandomGenerator random) {
    int degrees = centre.length + SPARE_DEGREES;
    double squares = 0;
    for (int k = 0; k < degrees; k++) {
      squares += Math.pow(random.nextGaussian(), 2);
    }
    double stretch = Math.sqrt(degrees / squares);
    double[] round = new double[centre.length];
    Arrays.setAll(round, i -> stretch * random.nextGaussian());
    return position(round);
  }

  /** Each mode's share of their summed mass. */
  public static double[] shares(List<Mode> modes) {
    double most = modes.stream().mapToDouble(Mode::logMass).max().orElse(0);
    double sum = modes.stream().mapToDouble(mode -> Math.exp(mode.logMass - most)).sum();
    return modes.stream().mapToDouble(mode -> Math.exp(mode.logMass - most) / sum).toArray();
  }
}
