package org.otolith.studies.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.otolith.base.InputException;
import org.otolith.core.model.Axis;
import org.otolith.core.model.FutureDatum;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Simulator;
import org.otolith.graph.Variable;

/** Carries points of a fitted graph into the forecast years of one model. For one thread. */
public final class Projection {
  /** Keeps a forecast of a survey apart from a quantity of the same name. */
  private static final String OBSERVED = "observed_";

  /**
   * One value of a forecast.
   *
   * @param name its name in {@code forecast.csv}
   * @param inputs the expression of a quantity's cell, or the inputs of an observation's
   *     distribution
   * @param datum the observation, if it is one
   */
  public record Cell(String name, List<Expr> inputs, Optional<FutureDatum> datum) {
    /**
     * Its value at the values of its inputs. An observation gets its error, and its table's scale.
     */
    double value(double[] given, RandomGenerator random) {
      if (datum.isEmpty()) {
        return given[0];
      }
      Distribution noise = datum.get().distribution();
      return DoubleStream.of(given).anyMatch(Double::isNaN)
          ? Double.NaN
          : datum.get().reading().toData(noise.sample(random, given));
    }
  }

  private final Model model;
  private final List<Cell> cells = new ArrayList<>();
  private final Optional<RecentRecruitment> recruitment;
  private final int[] fittedIndices;
  private final Simulator simulator;
  private final Evaluator inputs;

  /**
   * Prepares a model that has forecast years.
   *
   * @param fitted the graph of the same model without them
   * @param shown the names of the quantities to forecast besides the reported ones
   * @param recruitmentYears the years from which to take recruits, if any
   */
  public Projection(
      Graph fitted, Model model, Set<String> shown, Optional<String> recruitmentYears) {
    this.model = model;
    addQuantities(shown);
    if (cells.isEmpty()) {
      throw new InputException(
          "`" + model.process().id() + "` gives nothing for the years after its data");
    }
    model.observationSets().stream()
        .flatMap(set -> set.future().stream())
        .forEach(
            datum ->
                cells.add(
                    new Cell(name(datum), datum.distribution().inputs(), Optional.of(datum))));
    recruitment = recruitmentYears.map(which -> new RecentRecruitment(model, which));
    Graph graph = model.graph();
    Map<String, Integer> known = new HashMap<>();
    fitted.variables().forEach(variable -> known.put(variable.name(), variable.index()));
    fittedIndices =
        graph.variables().stream().mapToInt(v -> known.getOrDefault(v.name(), -1)).toArray();
    Set<Variable> resampled = recruitment.map(RecentRecruitment::states).orElse(Set.of());
    simulator = Simulator.of(graph, v -> fittedIndices[v.index()] < 0 && !resampled.contains(v));
    inputs = Evaluator.of(graph, cells.stream().flatMap(cell -> cell.inputs().stream()).toList());
  }

  private void addQuantities(Set<String> shown) {
    Axis fitted = model.fittedYears().orElseThrow();
    for (Quantity quantity : model.quantities()) {
      int time = quantity.axisIndex(fitted.name());
      if (time >= 0 && (quantity.isReported() || shown.contains(quantity.name()))) {
        quantity.positions().stream()
            .filter(at -> at[time] > fitted.last())
            .forEach(
                at ->
                    cells.add(
                        new Cell(quantity.name(at), List.of(quantity.get(at)), Optional.empty())));
      }
    }
  }

  /** The name of an observation's forecast, such as {@code observed_survey[3,2025]}. */
  public static String name(FutureDatum datum) {
    return OBSERVED + datum.name() + "[" + String.join(",", datum.reading().keys().values()) + "]";
  }

  public Model model() {
    return model;
  }

  public Optional<RecentRecruitment> recruitment() {
    return recruitment;
  }

  /** The cells of the quantities, and then the observations. */
  List<Cell> cells() {
    return cells;
  }

  /** A point of the forecast's graph: a point of the fit, with new process noise after it. */
  double[] extend(double[] fitted, RandomGenerator random) {
    double[] point = new double[fittedIndices.length];
    Arrays.setAll(point, i -> fittedIndices[i] < 0 ? Double.NaN : fitted[fittedIndices[i]]);
    recruitment.ifPresent(recent -> recent.draw(point, random));
    simulator.draw(point, random);
    return point;
  }

  /** The inputs of each cell in turn, at a point of the forecast's graph. */
  double[] inputsAt(double[] point) {
    return inputs.evaluate(point);
  }

  int inputCount() {
    return inputs.size();
  }
}
