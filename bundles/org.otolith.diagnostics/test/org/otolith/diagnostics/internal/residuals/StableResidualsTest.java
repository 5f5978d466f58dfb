package org.otolith.diagnostics.internal.residuals;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.diagnostics.internal.shared.ObservationSeries;

/** Bubbles show what the draws agree on. */
class StableResidualsTest {
  private static final double[] MEANS = {2, -1.5, 0.1, -0.2};
  private static final List<ObservationSeries> SERIES =
      List.of(
          new ObservationSeries("a", new double[] {1, 2}, new int[][] {{0}, {1}}),
          new ObservationSeries("b", new double[] {1, 2}, new int[][] {{2}, {3}}));

  private static List<double[]> draws(long seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () -> DoubleStream.of(MEANS).map(mean -> mean + 0.5 * random.nextGaussian()).toArray())
        .limit(1000)
        .toList();
  }

  @Test
  void theMeanAndRangeAreThoseOfTheDraws() {
    StableResiduals stable = StableResiduals.of(SERIES.get(1), draws(1));
    assertArrayEquals(new double[] {0.1, -0.2}, stable.mean(), 0.05);
    assertEquals(0.1 + 0.5 * 1.645, stable.upper()[0], 0.1);
    assertEquals(0.655, stable.agreement()[1], 0.05);
  }

  @Test
  void otherDrawsGiveTheSameBubbles() {
    for (int seed = 1; seed <= 5; seed++) {
      List<double[]> draws = draws(seed);
      ResidualSet set =
          new ResidualSet("survey", SERIES, true, Scale.linear("Year"), draws.subList(0, 5));
      Figure figure = ResidualFigures.overTime("Residuals", List.of(set), draws, "").get(0);
      Mark bubbles =
          figure.panels().get(0).marks().stream()
              .filter(mark -> mark.kind() == Mark.Kind.BUBBLES)
              .findFirst()
              .orElseThrow();
      assertEquals(2, bubbles.size());
      assertEquals(2, bubbles.get(Mark.Channel.VALUE, 0), 0.06);
      assertEquals(-1.5, bubbles.get(Mark.Channel.VALUE, 1), 0.06);
      assertTrue(figure.caption().contains("the mean of 1,000 draws"), figure.caption());
    }
  }
}
