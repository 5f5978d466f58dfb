package org.otolith.gaussian.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;

/** The filters and smoothers of all of a network's programs, for one thread. */
final class FilterBank {
  private record Unit(Filter filter, MeanSmoother smoother, double[] coefficients) {}

  private final List<FilterProgram> programs;
  private final Evaluator evaluator;
  private final double[] coefficients;
  private final List<Unit> units = new ArrayList<>();

  FilterBank(Graph graph, List<FilterProgram> programs) {
    this(programs, Evaluator.of(graph, coefficients(programs)));
  }

  private FilterBank(List<FilterProgram> programs, Evaluator evaluator) {
    this.programs = programs;
    this.evaluator = evaluator;
    coefficients = new double[evaluator.size()];
    for (FilterProgram program : programs) {
      Filter filter = new Filter(program, false);
      units.add(
          new Unit(filter, new MeanSmoother(filter), new double[program.coefficients().size()]));
    }
  }

  private static List<Expr> coefficients(List<FilterProgram> programs) {
    return programs.stream().flatMap(program -> program.coefficients().stream()).toList();
  }

  /** A bank for another thread. */
  FilterBank copy() {
    return new FilterBank(programs, evaluator.copy());
  }

  /** Runs the filters at a point of the full graph, whose states are not read. */
  void filter(double[] point, @Nullable DoubleSupplier normals) {
    evaluator.evaluate(point, coefficients);
    int next = 0;
    for (Unit unit : units) {
      System.arraycopy(coefficients, next, unit.coefficients(), 0, unit.coefficients().length);
      next += unit.coefficients().length;
      unit.filter().run(unit.coefficients(), normals);
    }
  }

  void smoothMeans(double[] byNode) {
    for (Unit unit : units) {
      unit.smoother().smooth(unit.coefficients(), byNode);
    }
  }

  void smoothVariances(double[] byNode) {
    for (Unit unit : units) {
      VarianceSmoother.smooth(unit.filter(), unit.coefficients(), byNode);
    }
  }

  /** Hands over each step with what the last run kept of it. */
  void forEachStep(BiConsumer<FilterStep, FilterTrace> action) {
    for (Unit unit : units) {
      for (int i = 0; i < unit.filter().steps.length; i++) {
        action.accept(unit.filter().steps[i], unit.filter().traces[i]);
      }
    }
  }
}
