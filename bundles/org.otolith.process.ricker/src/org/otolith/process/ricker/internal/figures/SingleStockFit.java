package org.otolith.process.ricker.internal.figures;

import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.normal;

import java.util.ArrayList;
import java.util.List;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.gaussian.Moments;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Variable;
import org.otolith.process.ricker.internal.model.StaticFit;

/**
 * Random-walk productivity in one stock alone, by maximum likelihood. The overall size of the two
 * noises has a closed form, which leaves only their ratio to be found, on a grid.
 */
final class SingleStockFit {
  private static final int GRID = 90;

  private final List<Expr> productivity = new ArrayList<>();
  private final Graph graph;
  private final int freedom;

  SingleStockFit(StaticFit data) {
    GraphBuilder builder = new GraphBuilder();
    Variable observationSd = builder.parameter("sigma_obs", flat());
    Variable yearlySd = builder.parameter("sigma_a", flat());
    Variable beta = builder.state("beta", flat());
    Expr a = builder.state("a", flat());
    for (int i = 0; i < data.years.length; i++) {
      if (i > 0) {
        a =
            builder.state(
                "a" + i, normal(a, yearlySd.times(Math.sqrt(data.years[i] - data.years[i - 1]))));
      }
      productivity.add(a);
      builder.observe(
          "survival",
          data.logSurvival[i],
          normal(a.minus(beta.times(data.spawners[i])), observationSd));
    }
    graph = builder.build();
    freedom = data.years.length - 2;
  }

  /** The smoothed productivity in each year that has data. */
  List<Moments> productivity() {
    LinearGaussian model = LinearGaussian.of(graph);
    Evaluator likelihood = Evaluator.of(model.marginal(), model.marginal().logLikelihood());
    double[] best = new double[graph.size()];
    double highest = Double.NEGATIVE_INFINITY;
    for (int step = 0; step <= GRID; step++) {
      double observation = Math.cos(Math.PI / 2 * step / GRID);
      double yearly = Math.sin(Math.PI / 2 * step / GRID);
      // At size s the log-likelihood is constant - freedom ln s - squares / (2 s^2).
      double atOne = likelihood.value(new double[] {observation, yearly});
      double atTwo = likelihood.value(new double[] {2 * observation, 2 * yearly});
      double squares = (atTwo - atOne + freedom * Math.log(2)) * 8 / 3;
      double size = Math.sqrt(squares / freedom);
      double value = atOne + squares / 2 - freedom * (Math.log(size) + 0.5);
      if (value > highest) {
        highest = value;
        best[0] = size * observation;
        best[1] = size * yearly;
      }
    }
    return model.smoothed(best, productivity);
  }
}
