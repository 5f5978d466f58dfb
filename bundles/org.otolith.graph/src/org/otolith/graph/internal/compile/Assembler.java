package org.otolith.graph.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.otolith.graph.Primitive;
import org.otolith.graph.internal.compile.Instruction.Kind;

/** Gives each instruction a place in the array of values, and makes the loops for each batch. */
final class Assembler {
  /** Sums with more terms than this are accumulated in a register, by a loop of their own. */
  private static final int SHORT = 12;

  /** From this many like operations on, a loop of a special form repays its overhead. */
  private static final int LARGE = 32;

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
    for (int[] scheduled : batches) {
      int[] batch = arranged(scheduled);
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

  /** Puts a large batch's pairs first, and its calls that share their rarest argument together. */
  private int[] arranged(int[] batch) {
    if (batch.length < LARGE) {
      return batch;
    }
    long[] keys = new long[batch.length];
    int shared = mostShared(batch);
    for (int i = 0; i < batch.length; i++) {
      Instruction instruction = instructions.get(batch[i]);
      long key = shared >= 0 ? places[instruction.arguments()[shared]] : isPair(batch[i]) ? 0 : 1;
      keys[i] = key << 32 | batch[i];
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  /** The position of the calls' varying argument with the fewest distinct values; -1 for others. */
  private int mostShared(int[] batch) {
    Instruction sample = instructions.get(batch[0]);
    int best = -1;
    int fewest = Integer.MAX_VALUE;
    for (int j = 0; sample.kind() == Kind.CALL && j < sample.arguments().length; j++) {
      BitSet distinct = new BitSet();
      Arrays.stream(arguments(batch, j)).forEach(distinct::set);
      if (varies(batch, j) && distinct.cardinality() < fewest) {
        best = j;
        fewest = distinct.cardinality();
      }
    }
    return best;
  }

  private boolean varies(int[] batch, int position) {
    for (int number : batch) {
      if (instructions.get(instructions.get(number).arguments()[position]).kind()
          != Kind.CONSTANT) {
        return true;
      }
    }
    return false;
  }

  /** Whether an instruction adds two values, such as a state and an effect, to a constant. */
  private boolean isPair(int number) {
    Polynomial sum = instructions.get(number).sum();
    return sum.size() == 2
        && instructions.get(number).arguments().length == 2
        && sum.weight(0) == 1
        && sum.weight(1) == 1;
  }

  private void assemble(int[] batch) {
    Instruction sample = instructions.get(batch[0]);
    int first = places[batch[0]];
    Primitive primitive = sample.primitive();
    if (primitive != null) {
      loops.add(calls(primitive, batch, sample.arguments().length));
    } else if (sample.kind() == Kind.CALL_SUM) {
      for (int number : batch) {
        CallSum sum = Objects.requireNonNull(instructions.get(number).calls());
        loops.add(new SummedCalls(sum, places[number], places));
      }
    } else if (sample.kind() == Kind.SUM) {
      int pairs = (int) Arrays.stream(batch).takeWhile(this::isPair).count();
      pairs = pairs < LARGE ? 0 : pairs;
      if (pairs > 0) {
        int[] chosen = Arrays.copyOf(batch, pairs);
        loops.add(new Loop.Pairs(first, arguments(chosen, 0), arguments(chosen, 1)));
      }
      int[] others = Arrays.copyOfRange(batch, pairs, batch.length);
      sums(others, false);
      sums(others, true);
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
      varies[j] = varies(batch, j);
    }
    return new Calls(primitive, places[batch[0]], from, varies, initial);
  }

  /** Makes the loops for the batch's products, or for its other terms. */
  private void sums(int[] batch, boolean products) {
    List<TermList> layers = new ArrayList<>();
    for (int number : batch) {
      Polynomial sum = instructions.get(number).sum();
      int count = 0;
      for (int term = 0; term < sum.size(); term++) {
        count += sum.second(term) != Polynomial.NONE == products ? 1 : 0;
      }
      while (count <= SHORT && layers.size() < count) {
        layers.add(new TermList());
      }
      TermList whole = count > SHORT ? new TermList() : null;
      for (int term = 0, layer = 0; term < sum.size(); term++) {
        if (sum.second(term) != Polynomial.NONE == products) {
          int right = products ? places[sum.second(term)] : 0;
          (whole == null ? layers.get(layer++) : whole)
              .add(places[number], places[sum.first(term)], right, sum.weight(term));
        }
      }
      if (whole != null) {
        loops.addAll(whole.longLoops(products));
      }
    }
    // Every sum's first term, then every second: one addition need not wait for the last.
    TermList interleaved = new TermList();
    for (TermList layer : layers) {
      for (int k = 0; k < layer.size; k++) {
        interleaved.add(layer.to[k], layer.left[k], layer.right[k], layer.weight[k]);
      }
    }
    if (interleaved.size > 0) {
      loops.add(interleaved.shortLoop(products));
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

    List<Loop> longLoops(boolean products) {
      resize(size);
      return products ? List.of(new Loop.LongProducts(to[0], left, right, weight)) : longTerms();
    }

    /** A likelihood adds up whole batches, which need no list of places. */
    private List<Loop> longTerms() {
      long[] keys = new long[size];
      Arrays.setAll(keys, k -> (long) left[k] << 32 | k);
      Arrays.sort(keys);
      List<Loop> made = new ArrayList<>();
      TermList scattered = new TermList();
      for (int start = 0, end = 1; start < size; start = end++) {
        int first = (int) keys[start];
        while (end < size
            && left[(int) keys[end]] == left[first] + end - start
            && weight[(int) keys[end]] == weight[first]) {
          end++;
        }
        if (end - start >= LARGE) {
          made.add(new Loop.Range(to[0], left[first], left[first] + end - start, weight[first]));
        }
        for (int k = start; k < end && end - start < LARGE; k++) {
          scattered.add(to[0], left[(int) keys[k]], 0, weight[(int) keys[k]]);
        }
      }
      scattered.resize(scattered.size);
      made.add(new Loop.LongTerms(to[0], scattered.left, scattered.weight));
      return made;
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
