package org.otolith.graph.internal.compile;

import java.util.Arrays;
import java.util.List;
import org.otolith.graph.Expr;
import org.otolith.graph.Op;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;

/** Compiled expressions, with one thread's working arrays. */
public final class Tape {
  private final int inputs;
  private final int[] outputs;
  private final Loop[] loops;
  private final double[] initial;
  private final double[] values;
  private final double[] adjoints;

  private Tape(int inputs, int[] outputs, Loop[] loops, double[] initial) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.loops = loops;
    this.initial = initial;
    this.values = new double[initial.length];
    this.adjoints = new double[initial.length];
  }

  /** Compiles expressions of variables whose indices are below {@code inputs}. */
  public static Tape compile(int inputs, List<? extends Expr> exprs) {
    Dag dag = new Dag();
    int[] roots = dag.addAll(exprs);
    for (int number = 0; number < dag.size(); number++) {
      DagNode node = dag.node(number);
      if (node.op() == Op.VARIABLE && node.variable() >= inputs) {
        throw new IllegalArgumentException(node.source() + " belongs to another graph");
      }
    }
    Lowering lowering = new Lowering(dag, inputs, roots);
    List<Instruction> instructions = lowering.instructions();
    Assembler assembler =
        new Assembler(instructions, inputs, BatchSchedule.of(instructions, lowering.outputs()));
    int[] outputs = Arrays.stream(lowering.outputs()).map(assembler::place).toArray();
    return new Tape(inputs, outputs, assembler.loops().toArray(new Loop[0]), assembler.initial());
  }

  /** The same program for another thread. */
  public Tape copy() {
    Loop[] copies = loops.clone();
    for (int k = 0; k < copies.length; k++) {
      copies[k] = copies[k].copy();
    }
    return new Tape(inputs, outputs, copies, initial);
  }

  /** The number of expressions. */
  public int outputs() {
    return outputs.length;
  }

  /** Computes every value at a point. */
  public void forward(double[] point, boolean forGradient) {
    System.arraycopy(point, 0, values, 0, inputs);
    System.arraycopy(initial, inputs, values, inputs, initial.length - inputs);
    for (Loop loop : loops) {
      forward(loop, forGradient);
    }
  }

  /** After {@link #forward}: writes the gradient of the outputs' sum. */
  public void backward(double[] gradient) {
    Arrays.fill(adjoints, 0);
    for (int output : outputs) {
      adjoints[output] += 1;
    }
    sweepBack(gradient);
  }

  /** After {@link #forward}: writes the gradient of a weighted sum of the outputs. */
  public void backward(double[] weights, double[] gradient) {
    Arrays.fill(adjoints, 0);
    for (int i = 0; i < outputs.length; i++) {
      adjoints[outputs[i]] += weights[i];
    }
    sweepBack(gradient);
  }

  /** The number of values that it computes, which is a measure of its cost. */
  public int size() {
    return values.length;
  }

  private void sweepBack(double[] gradient) {
    for (int k = loops.length - 1; k >= 0; k--) {
      backward(loops[k]);
    }
    System.arraycopy(adjoints, 0, gradient, 0, inputs);
  }

  /** After {@link #forward}: writes the outputs. */
  public void read(double[] into) {
    for (int i = 0; i < outputs.length; i++) {
      into[i] = values[outputs[i]];
    }
  }

  /** After {@link #forward}: the sum of the outputs. */
  public double total() {
    double total = 0;
    for (int output : outputs) {
      total += values[output];
    }
    return total;
  }

  // Years that follow one another make hundreds of short loops. Naming the commonest kinds spares
  // the search of an interface call, which took an eighth of such a gradient.
  private void forward(Loop loop, boolean forGradient) {
    if (loop instanceof Loop.Terms terms) {
      terms.forward(values, forGradient);
    } else if (loop instanceof Loop.Products products) {
      products.forward(values, forGradient);
    } else if (loop instanceof Loop.Exponentials exponentials) {
      exponentials.forward(values, forGradient);
    } else if (loop instanceof Loop.Logarithms logarithms) {
      logarithms.forward(values, forGradient);
    } else {
      loop.forward(values, forGradient);
    }
  }

  private void backward(Loop loop) {
    if (loop instanceof Loop.Terms terms) {
      terms.backward(values, adjoints);
    } else if (loop instanceof Loop.Products products) {
      products.backward(values, adjoints);
    } else if (loop instanceof Loop.Exponentials exponentials) {
      exponentials.backward(values, adjoints);
    } else if (loop instanceof Loop.Logarithms logarithms) {
      logarithms.backward(values, adjoints);
    } else {
      loop.backward(values, adjoints);
    }
  }
}
