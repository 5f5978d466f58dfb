package org.otolith.core.sampler;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The result of an {@link Estimator}.
 *
 * @param rows the parameters, states and derived quantities, in the order of {@code summary.csv}
 * @param optimum the maximum, and how it was found
 * @param notes what the user should know, such as an optimum on the boundary
 * @param failures why the result is not to be trusted; empty if it is
 * @param point the best value of each of the graph's variables, by index
 * @param draws gives draw 0, 1, 2 and so on of all the graph's variables, for checks and forecasts;
 *     it is called in that order, by one thread
 * @param advice what to do about the failures; since 1.1
 * @param details facts about the search for {@code run.json}: strings, numbers and booleans; since
 *     1.1
 */
public record Estimate(
    List<Row> rows,
    Optimum optimum,
    List<String> notes,
    List<String> failures,
    double[] point,
    IntFunction<double[]> draws,
    List<String> advice,
    Map<String, Object> details) {

  /** An estimate with no advice or details of its own. */
  public Estimate(
      List<Row> rows,
      Optimum optimum,
      List<String> notes,
      List<String> failures,
      double[] point,
      IntFunction<double[]> draws) {
    this(rows, optimum, notes, failures, point, draws, List.of(), Map.of());
  }

  /**
   * One line of {@code summary.csv}. What is undefined, as on a boundary, is NaN.
   *
   * @param variable the reported name, such as {@code a[NS,1980]}
   * @param estimate the value at the optimum
   * @param se its standard error
   * @param lower the lower end of its 95% interval
   * @param upper the upper end
   */
  public record Row(String variable, double estimate, double se, double lower, double upper) {}
}
