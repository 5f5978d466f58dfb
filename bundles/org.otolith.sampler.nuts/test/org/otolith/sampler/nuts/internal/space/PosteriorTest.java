package org.otolith.sampler.nuts.internal.space;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.halfNormal;
import static org.otolith.graph.Distributions.lognormal;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.poisson;
import static org.otolith.graph.Distributions.uniform;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.log1p;
import static org.otolith.graph.Functions.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Variable;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.metric.ParallelRunner;
import org.otolith.sampler.nuts.internal.metric.ScaledHessian;

class PosteriorTest {
  private final GraphBuilder model = new GraphBuilder();

  @Test
  void anyCoordinatesGiveTheDensityTimesTheirJacobian() {
    Variable process = model.parameter("process", gamma(2, 2));
    Expr size = model.state("first", lognormal(Expr.ZERO, process));
    Expr[] sizes = new Expr[4];
    for (int t = 0; t < sizes.length; t++) {
      size = model.state("size" + t, lognormal(log(size.plus(0.3)), process));
      sizes[t] = size;
    }
    Variable error = model.parameter("error", uniform(0, 1));
    model.parameter(
        "cap", normal(size, Expr.ONE).truncated(Expr.of(Double.NEGATIVE_INFINITY), process));
    for (Expr seen : sizes) {
      model.observe("y", 1.2, normal(sqrt(seen).minus(error.squared()), error));
      model.observe("n", 0, poisson(seen));
    }
    Graph graph = model.build();
    GraphStructure structure = new GraphStructure(graph);
    Random random = new Random(1);
    Posterior posterior =
        Posterior.of(structure, Coordinates.plain(graph.size()), ParallelRunner.ALONE);
    for (int round = 0; round < 20; round++) {
      List<double[]> draws =
          Stream.generate(() -> random.doubles(graph.size(), -1.5, 0.5).toArray())
              .limit(30)
              .toList();
      assertChangeOfVariables(graph, posterior, draws.get(0));
      Coordinates next =
          Coordinates.shaped(structure, posterior, draws, ParallelRunner.ALONE)
              .centredAt(new InformationFilter(structure), posterior.point(draws.get(1)));
      posterior = Posterior.of(structure, next, ParallelRunner.ALONE);
    }
  }

  private static void assertChangeOfVariables(Graph graph, Posterior posterior, double[] position) {
    double[] point = posterior.point(position);
    double[][] jacobian = new double[position.length][];
    for (int i = 0; i < position.length; i++) {
      double[] moved = position.clone();
      moved[i] += 1e-6;
      jacobian[i] = posterior.point(moved);
      moved[i] -= 2e-6;
      Vectors.add(jacobian[i], -1, posterior.point(moved));
    }
    double volume =
        new LUDecomposition(MatrixUtils.createRealMatrix(jacobian).scalarMultiply(5e5))
            .getDeterminant();
    double expected =
        Evaluator.of(graph, graph.logDensity()).value(point) + Math.log(Math.abs(volume));
    assertEquals(expected, posterior.logDensity(position), 1e-5);
    assertArrayEquals(position, posterior.position(point), 1e-8);
  }

  @Test
  void tracksAndInterceptsAreExactChangesOfVariables() {
    Variable spread = model.parameter("spread", gamma(2, 2));
    Variable crowding = model.parameter("crowding", halfNormal(1));
    Variable power = model.parameter("power", uniform(0.5, 3));
    Variable offset = model.parameter("offset", normal(0, 10));
    for (int t = 0; t < 3; t++) {
      Variable born = model.state("born" + t, normal(Expr.ZERO, spread));
      Expr left = born.minus(log1p(crowding.times(exp(born))));
      model.observe("catch", -0.4 * t, normal(left, Expr.of(0.1)));
      model.observe("index", t, normal(offset.plus(power.times(left)), Expr.of(0.3)));
    }
    Graph graph = model.build();
    GraphStructure structure = new GraphStructure(graph);
    double[] point = {1, 0.5, 1, 0, 0.2, -0.1, -0.6};
    Coordinates coordinates =
        Coordinates.plain(graph.size()).centredAt(new InformationFilter(structure), point);
    assertEquals(3, coordinates.centring(offset.index()).followed().length);
    assertTrue(coordinates.centring(4).track().path().length > 0);
    Posterior posterior = Posterior.of(structure, coordinates, ParallelRunner.ALONE);
    Random random = new Random(3);
    for (int k = 0; k < 20; k++) {
      assertChangeOfVariables(graph, posterior, random.doubles(graph.size(), -1.5, 0.5).toArray());
    }
  }

  @Test
  void aLinearChainBecomesNearlyStandardNormal() {
    Variable sd = model.parameter("sd", gamma(2, 2));
    Random random = new Random(2);
    Expr state = Expr.ZERO;
    for (int t = 0; t < 30; t++) {
      state = model.state("x" + t, normal(state, sd));
      model.observe("y" + t, 5 + random.nextGaussian(), normal(state, Expr.of(0.8)));
    }
    GraphStructure structure = new GraphStructure(model.build());
    double[] point = new double[31];
    point[0] = 0.3;
    Posterior posterior =
        Posterior.of(
            structure,
            Coordinates.plain(31).centredAt(new InformationFilter(structure), point),
            ParallelRunner.ALONE);
    ScaledHessian hessian =
        ScaledHessian.at(
            posterior::copy, posterior.position(point), structure.spreads(), ParallelRunner.ALONE);
    // Not exactly, since precisions are rounded by up to a sixth in their logarithm.
    for (int i = 1; i <= 30; i++) {
      assertEquals(1, hessian.scales()[i], 0.1);
      assertTrue(
          Arrays.stream(hessian.couplings()[i]).allMatch(coupling -> Math.abs(coupling) < 0.1));
    }
  }
}
