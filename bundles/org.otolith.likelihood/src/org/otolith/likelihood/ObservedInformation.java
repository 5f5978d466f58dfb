package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.otolith.gaussian.internal.RowScale;
import org.otolith.likelihood.ParameterTransform.Shape;
import org.otolith.numerics.dense.Vectors;

/**
 * The shape of one part's likelihood at its maximum: which parameters lie on a bound, and the
 * observed information about the others while those stay there.
 */
final class ObservedInformation {
  /** The step of a central difference. A shorter one would magnify the rounding in a gradient. */
  private static final double STEP = 1e-3;

  /** A parameter is on its bound if it is this near, and moving it there costs nothing. */
  static final double NEAR = 0.05;

  private static final double NOTHING = 1e-6;

  /** A parameter on its bound is left at one of these distances from it: the first that is free. */
  private static final double[] HAIRS = {1e-3, 1e-4, 1e-5};

  /** A distance at which a parameter that was on its bound has plainly left it. */
  private static final double INSIDE = 0.5;

  /** Little information, on a scale where each parameter alone has 1. */
  private static final double WEAK = 1e-5;

  /** No information, as a share of what a weak direction was first thought to have. */
  private static final double FLAT = 1e-3;

  /** Information below this, on the scale of {@link #WEAK}, may come from a ridge's bend alone. */
  private static final double SUSPECT = 1e-4;

  /** A ridge is followed for so many steps of a difference, which is far beyond rounding. */
  private static final double ALONG_RIDGE = 20;

  /** Each Newton step back to a ridge gains a digit or two. */
  private static final int RETURNS_TO_RIDGE = 6;

  /** A direction that keeps less than this share of its information on the ridge has none. */
  private static final double FLAT_ON_RIDGE = 0.02;

  private final NegativeLogLikelihood likelihood;
  private final double[] position;
  private final BitSet onBound = new BitSet();
  private double value;
  private final double[] spreads;
  private final List<double[]> axes = new ArrayList<>();
  private final List<double[]> ridges = new ArrayList<>();

  ObservedInformation(NegativeLogLikelihood likelihood, double[] maximum) {
    this.likelihood = likelihood;
    position = maximum.clone();
    spreads = new double[position.length];
    findBounds();
    value = likelihood.value(position);
    BitSet held = redundant();
    held.or(onBound);
    decompose(
        IntStream.range(0, position.length)
            .filter(i -> !held.get(i))
            .mapToObj(this::unit)
            .toList());
    polish();
  }

  /** One Newton step adds as many digits as the whole search found. */
  private void polish() {
    double[] slopes = new double[position.length];
    likelihood.value(position, slopes);
    double[] step = new double[position.length];
    axes.forEach(axis -> Vectors.add(step, -Vectors.dot(slopes, axis), axis));
    double[] closer = moved(step, 1);
    double reached = likelihood.value(closer);
    if (reached < value + NOTHING / 1000 && reached > value - MaximumNotes.CONVERGED) {
      System.arraycopy(closer, 0, position, 0, closer.length);
      value = reached;
    }
  }

  private double[] unit(int coordinate) {
    double[] unit = new double[position.length];
    unit[coordinate] = 1;
    return unit;
  }

  NegativeLogLikelihood likelihood() {
    return likelihood;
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
      moved[i] = likelihood.coordinate(i).advance(position[i], length * way[i]);
    }
    return moved;
  }

  /** Minus the log-likelihood at the maximum. */
  double value() {
    return value;
  }

  boolean isOnBound(int coordinate) {
    return onBound.get(coordinate);
  }

  /** Independent directions of uncertainty, each one standard error long. */
  List<double[]> axes() {
    return axes;
  }

  /** The directions in which the likelihood is flat. */
  List<double[]> ridges() {
    return ridges;
  }

  /**
   * Whether nothing is flat, or only what a parameter on its bound has switched off, as a variance
   * of 0 does a correlation.
   */
  boolean isFlatOnlyAtBounds() {
    if (ridges.isEmpty() || onBound.isEmpty()) {
      return ridges.isEmpty();
    }
    double[] inside = position.clone();
    onBound.stream().forEach(i -> inside[i] += INSIDE);
    double[] slopes = new double[position.length];
    likelihood.value(inside, slopes);
    return ridges.stream().allMatch(ridge -> Math.abs(Vectors.dot(slopes, ridge)) > FLAT);
  }

  /**
   * The largest slope of the log-likelihood by a parameter that is not on its bound, or by its
   * logarithm if it has just one.
   */
  double largestGradient() {
    double[] slopes = new double[position.length];
    likelihood.value(position, slopes);
    double largest = 0;
    for (int i = onBound.nextClearBit(0); i < slopes.length; i = onBound.nextClearBit(i + 1)) {
      ParameterTransform transform = likelihood.coordinate(i);
      double unit =
          NaturalLikelihood.isOneSided(likelihood.parameter(i))
              ? transform.value(position[i]) - transform.origin()
              : 1;
      largest = Math.max(largest, Math.abs(slopes[i] / transform.slope(position[i]) * unit));
    }
    return largest;
  }

  /** Whether the data leave open a quantity that has these slopes. */
  boolean isUndetermined(double[] slopes) {
    double size = 0;
    for (int i = 0; i < slopes.length; i++) {
      size += Math.abs(slopes[i]) * spreads[i];
    }
    double least = 1e-3 * size;
    return ridges.stream().anyMatch(ridge -> Math.abs(Vectors.dot(slopes, ridge)) > least);
  }

  /** What one more Newton step would add to the log-likelihood. */
  double shortfall() {
    double[] slopes = new double[position.length];
    likelihood.value(position, slopes);
    return axes.stream().mapToDouble(axis -> Math.pow(Vectors.dot(slopes, axis), 2) / 2).sum();
  }

  private void findBounds() {
    double atMaximum = likelihood.value(position);
    for (int i = 0; i < position.length; i++) {
      double kept = position[i];
      double bound = likelihood.coordinate(i).nearestBound(kept);
      // Closer than it need be, a likelihood that divides by the parameter is all rounding error.
      for (int k = 0; k < HAIRS.length && Math.abs(kept - bound) < NEAR && !onBound.get(i); k++) {
        position[i] = bound + HAIRS[k] * (isSquared(i) ? 1 : HAIRS[0]);
        onBound.set(i, likelihood.value(position) < atMaximum + NOTHING);
      }
      position[i] = onBound.get(i) ? position[i] : kept;
    }
  }

  private boolean isSquared(int coordinate) {
    Shape shape = likelihood.coordinate(coordinate).shape();
    return shape == Shape.SINE || shape == Shape.SQUARED;
  }

  /** The largest entry in each row of a correlation factor, since a row's length means nothing. */
  private BitSet redundant() {
    BitSet redundant = new BitSet();
    for (int i = 0; i < position.length; i++) {
      int row = RowScale.rowOf(likelihood.parameter(i));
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

  /** The second derivatives along some directions, by differences of the gradient. */
  private double[][] hessian(List<double[]> basis) {
    double[][] hessian = new double[basis.size()][basis.size()];
    double[] above = new double[position.length];
    double[] below = new double[position.length];
    for (int i = 0; i < basis.size(); i++) {
      double[] way = basis.get(i);
      double step = step(way);
      double values =
          likelihood.value(moved(way, step), above) + likelihood.value(moved(way, -step), below);
      for (int j = 0; j < basis.size() && Double.isFinite(values); j++) {
        double half =
            (Vectors.dot(above, basis.get(j)) - Vectors.dot(below, basis.get(j))) / (4 * step);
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
                - likelihood.coordinate(coordinate).nearestBound(position[coordinate]));
    return room < 1 ? STEP * room : STEP;
  }

  private double step(double[] way) {
    return IntStream.range(0, way.length)
        .mapToDouble(k -> step(k) / Math.abs(way[k]))
        .min()
        .orElseThrow();
  }

  private void decompose(List<double[]> units) {
    double[][] hessian = hessian(units);
    List<Integer> informed = new ArrayList<>();
    List<double[]> basis = new ArrayList<>();
    for (int i = 0; i < units.size(); i++) {
      double spread = hessian[i][i] > NOTHING ? 1 / Math.sqrt(hessian[i][i]) : 1;
      Vectors.addScaled(spreads, spread, units.get(i), spreads.length);
      if (hessian[i][i] > NOTHING) {
        informed.add(i);
        basis.add(Arrays.stream(units.get(i)).map(entry -> entry * spread).toArray());
      } else {
        ridges.add(units.get(i));
      }
    }
    if (basis.isEmpty()) {
      return;
    }
    double[][] scaled = new double[basis.size()][basis.size()];
    for (int i = 0; i < scaled.length; i++) {
      int row = informed.get(i);
      Arrays.setAll(
          scaled[i],
          j ->
              hessian[row][informed.get(j)]
                  / Math.sqrt(hessian[row][row] * hessian[informed.get(j)][informed.get(j)]));
    }
    List<Principal> principal = principal(scaled, basis);
    List<double[]> strong =
        principal.stream()
            .filter(one -> one.information() > SUSPECT)
            .map(Principal::oneErrorLong)
            .toList();
    for (Principal one : List.copyOf(principal)) {
      if (one.information() <= SUSPECT && isCurvedRidge(one.oneErrorLong(), strong)) {
        principal.remove(one);
        addRidge(one.direction());
      }
    }
    if (principal.stream().allMatch(one -> one.information() > WEAK)) {
      principal.forEach(one -> axes.add(one.oneErrorLong()));
    } else {
      refine(principal.stream().map(Principal::oneErrorLong).toList());
    }
  }

  /** Weak directions drown in the errors of strong ones, so each is measured again by itself. */
  private void refine(List<double[]> basis) {
    for (Principal one : principal(hessian(basis), basis)) {
      if (one.information() > FLAT) {
        axes.add(one.oneErrorLong());
      } else {
        addRidge(one.direction());
      }
    }
  }

  private void addRidge(double[] direction) {
    double size =
        IntStream.range(0, spreads.length)
            .filter(i -> spreads[i] > 0)
            .mapToDouble(i -> Math.abs(direction[i]) / spreads[i])
            .max()
            .orElseThrow();
    ridges.add(Arrays.stream(direction).map(entry -> entry / size).toArray());
  }

  /**
   * A straight step leaves a ridge that bends, as that of a product does, and so finds information
   * where there is none. Here each step is brought back to the ridge along the strong axes.
   */
  private boolean isCurvedRidge(double[] weak, List<double[]> strong) {
    double length = Math.min(1, ALONG_RIDGE * step(weak));
    double rise = slopeOnRidge(weak, length, strong) - slopeOnRidge(weak, -length, strong);
    return Math.abs(rise) / (2 * length) < FLAT_ON_RIDGE;
  }

  private double slopeOnRidge(double[] weak, double length, List<double[]> strong) {
    double[] move = new double[position.length];
    Vectors.add(move, length, weak);
    double[] slopes = new double[position.length];
    for (int k = 0; k < RETURNS_TO_RIDGE; k++) {
      if (!Double.isFinite(likelihood.value(moved(move, 1), slopes))) {
        return Double.NaN;
      }
      strong.forEach(axis -> Vectors.add(move, -Vectors.dot(slopes, axis), axis));
    }
    return Vectors.dot(slopes, weak);
  }

  private record Principal(double[] direction, double information) {
    double[] oneErrorLong() {
      double length = 1 / Math.sqrt(Math.max(Math.abs(information), WEAK * FLAT));
      return Arrays.stream(direction).map(entry -> entry * length).toArray();
    }
  }

  private List<Principal> principal(double[][] hessian, List<double[]> basis) {
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(hessian, false));
    List<Principal> principal = new ArrayList<>();
    for (int k = 0; k < basis.size(); k++) {
      double[] weights = eigen.getEigenvector(k).toArray();
      double[] direction = new double[position.length];
      for (int i = 0; i < weights.length; i++) {
        Vectors.addScaled(direction, weights[i], basis.get(i), direction.length);
      }
      principal.add(new Principal(direction, eigen.getRealEigenvalue(k)));
    }
    return principal;
  }
}
