package org.otolith.sampler.nuts.internal.space;

import java.util.Arrays;
import org.otolith.graph.Op;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;
import org.otolith.graph.internal.Interpreter;

/** The derivatives of the distributions' inputs by the latent normals, at one point. */
final class Sensitivities {
  /** Derivatives by some variables, or by their logarithms where they are lognormal. */
  record Row(int[] variables, double[] slopes) {
    static final Row EMPTY = new Row(new int[0], new double[0]);

    /** The derivative by one variable. */
    double slope(int variable) {
      for (int k = 0; k < variables.length; k++) {
        if (variables[k] == variable) {
          return slopes[k];
        }
      }
      return 0;
    }
  }

  /** Effects this much smaller than a node's largest are forgotten, which keeps rows short. */
  private static final double NEGLIGIBLE = 1e-3;

  private final Interpreter interpreter;
  private final Row[] rows;
  private final double[] scales;
  private final double[] sums;
  private final int[] touched;
  private final boolean[] isTouched;

  Sensitivities(GraphStructure structure, double[] point) {
    Dag dag = structure.dag();
    interpreter = new Interpreter(dag);
    interpreter.run(0, structure.inputNodes(), point);
    rows = new Row[structure.inputNodes()];
    scales = new double[point.length];
    sums = new double[point.length];
    touched = new int[point.length];
    isTouched = new boolean[point.length];
    for (int number = 0; number < rows.length; number++) {
      DagNode node = dag.node(number);
      if (node.op() == Op.VARIABLE && structure.isGaussian(node.variable())) {
        int i = node.variable();
        scales[i] = value(structure.variableInputs(i)[1]);
        double slope = structure.distribution(i).isLognormal() ? point[i] : 1;
        rows[number] = new Row(new int[] {i}, new double[] {slope});
      } else {
        rows[number] = chain(number, node);
      }
    }
  }

  double value(int node) {
    return interpreter.value(node);
  }

  Row row(int node) {
    return rows[node];
  }

  private Row chain(int number, DagNode node) {
    boolean depends = false;
    for (int j = 0; j < node.arity(); j++) {
      depends |= rows[node.argument(j)].variables().length > 0;
    }
    if (!depends) {
      return Row.EMPTY;
    }
    double[] partials = interpreter.partials(number);
    int count = 0;
    for (int j = 0; j < node.arity(); j++) {
      Row row = rows[node.argument(j)];
      for (int k = 0; partials[j] != 0 && k < row.variables().length; k++) {
        int variable = row.variables()[k];
        if (!isTouched[variable]) {
          isTouched[variable] = true;
          touched[count++] = variable;
        }
        sums[variable] += partials[j] * row.slopes()[k];
      }
    }
    return collect(count);
  }

  private Row collect(int count) {
    double largest = 0;
    for (int k = 0; k < count; k++) {
      largest = Math.max(largest, Math.abs(sums[touched[k]] * scales[touched[k]]));
    }
    int[] variables = new int[count];
    double[] slopes = new double[count];
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int variable = touched[k];
      if (Math.abs(sums[variable] * scales[variable]) > NEGLIGIBLE * largest) {
        variables[kept] = variable;
        slopes[kept++] = sums[variable];
      }
      sums[variable] = 0;
      isTouched[variable] = false;
    }
    return new Row(Arrays.copyOf(variables, kept), Arrays.copyOf(slopes, kept));
  }
}
