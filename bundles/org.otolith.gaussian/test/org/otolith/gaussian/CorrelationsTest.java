package org.otolith.gaussian;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Rng;
import org.otolith.graph.Simulator;

class CorrelationsTest {
  @Test
  void eachFactorMultipliesOutToItsMatrix() {
    Rng random = Rng.of(1);
    for (Correlations matrix :
        List.of(
            Correlations.independent(4),
            Correlations.exchangeable(4, Expr.of(-0.3)),
            Correlations.exchangeable(4, Expr.ONE),
            Correlations.of(4, (i, j) -> Expr.of(Math.exp(-Math.pow(i - j, 2) / 900))),
            Correlations.unstructured(
                4, 2, (i, j, prior, start) -> Expr.of(random.nextGaussian())))) {
      List<List<Expr>> columns =
          IntStream.range(0, 4).mapToObj(k -> matrix.correlate(unit(k))).toList();
      for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
          double sum = 0;
          for (List<Expr> column : columns) {
            sum += column.get(i).constant() * column.get(j).constant();
          }
          assertEquals(matrix.between(i, j).constant(), sum, 1e-8);
        }
      }
    }
  }

  /** Under LKJ every correlation has variance 1 / (2 shape + size - 1). */
  @Test
  void theUnstructuredPriorIsLkj() {
    GraphBuilder builder = new GraphBuilder();
    Correlations matrix =
        Correlations.unstructured(
            4, 2, (i, j, prior, start) -> builder.parameter(i + "," + j, prior));
    Graph graph = builder.build();
    Evaluator pairs =
        Evaluator.of(
            graph, List.of(matrix.between(0, 1), matrix.between(0, 3), matrix.between(2, 3)));
    Simulator simulator = Simulator.of(graph, variable -> true);
    Rng random = Rng.of(2);
    double[] point = new double[graph.size()];
    double[] variances = new double[3];
    for (int draw = 0; draw < 20_000; draw++) {
      simulator.draw(point, random);
      double[] values = pairs.evaluate(point);
      IntStream.range(0, 3).forEach(i -> variances[i] += values[i] * values[i] / 20_000);
    }
    for (double variance : variances) {
      assertEquals(1.0 / 7, variance, 0.005);
    }
  }

  @Test
  void theDiagonalHasTheDensityOfItsDistribution() {
    Correlations.unstructured(
        3,
        2,
        (i, j, prior, start) -> {
          double[] inputs = prior.constantInputs();
          double slope = (prior.cdf(1.5001, inputs) - prior.cdf(1.4999, inputs)) / 0.0002;
          assertEquals(Math.log(slope), prior.logDensity(Expr.of(1.5)).constant(), 1e-6);
          return Expr.ONE;
        });
  }

  private static List<Expr> unit(int position) {
    return IntStream.range(0, 4).mapToObj(i -> i == position ? Expr.ONE : Expr.ZERO).toList();
  }
}
