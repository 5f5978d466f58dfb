package org.otolith.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.otolith.base.Location;
import org.otolith.core.sampler.Chain;
import org.otolith.core.sampler.ChainSampler;
import org.otolith.core.sampler.Ensemble;
import org.otolith.data.DataFile;
import org.otolith.data.DataReader;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Family;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Primitive;
import org.otolith.graph.Rng;
import org.otolith.graph.Simulator;

/** Each check must fail where it should. */
class PlantedFaultTest {
  @Test
  void partialDerivativeThatIsOnePercentOffIsFound() {
    TestKit.checkGraph(observing(new Square(2), new Normal(1)));
    assertFinds("the gradient by x", observing(new Square(2.02), new Normal(1)));
  }

  @Test
  void simulatorThatIsTooWideIsFound() {
    assertFinds("the simulator of planted", observing(new Square(2), new Normal(1.25)));
  }

  @Test
  void samplerThatDrawsFromThePriorAndForgetsItsPlaceIsFound() {
    ChainSampler sampler = (graph, context, saved) -> new FromPrior(graph);
    String faults = new SamplerCheck(sampler, null).faults().toString();
    assertTrue(faults.contains("rate should have mean 2.5"), faults);
    assertTrue(faults.contains("checkpoint"), faults);
  }

  @Test
  void readerThatTrustsItsFileIsFound() {
    byte[] sample = "1990 12".getBytes(StandardCharsets.UTF_8);
    List<String> faults = ReaderCheck.faults(new Trusting(), "sample", sample);
    assertEquals(1, faults.size());
    assertTrue(faults.get(0).contains("crashes the reader"), faults.get(0));
  }

  @Test
  void misspeltBundleDoesNotPass() {
    assertThrows(AssertionError.class, () -> TestKit.checkHelp("org.example.absent"));
  }

  private static void assertFinds(String fault, Graph graph) {
    String message =
        assertThrows(AssertionError.class, () -> TestKit.checkGraph(graph)).getMessage();
    assertTrue(message.contains(fault), message);
  }

  private static Graph observing(Primitive function, Family noise) {
    var graph = new GraphBuilder();
    Expr x = graph.parameter("x", Distributions.gamma(2, 1));
    graph.observe("y", 1, Distribution.of(noise, Functions.call(function, x)));
    return graph.build();
  }

  private record Square(double slope) implements Primitive {
    @Override
    public String label() {
      return "square";
    }

    @Override
    public Kernel kernel(int calls, boolean[] varies) {
      return (x, values, partials) -> {
        values[0] = x[0][0] * x[0][0];
        if (partials != null) {
          partials[0][0] = slope * x[0][0];
        }
      };
    }
  }

  private record Normal(double simulatedSd) implements Family {
    @Override
    public String name() {
      return "planted";
    }

    @Override
    public List<String> parameters() {
      return List.of("mean");
    }

    @Override
    public Expr logDensity(Expr x, Expr... mean) {
      return Distributions.normal(mean[0], Expr.ONE).logDensity(x);
    }

    @Override
    public double cdf(double x, double... mean) {
      return Distributions.normal(0, 1).cdf(x, mean[0], 1);
    }

    @Override
    public double sample(RandomGenerator random, double... mean) {
      return random.nextGaussian(mean[0], simulatedSd);
    }
  }

  private record FromPrior(Graph graph) implements Ensemble {
    @Override
    public boolean warmUp() {
      return false;
    }

    @Override
    public double warmupProgress() {
      return 1;
    }

    @Override
    public byte[] checkpoint() {
      return new byte[0];
    }

    @Override
    public List<String> statistics() {
      return List.of();
    }

    @Override
    public Chain chain(int index, byte[] saved) {
      Rng random = Rng.of(index);
      Simulator prior = Simulator.of(graph, variable -> true);
      return new Chain() {
        @Override
        public void next(double[] values, double[] statistics) {
          prior.draw(values, random);
        }

        @Override
        public byte[] checkpoint() {
          return new byte[0];
        }
      };
    }
  }

  private static final class Trusting implements DataReader {
    @Override
    public Match recognise(DataFile file) {
      return Match.CERTAIN;
    }

    @Override
    public Table read(DataFile file, ReadOptions options) {
      String[] parts = file.text(options).split(" ");
      return Table.builder(Location.NONE, List.of("year", "catch"))
          .addRow(1, parts[0], parts[1])
          .build();
    }
  }
}
