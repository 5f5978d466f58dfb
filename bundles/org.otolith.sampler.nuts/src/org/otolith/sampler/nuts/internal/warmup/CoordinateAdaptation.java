package org.otolith.sampler.nuts.internal.warmup;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.metric.ParallelRunner;
import org.otolith.sampler.nuts.internal.space.Coordinates;
import org.otolith.sampler.nuts.internal.space.GraphStructure;
import org.otolith.sampler.nuts.internal.space.InformationFilter;
import org.otolith.sampler.nuts.internal.space.Posterior;

/** Adapts the coordinates, which is to say the parameterisation, to where the chains now are. */
final class CoordinateAdaptation {
  /**
   * New coordinates.
   *
   * @param posterior the posterior in them
   * @param positions each chain's position in them
   * @param draws the recent draws in them
   * @param oldCentre the middle of those draws, in the old coordinates
   */
  record Change(
      Posterior posterior, List<double[]> positions, List<double[]> draws, double[] oldCentre) {}

  /** Fewer draws than this do not show how far a bounded parameter ranges. */
  private static final int ENOUGH_TO_SHAPE = 30;

  /** Fewer draws than this give no usable variances for the metric. */
  private static final int ENOUGH_TO_SCALE = 4;

  /**
   * The mean of the draws is in a hole of the posterior if its log density is this far below a
   * draw's, beyond the spread among draws, which is about the root of the dimension.
   */
  private static final double HOLE_DEPTH = 10;

  private final GraphStructure structure;
  private final InformationFilter information;
  private final ParallelRunner threads;

  CoordinateAdaptation(
      GraphStructure structure, InformationFilter information, ParallelRunner threads) {
    this.structure = structure;
    this.information = information;
    this.threads = threads;
  }

  /** Coordinates that suit the recent draws; none if the chains cannot be carried over to them. */
  Optional<Change> adapted(Posterior old, List<double[]> recent, List<double[]> positions) {
    Coordinates shaped =
        recent.size() >= ENOUGH_TO_SHAPE
            ? Coordinates.shaped(structure, old, recent, threads)
            : old.coordinates();
    double[] centre = centre(old, recent);
    Posterior posterior =
        Posterior.of(structure, shaped.centredAt(information, old.point(centre)), threads);
    UnaryOperator<double[]> convert = position -> posterior.position(old.point(position));
    List<double[]> moved = positions.stream().map(convert).toList();
    List<double[]> draws = recent.stream().map(convert).filter(Vectors::isFinite).toList();
    // Rounding can put a variable on its bound, from where there is no way back to a coordinate.
    boolean carried =
        draws.size() >= ENOUGH_TO_SCALE
            && moved.stream().allMatch(position -> Double.isFinite(posterior.logDensity(position)));
    return carried ? Optional.of(new Change(posterior, moved, draws, centre)) : Optional.empty();
  }

  /** The mean of some draws, or the last of them where the mean is in a hole. */
  private static double[] centre(Posterior posterior, List<double[]> draws) {
    double[] mean = Vectors.mean(draws);
    double[] last = draws.get(draws.size() - 1);
    double floor = posterior.logDensity(last) - HOLE_DEPTH - Math.sqrt(mean.length);
    return posterior.logDensity(mean) > floor ? mean : last;
  }
}
