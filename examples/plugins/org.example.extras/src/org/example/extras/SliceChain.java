package org.example.extras;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.otolith.base.InputException;
import org.otolith.core.sampler.Chain;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
import org.otolith.graph.Rng;
import org.otolith.graph.Simulator;
import org.otolith.graph.Variable;

/** Neal's slice sampler, with stepping out and shrinkage, on each variable in turn. */
final class SliceChain implements Chain {
  private static final int MOST_STEPS = 50;

  private final Evaluator density;
  private final Evaluator lower;
  private final Evaluator upper;
  private final Rng random;
  private final double[] point;

  private SliceChain(Graph graph, Rng random) {
    List<Variable> variables = graph.variables();
    density = Evaluator.of(graph, graph.logDensity());
    lower = Evaluator.of(graph, variables.stream().map(v -> v.distribution().lower()).toList());
    upper = Evaluator.of(graph, variables.stream().map(v -> v.distribution().upper()).toList());
    point = new double[graph.size()];
    this.random = random;
  }

  static SliceChain warmedUp(Graph graph, Rng random, int sweeps) {
    var chain = new SliceChain(graph, random);
    Simulator.of(graph, v -> !v.distribution().isFlat()).draw(chain.point, random);
    if (!Double.isFinite(chain.logDensity())) {
      throw new InputException("the slice sampler's start is impossible; try another seed");
    }
    for (int i = 0; i < sweeps; i++) {
      chain.next(new double[graph.size()], new double[1]);
    }
    return chain;
  }

  static SliceChain restored(Graph graph, byte[] saved) {
    byte[] state = Arrays.copyOfRange(saved, Double.BYTES * graph.size(), saved.length);
    var chain = new SliceChain(graph, Rng.restore(state));
    ByteBuffer.wrap(saved).asDoubleBuffer().get(chain.point);
    return chain;
  }

  @Override
  public byte[] checkpoint() {
    byte[] state = random.save();
    ByteBuffer saved = ByteBuffer.allocate(Double.BYTES * point.length + state.length);
    Arrays.stream(point).forEach(saved::putDouble);
    return saved.put(state).array();
  }

  @Override
  public void next(double[] values, double[] statistics) {
    for (int i = 0; i < point.length; i++) {
      move(i);
    }
    System.arraycopy(point, 0, values, 0, point.length);
    statistics[0] = logDensity();
  }

  private void move(int i) {
    double from = point[i];
    double level = logDensity() - random.nextExponential();
    double left = from - random.nextDouble();
    double right = left + 1;
    int leftward = random.nextInt(MOST_STEPS);
    for (int step = 0; step < leftward && inSlice(i, left, level); step++) {
      left--;
    }
    for (int step = leftward + 1; step < MOST_STEPS && inSlice(i, right, level); step++) {
      right++;
    }
    while (!inSlice(i, left + random.nextDouble() * (right - left), level)) {
      left = point[i] < from ? point[i] : left;
      right = point[i] > from ? point[i] : right;
    }
  }

  private boolean inSlice(int i, double x, double level) {
    point[i] = x;
    return logDensity() >= level;
  }

  /** A graph's density holds within its variables' bounds; keeping to them is the sampler's job. */
  private double logDensity() {
    double[] least = lower.evaluate(point);
    double[] most = upper.evaluate(point);
    for (int i = 0; i < point.length; i++) {
      if (point[i] <= least[i] || point[i] >= most[i]) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    return density.value(point);
  }
}
