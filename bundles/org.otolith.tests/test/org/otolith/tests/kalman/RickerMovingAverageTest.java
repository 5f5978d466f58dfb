package org.otolith.tests.kalman;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.run.Run;
import org.otolith.tests.models.Project;
import org.otolith.tests.runs.Cli;

/** MA(1) and ARMA(1,1) productivity: fits and forecasts against the textbook autocovariances. */
class RickerMovingAverageTest {
  private static final int YEARS = 40;
  private static final double STEP = 0.5;
  private static final double NOISE = 0.1;
  private static final double MEAN = 1;
  private static final double BETA = 0.01;
  private static final Map<String, Double> PERSISTENCE = Map.of("ma1", 0.0, "arma11", 0.6);

  @TempDir Path folder;
  private final double[] errors = new double[YEARS];

  /** Simulates a stock, and writes a specification that leaves only theta to be estimated. */
  private Path simulate(String dynamics, String theta) {
    Random random = new Random(8);
    StringBuilder table = new StringBuilder("stock,year_class,spawners,recruits\n");
    double level = 0;
    double step = 0;
    for (int t = 0; t < YEARS; t++) {
      double before = step;
      step = STEP * random.nextGaussian();
      level = PERSISTENCE.get(dynamics) * level + step + 0.5 * before;
      errors[t] = level + NOISE * random.nextGaussian();
      double spawners = 50 + 100 * random.nextDouble();
      table.append(
          Project.line(
              "cod", 1961 + t, spawners, spawners * Math.exp(MEAN - BETA * spawners + errors[t])));
    }
    String phi = "ma1".equals(dynamics) ? "" : ", phi_a: " + PERSISTENCE.get(dynamics);
    return new Project(folder)
        .with("stock.csv", table)
        .with(
            "model.yaml",
"""
otolith: 1
process: {type: ricker, recruitment: stock.csv, dynamics: %s}
priors: {a_mean: %s, beta: %s, sigma_a: %s, sigma_obs: %s%s%s}
"""
                .formatted(dynamics, MEAN, BETA, STEP, NOISE, phi, theta))
        .specification();
  }

  private static double autocovariance(double phi, double theta, int lag) {
    double scale = STEP * STEP / (1 - phi * phi);
    return lag == 0
        ? scale * (1 + 2 * phi * theta + theta * theta)
        : scale * (1 + phi * theta) * (phi + theta) * Math.pow(phi, Math.abs(lag) - 1);
  }

  private static RealMatrix covariance(double phi, double theta) {
    RealMatrix covariance = MatrixUtils.createRealMatrix(YEARS, YEARS);
    for (int s = 0; s < YEARS; s++) {
      for (int t = 0; t < YEARS; t++) {
        covariance.setEntry(s, t, autocovariance(phi, theta, s - t) + (s == t ? NOISE * NOISE : 0));
      }
    }
    return covariance;
  }

  private Run fit(Path specification, String sampler) {
    Path out = folder.resolve("run");
    Cli.run("fit", specification, "--sampler", sampler, "--out", out, "--overwrite").expect(0);
    return Run.open(out);
  }

  @Test
  void theEstimateThePosteriorAndTheForecastAreThoseOfTheLikelihood() {
    PERSISTENCE.forEach(
        (dynamics, phi) -> {
          Path specification = simulate(dynamics, "");
          double[] grid = IntStream.range(0, 400).mapToDouble(k -> -1 + (k + 0.5) / 200).toArray();
          double best = Double.NEGATIVE_INFINITY;
          double mass = 0;
          double thetaSum = 0;
          double[] forecastSums = new double[2];
          for (double theta : grid) {
            RealMatrix covariance = covariance(phi, theta);
            double logDensity = Fitting.logDensity(errors, covariance);
            best = Math.max(best, logDensity);
            double weight = Math.exp(logDensity);
            mass += weight;
            thetaSum += weight * theta;
            for (int ahead = 1; ahead <= 2; ahead++) {
              forecastSums[ahead - 1] += weight * predicted(phi, theta, ahead);
            }
          }

          Run estimated = fit(specification, "kalman");
          assertEquals(
              best, estimated.info().optimum().orElseThrow().logLikelihood(), 1e-3, dynamics);
          double estimate = estimated.estimates().get("theta_a[cod]").estimate();
          assertForecast(predicted(phi, estimate, 1), predicted(phi, estimate, 2));

          Run sampled = fit(specification, "nuts");
          assertEquals(
              thetaSum / mass, sampled.summary().get("theta_a[cod]").mean(), 0.02, dynamics);
          assertForecast(forecastSums[0] / mass, forecastSums[1] / mass);
        });
  }

  /** The best linear prediction of productivity so many years after the data. */
  private double predicted(double phi, double theta, int ahead) {
    RealVector weights =
        new LUDecomposition(covariance(phi, theta))
            .getSolver()
            .solve(MatrixUtils.createRealVector(errors));
    return MEAN
        + IntStream.range(0, YEARS)
            .mapToDouble(
                t -> weights.getEntry(t) * autocovariance(phi, theta, YEARS - 1 + ahead - t))
            .sum();
  }

  private void assertForecast(double... means) {
    Path out = folder.resolve("forecast" + means[0]);
    Cli.run("forecast", folder.resolve("run"), "--years", 2, "--out", out).expect(0);
    List<Map<String, String>> rows = Project.rows(out.resolve("forecast.csv"));
    for (int k = 0; k < means.length; k++) {
      String name = "a[cod," + (1961 + YEARS + k) + "]";
      Map<String, String> row =
          rows.stream()
              .filter(one -> one.containsValue(name))
              .findFirst()
              .orElseThrow(() -> new AssertionError(rows));
      assertEquals(means[k], Double.parseDouble(row.get("mean")), 0.05, name);
    }
  }
}
