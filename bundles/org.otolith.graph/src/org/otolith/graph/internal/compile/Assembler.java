package org.otolith.graph.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.graph.Primitive;
import org.otolith.graph.internal.compile.Instruction.Kind;

/** Gives each instruction a place in the array of values, and makes the loops for each batch. */
final class Assembler {
  /** Sums with more terms than this are accumulated in a register, by a loop of their own. */
  private static final int SHORT = 12;

  private final List<Instruction> instructions;
  private final int[] places;
  private final double[] initial;
  private final List<Loop> loops = new ArrayList<>();

  Assembler(List<Instruction> instructions, int inputs, List<int[]> batches) {
    this.instructions = instructions;
    places = new int[instructions.size()];
    initial = new double[inputs + batches.stream().mapToInt(batch -> batch.length).sum()];
    int next = 0;
    while (next < inputs) {
      places[next] = next++;
    }
    for (int[] batch : batches) {
      for (int number : batch) {
        initial[next] = instructions.get(number).sum().offset();
        places[number] = next++;
      }
      assemble(batch);
    }
  }

  List<Loop> loops() {
    return loops;
  }

  /** What the values are before a run: constants, and the constant parts of sums. */
  double[] initial() {
    return initial;
  }

  int place(int instruction) {
    return places[instruction];
  }

  private void assemble(int[] batch) {
    Instruction sample = instructions.get(batch[0]);
    int first = places[batch[0]];
    Primitive primitive = sample.primitive();
    if (primitive != null) {
      loops.add(calls(primitive, batch, sample.arguments().length));
    } else if (sample.kind() == Kind.SUM) {
      sums(batch, false);
      sums(batch, true);
    } else if (sample.kind() == Kind.DIVIDE) {
      loops.add(new Loop.Quotients(first, arguments(batch, 0), arguments(batch, 1)));
    } else if (sample.kind() == Kind.EXP) {
      loops.add(new Loop.Exponentials(first, arguments(batch, 0)));
    } else if (sample.kind() == Kind.LOG) {
      loops.add(new Loop.Logarithms(first, arguments(batch, 0)));
    }
  }

  private int[] arguments(int[] batch, int position) {
    int[] read = new int[batch.length];
    for (int i = 0; i < read.length; i++) {
      read[i] = places[instructions.get(batch[i]).arguments()[position]];
    }
    return read;
  }

  private Loop calls(Primitive primitive, int[] batch, int arity) {
    int[][] from = new int[arity][];
    boolean[] varies = new boolean[arity];
    for (int j = 0; j < arity; j++) {
      from[j] = arguments(batch, j);
      for (int number : batch) {
        int argument = instructions.get(number).arguments()[j];
        varies[j] |= instructions.get(argument).kind() != Kind.CONSTANT;
      }
    }
    return new Calls(primitive, places[batch[0]], from, varies, initial);
  }

  /** Makes the loops for the batch's products, or for its other terms. */
  private void sums(int[] batch, boolean products) {
    TermList shortSums = new TermList();
    for (int number : batch) {
      Polynomial sum = instructions.get(number).sum();
      int count = 0;
      for (int term = 0; term < sum.size(); term++) {
        count += sum.second(term) != Polynomial.NONE == products ? 1 : 0;
      }
      TermList list = count > SHORT ? new TermList() : shortSums;
      for (int term = 0; term < sum.size(); term++) {
        if (sum.second(term) != Polynomial.NONE == products) {
          int right = products ? places[sum.second(term)] : 0;
          list.add(places[number], places[sum.first(term)], right, sum.weight(term));
        }
      }
      if (count > SHORT) {
        loops.add(list.longLoop(products));
      }
    }
    if (shortSums.size > 0) {
      loops.add(shortSums.shortLoop(products));
    }
  }

  /** Terms on their way into a loop. */
  private static final class TermList {
    int[] to = new int[8];
    int[] left = new int[8];
    int[] right = new int[8];
    double[] weight = new double[8];
    int size;

    void add(int sum, int first, int second, double itsWeight) {
      if (size == to.length) {
        resize(2 * size);
      }
      to[size] = sum;
      left[size] = first;
      right[size] = second;
      weight[size++] = itsWeight;
    }

    Loop longLoop(boolean products) {
      resize(size);
      return products
          ? new Loop.LongProducts(to[0], left, right, weight)
          : new Loop.LongTerms(to[0], left, weight);
    }

    Loop shortLoop(boolean products) {
      resize(size);
      return products
          ? new Loop.Products(to, left, right, weight)
          : new Loop.Terms(to, left, weight);
    }

    private void resize(int length) {
      to = Arrays.copyOf(to, length);
      left = Arrays.copyOf(left, length);
      right = Arrays.copyOf(right, length);
      weight = Arrays.copyOf(weight, length);
    }
  }
}
