package org.otolith.diagnostics.internal.residuals;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Scale;
import org.otolith.diagnostics.internal.shared.ObservationSeries;

class ResidualTestsTest {

  private static final int AGES = 8;
  private static final int YEARS = 40;

  private final Random random = new Random(1);

  private double[] noise() {
    return random.doubles(AGES * YEARS).map(any -> random.nextGaussian()).toArray();
  }

  private static List<String> warnings(double[] residuals) {
    List<ObservationSeries> groups = new ArrayList<>();
    for (int age = 0; age < AGES; age++) {
      SortedMap<Integer, List<Integer>> byYear = new TreeMap<>();
      for (int year = 0; year < YEARS; year++) {
        byYear.put(year, List.of(age * YEARS + year));
      }
      groups.add(ObservationSeries.of("Age " + age, byYear));
    }
    ResidualSet set = new ResidualSet("survey", groups, true, Scale.linear(""), List.of(residuals));
    return new ResidualTests(List.of(set))
        .findings("The residuals", "").stream()
            .filter(finding -> finding.level() == Finding.Level.WARNING)
            .map(Finding::text)
            .toList();
  }

  /** At a true rate of 1%, more than 12 of 500 has a chance of 0.002. */
  @Test
  void goodResidualsRarelyRaiseAWarningEvenWithGaps() {
    for (double missing : new double[] {0, 0.4}) {
      int alarms = 0;
      for (int trial = 0; trial < 500; trial++) {
        double[] residuals = noise();
        Arrays.setAll(residuals, i -> random.nextDouble() < missing ? Double.NaN : residuals[i]);
        alarms += warnings(residuals).isEmpty() ? 0 : 1;
      }
      assertTrue(alarms <= 12, alarms + " false alarms");
    }
  }

  @Test
  void anEffectOfTheYearOnAllAgesIsFound() {
    double[] residuals = noise();
    double[] years = noise();
    Arrays.setAll(residuals, i -> 0.8 * residuals[i] + 0.6 * years[i % YEARS]);
    assertTrue(warnings(residuals).toString().contains("survey (all) rise and fall together"));
  }

  @Test
  void aSeriesThatIsTooHighIsFound() {
    double[] residuals = noise();
    Arrays.setAll(residuals, i -> residuals[i] + (i / YEARS == 5 ? 1.2 : 0));
    assertTrue(warnings(residuals).toString().contains("(age 5) lie mostly on one side"));
  }

  @Test
  void aTrendAtOneAgeIsLaidAtThatAge() {
    double[] residuals = noise();
    for (int year = 0; year < YEARS; year++) {
      residuals[3 * YEARS + year] = 0.4 * residuals[3 * YEARS + year] + (year - 20) / 12.0;
    }
    assertEquals(1, warnings(residuals).size());
    assertTrue(warnings(residuals).get(0).contains("survey (age 3) run in streaks"));
  }
}
