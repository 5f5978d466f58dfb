package org.otolith.tests.studies;

import static org.otolith.tests.models.Project.line;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.otolith.testkit.DataChange;
import org.otolith.tests.models.Project;

/**
 * A small simulated project of one built-in model, with the changes that it must withstand.
 *
 * @param variation what its sensitivity study varies
 */
record InvarianceCase(Project project, String variation, List<DataChange> changes) {
  private static final double FACTOR = 1e-6;

  static InvarianceCase of(String name, Path folder, int seed) {
    Project project = new Project(folder);
    Random random = new Random(seed);
    InvarianceCase own =
        switch (name) {
          case "autoregressive" -> series(project, random);
          case "two-indices" -> twoIndices(project, random);
          case "ricker" -> ricker(project, random);
          case "early-life" -> earlyLife(project, random);
          case "catch-at-age" -> catchAtAge(project, random);
          case "juvenile-cohorts" -> juveniles(project, random);
          default -> throw new IllegalArgumentException(name);
        };
    List<DataChange> changes = new ArrayList<>(own.changes);
    changes.addAll(List.of(DataChange.shiftedYears(-137), DataChange.shuffledRows(seed)));
    return new InvarianceCase(project, own.variation, changes);
  }

  private static double noisy(double value, double logSd, Random random) {
    return value * Math.exp(logSd * random.nextGaussian());
  }

  private static InvarianceCase series(Project project, Random random) {
    StringBuilder counts = new StringBuilder("year,series,count\n");
    StringBuilder weather = new StringBuilder("year,warmth\n");
    double[] level = new double[2];
    for (int year = 1981; year <= 2020; year++) {
      double warmth = random.nextGaussian();
      weather.append(line(year, 8 + warmth));
      for (int j = 0; j < 2; j++) {
        level[j] = 0.6 * level[j] + 0.2 * warmth + 0.3 * random.nextGaussian();
        for (int haul = 0; haul < 2; haul++) {
          counts.append(
              line(year, j == 0 ? "north" : "south", noisy(50 * Math.exp(level[j]), 0.2, random)));
        }
      }
    }
    project
        .with("counts.csv", counts)
        .with("weather.csv", weather)
        .with(
            "model.yaml",
            """
        otolith: 1
        process: {type: autoregressive, data: counts.csv, value: count, log: true, replicates: true, interaction: diagonal}
        covariates: [{name: warmth, data: weather.csv, affects: state}]
        """);
    return new InvarianceCase(
        project,
        "priors.sigma_obs=0.3",
        List.of(
            DataChange.rescaled(FACTOR, "count")
                .raising("x")
                .multiplying("observed_y")
                .altering("u"),
            DataChange.rescaled(FACTOR, "warmth"),
            DataChange.renamed("series")));
  }

  private static InvarianceCase twoIndices(Project project, Random random) {
    StringBuilder table = new StringBuilder("year,trawl,census\n");
    double size = 900;
    for (int year = 1991; year <= 2020; year++) {
      size = noisy(size, 0.3, random);
      table.append(line(year, noisy(size / 50, 0.3, random), noisy(size, 0.25, random)));
    }
    project
        .with("indices.csv", table)
        .with(
            "model.yaml",
            """
        otolith: 1
        process: {type: autoregressive}
        observations:
          - {name: trawl, type: lognormal, observes: abundance, data: indices.csv, value: trawl, catchability: estimated}
          - {name: census, type: lognormal, observes: abundance, data: indices.csv, value: census}
        """);
    return new InvarianceCase(
        project,
        "priors.u=0",
        List.of(
            DataChange.rescaled(FACTOR, "trawl")
                .raising("log_q")
                .multiplying("q", "observed_trawl"),
            DataChange.rescaled(FACTOR, "census")
                .raising("x", "x_first")
                .lowering("log_q")
                .dividing("q")
                .multiplying("observed_census")));
  }

  private static InvarianceCase ricker(Project project, Random random) {
    StringBuilder table = new StringBuilder("stock,year_class,spawners,recruits\n");
    double[] a = {1, 1.5, 2};
    for (int year = 1981; year <= 2020; year++) {
      double shared = 0.2 * random.nextGaussian();
      for (int j = 0; j < a.length; j++) {
        a[j] += shared + 0.2 * random.nextGaussian();
        double spawners = noisy(100, 0.5, random);
        table.append(
            line(
                "stock " + j,
                year,
                spawners,
                noisy(spawners * Math.exp(a[j] - 0.008 * spawners), 0.3, random)));
      }
    }
    project
        .with("recruitment.csv", table)
        .with("stocks.csv", "stock,lat,lon\nstock 0,58,3\nstock 1,60,4\nstock 2,66,9\n")
        .with(
            "model.yaml",
            """
        otolith: 1
        process: {type: ricker, structure: covarying-productivity, covariance: exponential, recruitment: recruitment.csv, stocks: stocks.csv}
        """);
    return new InvarianceCase(
        project,
        "priors.sigma_obs=shared",
        List.of(
            DataChange.rescaled(FACTOR, "spawners").lowering("a", "a_first").dividing("beta"),
            DataChange.rescaled(FACTOR, "recruits")
                .raising("a", "a_first")
                .multiplying("observed_recruits"),
            DataChange.renamed("stock")));
  }

  private static InvarianceCase earlyLife(Project project, Random random) {
    StringBuilder table = new StringBuilder("year_class,stage,index,abundance,size\n");
    for (int year = 1971; year <= 2020; year++) {
      double numbers = 0;
      double size = 0;
      for (String stage : List.of("larva", "age0", "age1")) {
        numbers = 0.5 * numbers + size + 0.5 * random.nextGaussian();
        size = 0.4 * size + 0.1 * random.nextGaussian();
        table.append(
            line(
                year,
                stage,
                "trawl",
                noisy(800 * Math.exp(numbers), 0.4, random),
                noisy(3 * Math.exp(size), 0.08, random)));
      }
    }
    project
        .with("stages.csv", table)
        .with("model.yaml", "otolith: 1\nprocess: {type: early-life, data: stages.csv}\n");
    return new InvarianceCase(
        project,
        "process.error-multiplier=0.5",
        List.of(
            DataChange.rescaled(FACTOR, "abundance", "size")
                .multiplying("observed_abundance", "observed_size"),
            DataChange.renamed("index")));
  }

  private static InvarianceCase catchAtAge(Project project, Random random) {
    StringBuilder table = new StringBuilder("year,age,mass,maturity,mortality,index,landings\n");
    double[] n = {0, 1000, 600, 300, 300};
    double effort = 0.4;
    for (int year = 2001; year <= 2018; year++) {
      double[] next = {0, noisy(1000, 0.4, random), 0, 0, 0};
      effort = noisy(Math.sqrt(0.4 * effort), 0.3, random);
      for (int age = 1; age <= 4; age++) {
        double f = noisy(age == 1 ? effort / 2 : effort, 0.2, random);
        double survivors = n[age] * Math.exp(-f - 0.2);
        next[Math.min(age + 1, 4)] += survivors;
        table.append(
            line(
                year,
                age,
                0.4 * age,
                age == 1 ? 0 : 1,
                0.2,
                noisy(n[age] / 20, 0.2, random),
                noisy(f / (f + 0.2) * (n[age] - survivors), 0.1, random)));
      }
      n = next;
    }
    project
        .with("stock.csv", table)
        .with(
            "model.yaml",
            """
        otolith: 1
        process: {type: catch-at-age, biology: stock.csv, natural-mortality: data, selectivity: {flat-from: 2}}
        observations:
          - {name: survey, type: lognormal, observes: numbers, data: stock.csv, value: index, catchability: by-age}
          - {name: landings, type: lognormal, observes: catch, data: stock.csv, value: landings}
        priors: {sigma_landings: 0.1}
        """);
    return new InvarianceCase(
        project,
        "priors.sigma_landings=0.15",
        List.of(
            DataChange.rescaled(FACTOR, "index").raising("log_q").multiplying("observed_survey"),
            DataChange.rescaled(FACTOR, "mass")
                .multiplying("ssb", "yield")
                .lowering("log_productivity"),
            DataChange.rescaled(FACTOR, "landings")
                .multiplying("ssb", "yield", "N", "recruits", "observed_landings")
                .raising("log_N_first", "log_recruits_first")
                .lowering("log_q")));
  }

  private static InvarianceCase juveniles(Project project, Random random) {
    StringBuilder hauls = new StringBuilder("year,station,age,count,depth\n");
    double[][] numbers = {{2000, 500, 200, 70}, {2000, 500, 200, 70}};
    for (int year = 1991; year <= 2020; year++) {
      double shared = noisy(1, 0.4, random);
      for (int p = 0; p < 2; p++) {
        double[] n = numbers[p];
        n[3] = n[2] * Math.exp(-1);
        n[2] = n[1] * Math.exp(-1);
        n[1] = noisy(n[0] / 4, 0.3, random);
        n[0] = noisy(12 * (n[2] + 3 * n[3]) * shared * Math.exp(-4e-4 * n[0]), 0.3, random);
        for (int k = 0; k < 4; k++) {
          double mean = 0.05 * n[k % 2];
          hauls.append(
              line(
                  year,
                  "s" + p + k / 2,
                  k % 2,
                  Math.max(0, Math.round(mean + Math.sqrt(mean) * random.nextGaussian())),
                  2 + random.nextInt(5)));
        }
      }
    }
    // The first station listed is the reference, unless the specification names one.
    project
        .with("hauls.csv", hauls)
        .with("stations.csv", "station,population\ns00,east\ns01,east\ns10,west\ns11,west\n")
        .with(
            "model.yaml",
            """
        otolith: 1
        species:
          name: Goby
          oldest-age: 3
          adult-mortality: 1
          ages: [{age: 2, mass: 1, maturity: 1}, {age: 3, mass: 3, maturity: 1}]
        process: {type: juvenile-cohorts, stations: stations.csv}
        covariates: [{name: depth, affects: catchability}]
        observations:
          - {type: poisson, data: hauls.csv, value: count, catchability: by-station, reference-catchability: 0.05, reference: [s00, s10]}
        """);
    return new InvarianceCase(
        project,
        "priors.Z=0.9",
        List.of(
            DataChange.rescaled(FACTOR, "depth"),
            // Each pair is reported in one order only.
            DataChange.renamed("population").altering("correlation")));
  }
}
