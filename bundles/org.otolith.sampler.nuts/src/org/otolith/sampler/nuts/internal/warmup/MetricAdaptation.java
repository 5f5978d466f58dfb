package org.otolith.sampler.nuts.internal.warmup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.metric.Metric;
import org.otolith.sampler.nuts.internal.metric.ParallelRunner;
import org.otolith.sampler.nuts.internal.metric.ScaledHessian;
import org.otolith.sampler.nuts.internal.space.GraphStructure;
import org.otolith.sampler.nuts.internal.space.Posterior;
import org.otolith.sampler.nuts.internal.start.ModeFinder;

/** Adapts the metric: first from the Hessian, then from the draws that it keeps. */
final class MetricAdaptation {
  /** The most draws that are kept to estimate from, which bounds the memory and the checkpoints. */
  private static final int MOST_KEPT = 2000;

  /** The climb to the ridge starts from the mean of the draws, so it has not far to go. */
  private static final int STEPS_TO_RIDGE = 50;

  private final GraphStructure structure;
  private final ParallelRunner threads;
  private List<double[]> kept = List.of();

  MetricAdaptation(GraphStructure structure, ParallelRunner threads) {
    this.structure = structure;
    this.threads = threads;
  }

  boolean isDense() {
    return structure.graph().size() <= Metric.MOST_DENSE;
  }

  /** The draws that later metrics will be estimated from. */
  List<double[]> kept() {
    return kept;
  }

  /** Keeps these draws in place of the earlier ones. */
  void keepOnly(List<double[]> draws) {
    kept = draws;
  }

  /** The metric after a round in unchanged coordinates. */
  Metric refined(Tuning tuning, List<AdaptationWindow> windows) {
    List<double[]> all = new ArrayList<>(kept);
    windows.forEach(window -> all.addAll(window.positions()));
    kept = thinned(all);
    return tuning.metric().refined(kept, gradients(tuning.posterior()), threads);
  }

  /**
   * The metric for new coordinates.
   *
   * @param last whether the coordinates will stay. A large model's Hessian costs a gradient for
   *     every dimension, so it waits until then.
   */
  Metric restarted(Tuning old, CoordinateAdaptation.Change change, boolean last) {
    kept = change.draws();
    List<double[]> gradients = gradients(change.posterior());
    BitSet fromDraws = structure.spreads();
    ScaledHessian hessian;
    if (isDense() || last) {
      // Off the ridge, as the mean of a bent posterior is, the curvature misleads.
      ModeFinder finder =
          new ModeFinder(old.posterior(), old.metric(), structure.spreads(), change.oldCentre());
      finder.run(STEPS_TO_RIDGE);
      double[] ridge = change.posterior().position(old.posterior().point(finder.position()));
      hessian = ScaledHessian.at(change.posterior()::copy, ridge, structure.spreads(), threads);
    } else {
      hessian = ScaledHessian.diagonal(new double[structure.graph().size()]);
      Arrays.fill(hessian.scales(), 1);
      fromDraws = new BitSet();
      fromDraws.set(0, hessian.dimension());
    }
    hessian.temper(Vectors.variances(kept), Vectors.variances(gradients), fromDraws);
    return Metric.of(hessian).refined(kept, gradients, threads);
  }

  private List<double[]> gradients(Posterior posterior) {
    return kept.stream().map(posterior::gradient).toList();
  }

  /** As many of some draws as are kept, evenly spaced. */
  static List<double[]> thinned(List<double[]> all) {
    int count = Math.min(all.size(), MOST_KEPT);
    return IntStream.range(0, count)
        .mapToObj(k -> all.get((int) ((long) k * all.size() / count)))
        .toList();
  }
}
