package org.otolith.tests.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.tests.models.Point.dgamma;
import static org.otolith.tests.models.Point.dlnorm;
import static org.otolith.tests.models.Point.dnorm;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.model.Parameter;
import org.otolith.graph.Named;

/** The juvenile-cohorts model against its equations, written again here in plain arithmetic. */
class JuvenileCohortsTest {
  private static final double Z = 0.916;
  private static final double[] SPAWNING_MASS = {0, 0, 0.5 * 0.25, 0.6, 1.7 * 0.85, 2.6};

  private Project project;

  @BeforeEach
  void write(@TempDir Path folder) {
    project = Project.smallCoast(folder);
  }

  @Test
  void logDensityMatches() {
    project.edit("hauls.csv", text -> text + "2004,a,3,0,1\n");
    Model model = project.model();
    Point p = new Point(model, 2);
    double sum =
        dgamma(p.get("sigma_b"))
            + dlnorm(p.get("q_rel", "a"), 0, 2)
            + dlnorm(p.get("q_rel", "d"), 0, 2);
    for (int y = 2002; y <= 2008; y++) {
      sum += dnorm(p.get("b", y), 0, p.get("sigma_b"));
    }
    Map<String, Double> numbers = new HashMap<>();
    sum += population(p, "Høvåg", 2001, numbers) + population(p, "Risør", 2003, numbers);
    for (Map<String, String> row : Project.rows(project.folder().resolve("hauls.csv"))) {
      String station = row.get("station");
      double q = 0.01 * ("bc".contains(station) ? 1 : p.get("q_rel", station));
      for (int a = 0; a <= 1; a++) {
        double mean =
            q * numbers.get(("ab".contains(station) ? "Høvåg" : "Risør") + a + row.get("year"));
        sum += new PoissonDistribution(mean).logProbability(Integer.parseInt(row.get("age" + a)));
      }
    }
    assertEquals(sum, p.of(model.graph().logDensity()), 1e-8);
  }

  private static double population(Point p, String name, int first, Map<String, Double> numbers) {
    double sum =
        dnorm(p.get("alpha", name), 0, 5)
            + Math.log(2)
            + dnorm(p.get("gamma", name), 0, 0.001)
            - Math.log(10);
    sum += dgamma(p.get("sigma_0", name)) + dgamma(p.get("sigma_1", name));
    double[] logN = new double[6];
    for (int a = 0; a <= 5; a++) {
      logN[a] = p.get("log_N_first", name, a);
      sum += dnorm(logN[a], a == 0 ? 6 : 4 - Z * (a - 1), 2);
    }
    for (int y = first; y <= 2008; y++) {
      if (y > first) {
        double before = logN[0];
        double ssb = 0;
        for (int a = 5; a >= 2; a--) {
          logN[a] = logN[a - 1] - Z;
          ssb += Math.exp(logN[a]) * SPAWNING_MASS[a];
        }
        logN[0] = p.get("log_N0", name, y);
        logN[1] = p.get("log_N1", name, y);
        double mean =
            Math.log(ssb)
                + p.get("alpha", name)
                - p.get("gamma", name) * Math.exp(before)
                + p.get("b", y);
        sum +=
            dnorm(logN[0], mean, p.get("sigma_0", name))
                + dnorm(logN[1], before - p.get("c", name), p.get("sigma_1", name));
      }
      numbers.put(name + 0 + y, Math.exp(logN[0]));
      numbers.put(name + 1 + y, Math.exp(logN[1]));
    }
    return sum;
  }

  @Test
  void anyColumnOrNoneGroupsTheStations() {
    assertEquals(
        List.of("x", "y"),
        project.model("process.group-by=side").quantity("alpha").axes().get(0).labels());
    Model coast = project.model("process.group-by=none");
    assertEquals(1, coast.quantity("alpha").values().size());
    assertEquals(3, ((Parameter) coast.quantity("q_rel")).priors().size());
    assertTrue(coast.find("sigma_b").isEmpty() && coast.quantity("b").values().isEmpty());
  }

  @Test
  void densityCanActWithinACohort() {
    Point p = new Point(project.model("process.within-cohort-density=true"), 1);
    double before = p.get("log_N0", "Risør", 2005);
    assertEquals(
        before - p.get("c", "Risør") - p.get("delta", "Risør") * Math.exp(before),
        p.mean("log_N1[Risør,2006]"),
        1e-12);
  }

  @Test
  void theReferenceStationCanBeChosen() {
    List<String> free =
        project.model("observations.1.reference=[a]").graph().reported().stream()
            .map(Named::name)
            .filter(name -> name.startsWith("q_rel"))
            .toList();
    assertEquals(List.of("q_rel[b]", "q_rel[d]"), free);
  }

  @Test
  void aColumnOfTheHaulsCanActOnCatchability() {
    project.edit("hauls.csv", text -> text.replaceAll("2004,b,.*", "2004,b,5,1,7"));
    Point p =
        new Point(
            project.model("covariates.1={name: depth, affects: catchability, standardise: false}"),
            1);
    assertEquals(
        0.01 * Math.exp(7 * p.get("effect_depth")),
        p.of(p.datum("hauls[Høvåg,b,0,2004]").catchability()),
        1e-12);
  }

  @Test
  void aCovariateCanActOnAdultMortality() {
    project.with(
        "seals.csv",
        "year,seals\n"
            + IntStream.rangeClosed(2001, 2008)
                .mapToObj(y -> Project.line(y, y - 2000))
                .collect(Collectors.joining()));
    Point p =
        new Point(
            project.model(
                "covariates.1={name: seals, data: seals.csv, affects: adult-mortality, link: identity, standardise: false}"),
            1);
    assertEquals(
        Math.exp(-Z - 4 * p.get("effect_seals")),
        p.cell("N", 0, 3, 2005) / p.cell("N", 0, 2, 2004),
        1e-12);
  }

  @Test
  void bothAgesOfAHaulAreOneEvent() {
    project.edit("hauls.csv", text -> text + "2004,a,3,0,1\n");
    Map<String, Set<Integer>> lines = new HashMap<>();
    List<Datum> data = project.model().data();
    data.forEach(
        d ->
            lines
                .computeIfAbsent(d.event(), key -> new HashSet<>())
                .add(d.reading().location().line()));
    assertEquals(data.size() / 2, lines.size());
    assertTrue(lines.values().stream().allMatch(own -> own.size() == 1));
  }

  @Test
  void mistakesNameTheirRows() {
    project.edit("hauls.csv", text -> text + "2004,e,3,0,1\n2005,a,2.5,-1,1\n");
    project.assertRefused(
        List.of(),
        "hauls.csv:30",
        "not in",
        "stations.csv",
        "hauls.csv:31",
        "2.5 is not a whole number",
        "-1 is negative");
  }

  @Test
  void aMistypedYearIsRefusedAtOnce() {
    project.edit("hauls.csv", text -> text + "2090,a,3,0,1\n");
    assertTrue(project.model().problems().toString().contains("hauls.csv:30: warning: year 2090"));
    project.edit("hauls.csv", text -> text.replace("2090", "19950"));
    project.assertRefused(List.of(), "hauls.csv:30", "19950");
  }
}
