package org.otolith.graph.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.graph.Primitive;
import org.otolith.graph.internal.compile.Instruction.Kind;

/**
 * A weighted sum of many calls of one primitive, as a likelihood is. Neither the calls nor the
 * short sums that they take get a place among the program's values, which spares most of their
 * traffic.
 *
 * @param primitive what is called
 * @param weights the weight of each call
 * @param offsets for each argument and call, its constant part
 * @param columns the rest of the arguments
 */
record CallSum(Primitive primitive, double[] weights, double[][] offsets, List<Column> columns) {
  /** One instruction for each call, which is added to one of its arguments. */
  record Column(int argument, int[] addends) {
    private long distinct() {
      BitSet seen = new BitSet();
      for (int addend : addends) {
        seen.set(addend);
      }
      return seen.cardinality();
    }
  }

  /** From this many calls on, a sum of them is worth a loop of its own. */
  static final int FEWEST_CALLS = 128;

  private static final int MOST_ADDENDS = 3;

  /**
   * Takes apart a sum of calls.
   *
   * @param zero an instruction whose value is 0, to fill the gaps in columns
   */
  static CallSum of(
      Primitive primitive, Polynomial calls, List<Instruction> instructions, int zero) {
    double[] weights = new double[calls.size()];
    Arrays.setAll(weights, calls::weight);
    double[][] offsets =
        new double[instructions.get(calls.first(0)).arguments().length][calls.size()];
    List<Column> columns = new ArrayList<>();
    for (int argument = 0; argument < offsets.length; argument++) {
      int[][] addends = new int[calls.size()][];
      for (int call = 0; call < addends.length; call++) {
        int number = instructions.get(calls.first(call)).arguments()[argument];
        Instruction operand = instructions.get(number);
        boolean opened = isPlainSum(operand);
        addends[call] = opened ? operand.arguments() : new int[] {number};
        offsets[argument][call] = opened ? operand.sum().offset() : 0;
      }
      columns.addAll(align(argument, addends, instructions.size(), zero));
    }
    return new CallSum(primitive, weights, offsets, columns).inRuns();
  }

  /** The instructions that it reads, each once. */
  int[] arguments() {
    BitSet read = new BitSet();
    for (Column column : columns) {
      for (int addend : column.addends()) {
        read.set(addend);
      }
    }
    return read.stream().toArray();
  }

  private static boolean isPlainSum(Instruction operand) {
    Polynomial sum = operand.sum();
    boolean plain = operand.kind() == Kind.CONSTANT || operand.kind() == Kind.SUM;
    for (int term = 0; plain && term < sum.size(); term++) {
      plain = term < MOST_ADDENDS && sum.weight(term) == 1 && sum.second(term) == Polynomial.NONE;
    }
    return plain;
  }

  /** Puts each call's rarest addend in the first column, so that later ones have long runs. */
  private static List<Column> align(int argument, int[][] addends, int instructions, int zero) {
    int[] uses = new int[instructions];
    List<Column> columns = new ArrayList<>();
    for (int[] ofCall : addends) {
      for (int addend : ofCall) {
        uses[addend]++;
      }
      while (columns.size() < ofCall.length) {
        int[] gaps = new int[addends.length];
        Arrays.fill(gaps, zero);
        columns.add(new Column(argument, gaps));
      }
    }
    long[] keys = new long[MOST_ADDENDS];
    for (int call = 0; call < addends.length; call++) {
      int count = addends[call].length;
      for (int k = 0; k < count; k++) {
        keys[k] = (long) uses[addends[call][k]] << 32 | addends[call][k];
      }
      Arrays.sort(keys, 0, count);
      for (int k = 0; k < count; k++) {
        columns.get(k).addends()[call] = (int) keys[k];
      }
    }
    return columns;
  }

  /** The same sum, with its calls sorted by the columns, that with the fewest values first. */
  private CallSum inRuns() {
    int[] order = IntStream.range(0, weights.length).toArray();
    long[] keys = new long[order.length];
    for (Column column :
        columns.stream().sorted(Comparator.comparingLong(each -> -each.distinct())).toList()) {
      for (int i = 0; i < order.length; i++) {
        keys[i] = (long) column.addends()[order[i]] << 32 | i;
      }
      Arrays.sort(keys);
      int[] before = order.clone();
      Arrays.setAll(order, i -> before[(int) keys[i]]);
    }
    return new CallSum(
        primitive,
        permuted(weights, order),
        Stream.of(offsets).map(each -> permuted(each, order)).toArray(double[][]::new),
        columns.stream()
            .map(
                each ->
                    new Column(
                        each.argument(), IntStream.of(order).map(i -> each.addends()[i]).toArray()))
            .toList());
  }

  private static double[] permuted(double[] values, int[] order) {
    return IntStream.of(order).mapToDouble(i -> values[i]).toArray();
  }
}
