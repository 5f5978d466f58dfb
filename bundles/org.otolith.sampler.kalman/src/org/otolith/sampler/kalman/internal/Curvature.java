package org.otolith.sampler.kalman.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.otolith.gaussian.internal.RowScale;
import org.otolith.sampler.kalman.internal.Coordinate.Shape;

/**
 * The shape of one part's likelihood at its maximum: which parameters lie on a bound, and the
 * observed information about the others while those stay there.
 */
final class Curvature {
  private static final double STEP = 1e-4;

  /** A parameter is on its bound if it is this near, and moving it there costs nothing. */
  private static final double NEAR = 0.05;

  private static final double NOTHING = 1e-6;

  /** Less information than this, on a scale where each parameter alone has 1, is none. */
  private static final double FLAT = 1e-7;

  private final Surface surface;
  private final double[] position;
  private final BitSet onBound = new BitSet();
  private final double[] spreads;
  private final List<double[]> axes = new ArrayList<>();
  private final List<double[]> ridges = new ArrayList<>();

  Curvature(Surface surface, double[] peak) {
    this.surface = surface;
    position = peak.clone();
    spreads = new double[position.length];
    findBounds();
    BitSet held = redundant();
    held.or(onBound);
    int[] free = IntStream.range(0, position.length).filter(i -> !held.get(i)).toArray();
    if (free.length > 0) {
      decompose(free, hessian(free));
    }
  }

  Surface surface() {
    return surface;
  }

  /** The maximum. A parameter on a bound is a hair inside it, where every density is defined. */
  double[] position() {
    return position.clone();
  }

  /**
   * The position some way from the maximum. A coordinate stops at a bound, and does not turn back.
   */
  double[] moved(double[] way, double length) {
    double[] moved = position.clone();
    for (int i = 0; i < way.length; i++) {
      moved[i] = surface.coordinate(i).advance(position[i], length * way[i]);
    }
    return moved;
  }

  boolean isOnBound(int coordinate) {
    return onBound.get(coordinate);
  }

  /** Independent directions of uncertainty, each one standard error long. */
  List<double[]> axes() {
    return axes;
  }

  /** Whether the data leave open a quantity that has these slopes. */
  boolean isUndetermined(double[] slopes) {
    double size = 0;
    for (int i = 0; i < slopes.length; i++) {
      size += Math.abs(slopes[i]) * spreads[i];
    }
    double least = 1e-3 * size;
    return ridges.stream().anyMatch(ridge -> Math.abs(Descent.dot(slopes, ridge)) > least);
  }

  /** What one more Newton step would add to the log-likelihood. */
  double shortfall() {
    double[] slopes = new double[position.length];
    surface.height(position, slopes);
    return axes.stream().mapToDouble(axis -> Math.pow(Descent.dot(slopes, axis), 2) / 2).sum();
  }

  private void findBounds() {
    double height = surface.height(position);
    for (int i = 0; i < position.length; i++) {
      Coordinate coordinate = surface.coordinate(i);
      double kept = position[i];
      double bound = coordinate.nearestBound(kept);
      if (Math.abs(kept - bound) < NEAR) {
        boolean linear =
            coordinate.shape() == Shape.SIGNED || coordinate.shape() == Shape.ROW_SCALE;
        position[i] = bound + (linear ? 1e-7 : 1e-5);
        onBound.set(i, surface.height(position) < height + NOTHING);
        position[i] = onBound.get(i) ? position[i] : kept;
      }
    }
  }

  /** The largest entry in each row of a correlation factor, since a row's length means nothing. */
  private BitSet redundant() {
    BitSet redundant = new BitSet();
    for (int i = 0; i < position.length; i++) {
      int row = RowScale.rowOf(surface.parameter(i));
      int largest = i;
      for (int j = i - row; j < i; j++) {
        largest = Math.abs(position[j]) > Math.abs(position[largest]) ? j : largest;
      }
      if (row > 0) {
        redundant.set(largest);
      }
    }
    return redundant;
  }

  private double[][] hessian(int[] free) {
    double[][] hessian = new double[free.length][free.length];
    double[] above = new double[position.length];
    double[] below = new double[position.length];
    for (int i = 0; i < free.length; i++) {
      double[] moved = position.clone();
      double step = step(free[i]);
      moved[free[i]] += step;
      double heights = surface.height(moved, above);
      moved[free[i]] -= 2 * step;
      heights += surface.height(moved, below);
      for (int j = 0; j < free.length && Double.isFinite(heights); j++) {
        double half = (above[free[j]] - below[free[j]]) / (4 * step);
        hessian[i][j] += half;
        hessian[j][i] += half;
      }
    }
    return hessian;
  }

  /** A step for differences, which never crosses a bound. */
  double step(int coordinate) {
    double room =
        Math.abs(
            position[coordinate]
                - surface.coordinate(coordinate).nearestBound(position[coordinate]));
    return room < 1 ? STEP * room : STEP;
  }

  private void decompose(int[] free, double[][] hessian) {
    double[] weights = new double[free.length];
    for (int i = 0; i < free.length; i++) {
      weights[i] = hessian[i][i] > NOTHING ? 1 / Math.sqrt(hessian[i][i]) : 0;
      spreads[free[i]] = weights[i] > 0 ? weights[i] : 1;
    }
    for (int i = 0; i < free.length; i++) {
      for (int j = 0; j < free.length; j++) {
        hessian[i][j] *= weights[i] * weights[j];
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(hessian, false));
    for (int k = 0; k < free.length; k++) {
      double information = eigen.getRealEigenvalue(k);
      double length = information > FLAT ? 1 / Math.sqrt(information) : 1;
      double[] vector = eigen.getEigenvector(k).toArray();
      double[] direction = new double[position.length];
      for (int i = 0; i < free.length; i++) {
        direction[free[i]] = vector[i] * spreads[free[i]] * length;
      }
      (information > FLAT ? axes : ridges).add(direction);
    }
  }
}
