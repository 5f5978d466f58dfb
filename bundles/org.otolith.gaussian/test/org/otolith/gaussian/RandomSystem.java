package org.otolith.gaussian;

import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.normal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Variable;

/**
 * A random multivariate state-space model with gaps, diffuse starts, singular process noise, exact
 * observations, independent copies and two forecast years. Every coefficient may be a parameter.
 */
final class RandomSystem {
  private static final int YEARS = 9;
  private static final int FORECAST = 2;

  final Graph graph;
  final double[] point;
  final List<Expr> states = new ArrayList<>();
  final List<Double> stateYears = new ArrayList<>();
  final List<Double> observationYears = new ArrayList<>();

  private final Random random;
  private final GraphBuilder builder = new GraphBuilder();
  private final List<Double> values = new ArrayList<>();
  private final int size;
  private final int noises;
  private final Expr[][] transition;
  private final Expr[][] loading;
  private final Expr[][] design;
  private final Expr[] error;
  private final boolean[] diffuse;

  RandomSystem(long seed) {
    random = new Random(seed * 7919 + 13);
    size = 1 + random.nextInt(4);
    noises = 1 + random.nextInt(size);
    transition = matrix(size, size, random.nextBoolean() ? 0 : 0.25, 0.9);
    loading = matrix(size, noises, 0.5, 0.7);
    design = matrix(size, size, random.nextBoolean() ? 0 : 0.3, 1);
    error = new Expr[size];
    diffuse = new boolean[size];
    for (int i = 0; i < size; i++) {
      error[i] =
          i == 0 && random.nextInt(3) == 0 ? Expr.ZERO : coefficient(0.3 + random.nextDouble());
      diffuse[i] = random.nextBoolean();
    }
    Expr[] drift = matrix(1, size, 1, 0)[0];
    long gaps = random.nextLong();
    for (int copy = random.nextInt(3); copy >= 0; copy--) {
      addCopy(drift, new Random(random.nextInt(3) == 0 ? gaps + 99991L * copy : gaps));
    }
    graph = builder.build();
    point = new double[graph.size()];
    for (int i = 0; i < values.size(); i++) {
      point[i] = values.get(i);
    }
  }

  private Expr[][] matrix(int rows, int columns, double spread, double diagonal) {
    Expr[][] matrix = new Expr[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        double value =
            spread * (2 * random.nextDouble() - 1) + (i == j ? diagonal * (1 - 0.1 * i) : 0);
        matrix[i][j] = value == 0 ? Expr.ZERO : coefficient(value);
      }
    }
    return matrix;
  }

  private Expr coefficient(double value) {
    if (random.nextInt(3) == 0) {
      return Expr.of(value);
    }
    values.add(value);
    return builder.parameter("theta" + values.size(), normal(0, 1));
  }

  private void addCopy(Expr[] drift, Random gaps) {
    Expr[] state = new Expr[size];
    for (int i = 0; i < size; i++) {
      state[i] = state(diffuse[i] ? flat() : normal(drift[i], Expr.of(1.5)));
    }
    for (int year = 0; year < YEARS + FORECAST; year++) {
      state = year == 0 ? state : advance(state, drift);
      for (int i = 0; i < size; i++) {
        states.add(state[i]);
        stateYears.add((double) year);
        if (year == YEARS - 1 || year < YEARS && gaps.nextInt(3) > 0) {
          Expr mean = product(design[i], state).minus(random.nextGaussian());
          builder.observe("y", 2 * random.nextGaussian(), normal(mean, error[i]));
          observationYears.add((double) year);
        }
      }
    }
  }

  private Expr[] advance(Expr[] state, Expr[] drift) {
    Expr[] shocks = new Expr[noises];
    for (int k = 0; k < noises; k++) {
      shocks[k] = state(k == 1 ? normal(0.3, 1.2) : normal(0, 1));
    }
    Expr[] next = new Expr[size];
    for (int i = 0; i < size; i++) {
      next[i] =
          product(transition[i], state).plus(drift[i]).plus(product(loading[i], shocks).over(2));
      if (i == 2) {
        next[i] = state(normal(next[i], error[i]));
      }
    }
    return next;
  }

  private Variable state(Distribution distribution) {
    return builder.state("x" + builder.size(), distribution);
  }

  private static Expr product(Expr[] row, Expr[] vector) {
    List<Expr> terms = new ArrayList<>();
    for (int j = 0; j < row.length; j++) {
      terms.add(row[j].times(vector[j]));
    }
    return Functions.sum(terms);
  }
}
