package org.otolith.gaussian.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otolith.gaussian.internal.StateSpace.Summary;
import org.otolith.graph.Expr;

/**
 * The moments of some expressions given all the data, at any point. A variance that the backward
 * pass loses to rounding is found by carrying its value through the filter to the end, which takes
 * longer but loses far less. For one thread.
 */
public final class Smoother implements Function<double[], Summary> {
  private static final int CARRIED_AT_ONCE = 250;

  private record Batch(int[] positions, Function<double[], Summary> smoother) {}

  private final List<Expr> values;
  private final Function<List<Expr>, StateSpace> probing;
  private final Function<double[], Summary> backward;
  private final BitSet carried = new BitSet();
  private final List<Batch> batches = new ArrayList<>();

  /**
   * Prepares the passes.
   *
   * @param probing gives the system with some expressions as its probes
   */
  public Smoother(List<Expr> values, Function<List<Expr>, StateSpace> probing) {
    this.values = values;
    this.probing = probing;
    backward = probing.apply(values).smoother();
  }

  @Override
  public Summary apply(double[] point) {
    Summary summary = backward.apply(point);
    int before = carried.cardinality();
    IntStream.range(0, values.size())
        .filter(i -> Double.isNaN(summary.variances()[i]))
        .forEach(carried::set);
    if (carried.cardinality() > before) {
      planBatches();
    }
    for (Batch batch : batches) {
      Summary found = batch.smoother().apply(point);
      for (int i = 0; i < batch.positions().length; i++) {
        summary.means()[batch.positions()[i]] = found.means()[i];
        summary.variances()[batch.positions()[i]] = found.variances()[i];
      }
    }
    return summary;
  }

  private void planBatches() {
    batches.clear();
    for (int from = 0; from < carried.cardinality(); from += CARRIED_AT_ONCE) {
      int[] positions = carried.stream().skip(from).limit(CARRIED_AT_ONCE).toArray();
      batches.add(
          new Batch(
              positions,
              probing.apply(IntStream.of(positions).mapToObj(values::get).toList()).carrier()));
    }
  }
}
