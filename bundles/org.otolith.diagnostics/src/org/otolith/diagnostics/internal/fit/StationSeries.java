package org.otolith.diagnostics.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.otolith.core.diagnostic.GreatCircle;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.diagnostics.internal.shared.ObservationSeries;
import org.otolith.diagnostics.internal.shared.SplitObservationSet;

/** A survey's series at each place with a position, at its youngest age, and their pairs. */
final class StationSeries {

  static final int FEWEST_SHARED_YEARS = 10;

  private static final String AGE = "age";
  private static final int MOST_STATIONS = 150;

  private final SplitObservationSet survey;
  private final String age;
  private final List<ObservationSeries> stations = new ArrayList<>();
  private final List<int[]> pairs = new ArrayList<>();
  private final List<Double> distances = new ArrayList<>();
  private final double[][] present;
  private final int firstYear;

  private StationSeries(SplitObservationSet survey, String key, Map<String, double[]> positions) {
    this.survey = survey;
    TreeSet<String> ages =
        new TreeSet<>(Comparator.comparingInt(String::length).thenComparing(a -> a));
    survey.set().data().forEach(datum -> ages.add(datum.keys().getOrDefault(AGE, "")));
    age = ages.first();
    Map<String, SortedMap<Integer, List<Integer>>> series = new LinkedHashMap<>();
    TreeSet<Integer> years = new TreeSet<>();
    for (Datum datum : survey.set().data()) {
      if (!datum.observation().heldOut() && age.equals(datum.keys().getOrDefault(AGE, ""))) {
        int year = datum.year().getAsInt();
        years.add(year);
        series
            .computeIfAbsent(datum.keys().getOrDefault(key, ""), any -> new TreeMap<>())
            .computeIfAbsent(year, any -> new ArrayList<>())
            .add(datum.observation().index());
      }
    }
    series.keySet().removeIf(station -> !positions.containsKey(station));
    series.forEach((station, byYear) -> stations.add(ObservationSeries.of(station, byYear)));
    stations.sort(Comparator.comparingInt(station -> -station.times().length));
    stations.subList(Math.min(MOST_STATIONS, stations.size()), stations.size()).clear();
    firstYear = years.isEmpty() ? 0 : years.first();
    present = new double[stations.size()][years.isEmpty() ? 0 : years.last() - firstYear + 1];
    for (int i = 0; i < present.length; i++) {
      for (double year : stations.get(i).times()) {
        present[i][(int) year - firstYear] = 1;
      }
      pairWithEarlier(i, positions);
    }
  }

  /** The series by the first key that has positions and is not an axis of what is observed. */
  static Optional<StationSeries> of(Model model, SplitObservationSet survey) {
    for (String key : survey.set().data().get(0).keys().keySet()) {
      boolean modelled = survey.set().quantity().map(q -> q.axisIndex(key) >= 0).orElse(true);
      Map<String, double[]> positions = modelled ? Map.of() : model.positions(key);
      if (survey.timed() && positions.size() > 2) {
        return Optional.of(new StationSeries(survey, key, positions));
      }
    }
    return Optional.empty();
  }

  private void pairWithEarlier(int i, Map<String, double[]> positions) {
    double[] here = positions.getOrDefault(stations.get(i).label(), new double[2]);
    for (int j = 0; j < i; j++) {
      int shared = 0;
      for (int t = 0; t < present[i].length; t++) {
        shared += present[i][t] * present[j][t] > 0 ? 1 : 0;
      }
      if (shared >= FEWEST_SHARED_YEARS) {
        double[] there = positions.getOrDefault(stations.get(j).label(), here);
        pairs.add(new int[] {i, j});
        distances.add(GreatCircle.kilometres(here[0], here[1], there[0], there[1]));
      }
    }
  }

  SplitObservationSet survey() {
    return survey;
  }

  /** Such as "hauls at age 0". */
  String name() {
    return survey.name() + (age.isEmpty() ? "" : " at age " + age);
  }

  /** The distance of each pair that shares enough years, in km. */
  double[] distances() {
    return distances.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Each pair's correlation in a set of data; NaN where a series is constant. */
  double[] correlations(double[] values) {
    double[][] series = new double[stations.size()][];
    for (int i = 0; i < series.length; i++) {
      ObservationSeries station = stations.get(i);
      series[i] = new double[present[i].length];
      for (int t = 0; t < station.times().length; t++) {
        for (int index : station.members()[t]) {
          series[i][(int) station.times()[t] - firstYear] +=
              survey.kind().stabilised(values[index]) / station.members()[t].length;
        }
      }
    }
    double[] correlations = new double[pairs.size()];
    for (int p = 0; p < correlations.length; p++) {
      int i = pairs.get(p)[0];
      int j = pairs.get(p)[1];
      correlations[p] = correlation(series[i], present[i], series[j], present[j]);
    }
    return correlations;
  }

  /** A missing value is 0 and has a weight of 0, so that the loop needs no branch. */
  private static double correlation(double[] x, double[] hasX, double[] y, double[] hasY) {
    double n = 0;
    double sumX = 0;
    double sumY = 0;
    double xx = 0;
    double yy = 0;
    double xy = 0;
    for (int t = 0; t < x.length; t++) {
      double a = x[t] * hasY[t];
      double b = y[t] * hasX[t];
      n += hasX[t] * hasY[t];
      sumX += a;
      sumY += b;
      xx += a * a;
      yy += b * b;
      xy += a * b;
    }
    double spreadX = xx - sumX * sumX / n;
    double spreadY = yy - sumY * sumY / n;
    return spreadX > 1e-12 * xx && spreadY > 1e-12 * yy
        ? (xy - sumX * sumY / n) / Math.sqrt(spreadX * spreadY)
        : Double.NaN;
  }
}
