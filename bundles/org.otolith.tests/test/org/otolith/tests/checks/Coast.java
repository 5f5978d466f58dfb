package org.otolith.tests.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.otolith.tests.Checkout;

/** Simulates seine hauls in three fjords, whose shared year effect follows the temperature. */
final class Coast {

  private static final int FJORDS = 3;
  private static final int STATIONS = 3;
  private static final int YEARS = 40;
  private static final double[] SPAWNING_MASS = {0, 0, 0.125, 0.6, 1.445, 2.6};

  private Coast() {}

  /**
   * Writes the tables and a specification, and returns the latter.
   *
   * @param shock what is added, once, to one fjord's log survival to age 1
   */
  static Path in(Path folder, double shock) throws IOException {
    Random random = new Random(11);
    StringBuilder climate = new StringBuilder("year,temperature,noise\n");
    double[] shared = new double[YEARS];
    for (int y = 0; y < YEARS; y++) {
      shared[y] = 0.6 * random.nextGaussian();
      double temperature = 10 - 2 * shared[y] + 0.3 * random.nextGaussian();
      climate.append(1971 + y + "," + temperature + "," + random.nextGaussian() + "\n");
    }
    StringBuilder stations = new StringBuilder("station,population,lat,lon\n");
    StringBuilder hauls = new StringBuilder("year,station,age0,age1\n");
    for (int f = 0; f < FJORDS; f++) {
      double[][] numbers = fjord(shared, f == 0 ? shock : 0, random);
      for (int s = 0; s < STATIONS; s++) {
        String name = "S" + f + s;
        stations.append(name + ",Fjord " + f + "," + (58 + 0.6 * f + 0.02 * s) + ",9\n");
        for (int y = 0; y < YEARS; y++) {
          hauls.append(1971 + y + "," + name + "," + count(numbers[y][0], random));
          hauls.append("," + count(numbers[y][1], random) + "\n");
        }
      }
    }
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("climate.csv"), climate);
    Files.writeString(folder.resolve("stations.csv"), stations);
    Files.writeString(folder.resolve("hauls.csv"), hauls);
    return Files.writeString(
        folder.resolve("fjords.yaml"),
        Files.readString(Checkout.example("coastal-cod/fjords.yaml"))
            + """

            covariates:
              - {name: temperature, data: climate.csv}
              - {name: noise, data: climate.csv}
            """);
  }

  private static double[][] fjord(double[] shared, double shock, Random random) {
    double[][] numbers = new double[YEARS][];
    numbers[0] = new double[] {2000, 400, 160, 64, 26, 10};
    for (int y = 1; y < YEARS; y++) {
      double[] last = numbers[y - 1];
      double[] now = new double[last.length];
      double ssb = 0;
      for (int age = 2; age < now.length; age++) {
        now[age] = last[age - 1] * Math.exp(-0.916);
        ssb += now[age] * SPAWNING_MASS[age];
      }
      now[1] = last[0] * Math.exp(-1.5 + 0.3 * random.nextGaussian() + (y == 20 ? shock : 0));
      now[0] = ssb * Math.exp(2.8 - 1e-4 * last[0] + shared[y] + 0.8 * random.nextGaussian());
      numbers[y] = now;
    }
    return numbers;
  }

  private static int count(double numbers, Random random) {
    double mean = 0.01 * numbers * Math.exp(0.3 * random.nextGaussian() - 0.045);
    return new PoissonDistribution(mean).inverseCumulativeProbability(random.nextDouble());
  }
}
