package org.otolith.sampler.nuts.internal.start;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.otolith.graph.internal.Sums;
import org.otolith.sampler.nuts.internal.metric.Density;
import org.otolith.sampler.nuts.internal.metric.Metric;
import org.otolith.sampler.nuts.internal.metric.Vectors;

/**
 * Climbs a density by limited-memory BFGS in a metric's round coordinates, with some coordinates
 * held still. The libraries' optimisers neither take a preconditioner nor step back from a NaN.
 */
public final class Climb {
  private record Memory(double[] step, double[] change, double product) {}

  private static final int MEMORIES = 12;

  /** Chains need only be within this much log density of the top. */
  private static final double CLOSE = 0.01;

  private final Density density;
  private final Metric metric;
  private final BitSet held;
  private final Deque<Memory> memories = new ArrayDeque<>();
  private double[] position;
  private double[] force;
  private double height;

  /** Stands at a start. */
  public Climb(Density density, Metric metric, BitSet held, double[] start) {
    this.density = density;
    this.metric = metric;
    this.held = held;
    position = start;
    force = new double[start.length];
    height = evaluate(start, force);
  }

  /** Where it has got to. */
  public double[] position() {
    return position;
  }

  double height() {
    return height;
  }

  /** Takes up to so many steps, and says whether it reached the top. */
  public boolean run(int steps) {
    int stalls = 0;
    for (int step = 0; step < steps && stalls < 4; step++) {
      double before = height;
      if (!advance(direction())) {
        if (memories.isEmpty()) {
          return true;
        }
        memories.clear();
      }
      stalls = height - before < CLOSE ? stalls + 1 : 0;
    }
    return stalls >= 4;
  }

  private double evaluate(double[] at, double[] itsForce) {
    double[] gradient = new double[at.length];
    double value = density.evaluate(at, gradient);
    boolean finite = Double.isFinite(value) && Vectors.isFinite(gradient);
    held.stream().forEach(i -> gradient[i] = 0);
    metric.pull(gradient, itsForce);
    return finite && Vectors.isFinite(itsForce) ? value : Double.NEGATIVE_INFINITY;
  }

  private double[] direction() {
    double[] direction = force.clone();
    List<Memory> newestFirst = List.copyOf(memories);
    double[] weights = new double[newestFirst.size()];
    for (int k = 0; k < weights.length; k++) {
      Memory memory = newestFirst.get(k);
      weights[k] = Sums.dot(memory.step(), direction) / memory.product();
      Vectors.add(direction, -weights[k], memory.change());
    }
    if (weights.length > 0) {
      Memory newest = newestFirst.get(0);
      double scale = newest.product() / Sums.dot(newest.change(), newest.change());
      Arrays.setAll(direction, i -> scale * direction[i]);
    }
    for (int k = weights.length - 1; k >= 0; k--) {
      Memory memory = newestFirst.get(k);
      double back = Sums.dot(memory.change(), direction) / memory.product();
      Vectors.add(direction, weights[k] - back, memory.step());
    }
    return direction;
  }

  private boolean advance(double[] direction) {
    double[] velocity = new double[direction.length];
    metric.push(direction, velocity);
    held.stream().forEach(i -> velocity[i] = 0);
    double slope = Sums.dot(direction, force);
    double[] reachedForce = new double[direction.length];
    for (double length = 1; length > 1e-14 && slope > 0; length /= 3) {
      double[] reached = position.clone();
      Vectors.add(reached, length, velocity);
      double reachedHeight = evaluate(reached, reachedForce);
      if (reachedHeight > height + 0.01 * length * slope) {
        remember(direction, length, reachedForce);
        position = reached;
        force = reachedForce;
        height = reachedHeight;
        return true;
      }
    }
    return false;
  }

  private void remember(double[] direction, double length, double[] reachedForce) {
    double[] step = new double[direction.length];
    Vectors.add(step, length, direction);
    double[] change = force.clone();
    Vectors.add(change, -1, reachedForce);
    double product = Sums.dot(step, change);
    if (product > 0) {
      memories.addFirst(new Memory(step, change, product));
    }
    if (memories.size() > MEMORIES) {
      memories.removeLast();
    }
  }
}
