package org.otolith.graph.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.graph.Op;
import org.otolith.graph.Primitive;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;
import org.otolith.graph.internal.Discontinuous;
import org.otolith.graph.internal.compile.Instruction.Kind;

/**
 * Turns a dag into instructions. Arithmetic whose result is used once is merged into its user, so
 * that most of a model becomes sums of weighted values and products.
 */
final class Lowering {
  /** The least number of products with a common factor that is worth taking it out of. */
  private static final int COMMON = 6;

  /** The most terms that a constant is multiplied into; without a limit, chains are quadratic. */
  private static final int WIDEST_SCALED = 16;

  private final Dag dag;
  private final List<Instruction> instructions = new ArrayList<>();
  private final List<Polynomial> forms = new ArrayList<>();
  private final int[] uses;
  private final int[] divisorUses;
  private final boolean[] exact;
  private final int[] computed;
  private final int[] reciprocals;
  private final int[] outputs;

  /** The first instructions are the inputs, in order. */
  Lowering(Dag dag, int inputs, int[] roots) {
    this.dag = dag;
    uses = new int[dag.size()];
    divisorUses = new int[dag.size()];
    exact = new boolean[dag.size()];
    computed = new int[dag.size()];
    Arrays.fill(computed, -1);
    reciprocals = computed.clone();
    countUses(roots);
    for (int input = 0; input < inputs; input++) {
      emit(Instruction.of(Kind.INPUT));
    }
    for (int number = 0; number < dag.size(); number++) {
      forms.add(lower(number, dag.node(number)));
      if (uses[number] > 1 && !forms.get(number).isTrivial()) {
        forms.set(number, valueOf(compute(number)));
      }
    }
    outputs = Arrays.stream(roots).map(this::compute).toArray();
  }

  List<Instruction> instructions() {
    return instructions;
  }

  int[] outputs() {
    return outputs;
  }

  private void countUses(int[] roots) {
    for (int root : roots) {
      uses[root]++;
    }
    for (int number = dag.size() - 1; number >= 0; number--) {
      DagNode node = dag.node(number);
      boolean jumps =
          node.op() == Op.CALL && node.source().primitive() instanceof Discontinuous j && j.jumps();
      for (int j = 0; j < node.arity(); j++) {
        uses[node.argument(j)]++;
        // 49 * (1 / 49) is under 1, which matters to floor and to comparisons.
        exact[node.argument(j)] |= jumps || exact[number];
      }
      if (node.op() == Op.DIVIDE) {
        divisorUses[node.argument(1)]++;
      }
    }
  }

  private Polynomial lower(int number, DagNode node) {
    if (exact[number] && node.arity() > 0 && node.op() != Op.CALL) {
      return lowerAsWritten(node);
    }
    return switch (node.op()) {
      case CONSTANT -> Polynomial.constant(node.source().constant());
      case VARIABLE -> valueOf(node.variable());
      case ADD -> sum(node);
      case SUBTRACT -> own(node.argument(0)).add(-1, scalable(node.argument(1)));
      case MULTIPLY -> product(node.argument(0), node.argument(1));
      case DIVIDE -> quotient(node);
      case EXP -> apply(Kind.EXP, node);
      case LOG -> apply(Kind.LOG, node);
      case CALL -> valueOf(emit(Instruction.call(node.source().primitive(), arguments(node))));
    };
  }

  private Polynomial lowerAsWritten(DagNode node) {
    int[] read = arguments(node);
    Polynomial sum = new Polynomial();
    switch (node.op()) {
      case MULTIPLY -> sum.add(1, read[0], read[1]);
      case ADD, SUBTRACT -> {
        for (int j = 0; j < read.length; j++) {
          sum.add(j == 1 && node.op() == Op.SUBTRACT ? -1 : 1, read[j], Polynomial.NONE);
        }
      }
      default -> {
        return apply(Kind.valueOf(node.op().name()), node);
      }
    }
    return valueOf(emit(Instruction.of(sum)));
  }

  private Polynomial sum(DagNode node) {
    int largest = 0;
    for (int j = 1; j < node.arity(); j++) {
      if (forms.get(node.argument(j)).size() > forms.get(node.argument(largest)).size()) {
        largest = j;
      }
    }
    Polynomial sum = own(node.argument(largest));
    for (int j = 0; j < node.arity(); j++) {
      if (j != largest) {
        sum.add(1, forms.get(node.argument(j)));
      }
    }
    return sum;
  }

  private Polynomial product(int left, int right) {
    if (forms.get(left).size() == 0) {
      return new Polynomial().add(forms.get(left).offset(), scalable(right));
    }
    if (forms.get(right).size() == 0) {
      return product(right, left);
    }
    Polynomial a = multiple(left);
    Polynomial b = multiple(right);
    return Polynomial.term(a.weight(0) * b.weight(0), a.first(0), b.first(0));
  }

  private Polynomial quotient(DagNode node) {
    int above = node.argument(0);
    int below = node.argument(1);
    if (forms.get(below).size() == 0) {
      return new Polynomial().add(1 / forms.get(below).offset(), scalable(above));
    }
    if (divisorUses[below] < 2) {
      return apply(Kind.DIVIDE, node);
    }
    if (reciprocals[below] < 0) {
      int one = emit(Instruction.of(Polynomial.constant(1)));
      reciprocals[below] = emit(Instruction.of(Kind.DIVIDE, one, compute(below)));
    }
    if (forms.get(above).size() == 0) {
      return Polynomial.term(forms.get(above).offset(), reciprocals[below], Polynomial.NONE);
    }
    Polynomial a = multiple(above);
    return Polynomial.term(a.weight(0), a.first(0), reciprocals[below]);
  }

  private Polynomial apply(Kind kind, DagNode node) {
    return valueOf(emit(Instruction.of(kind, arguments(node))));
  }

  private int[] arguments(DagNode node) {
    int[] read = new int[node.arity()];
    for (int j = 0; j < read.length; j++) {
      read[j] = compute(node.argument(j));
    }
    return read;
  }

  /** A node's form that the caller may change. */
  private Polynomial own(int number) {
    Polynomial form = forms.get(number);
    return uses[number] == 1 ? form : new Polynomial().add(1, form);
  }

  private Polynomial scalable(int number) {
    Polynomial form = forms.get(number);
    return form.size() <= WIDEST_SCALED ? form : valueOf(compute(number));
  }

  private Polynomial multiple(int number) {
    Polynomial form = forms.get(number);
    return form.isMultiple() ? form : valueOf(compute(number));
  }

  /** The instruction that has a node's value. */
  private int compute(int number) {
    if (computed[number] < 0) {
      computed[number] = compute(forms.get(number));
    }
    return computed[number];
  }

  private int compute(Polynomial form) {
    Polynomial sum = factored(withCallSums(form.collected()));
    return sum.isMultiple() && sum.weight(0) == 1 ? sum.first(0) : emit(Instruction.of(sum));
  }

  /** Replaces many calls of one primitive by their sum. */
  private Polynomial withCallSums(Polynomial sum) {
    if (sum.size() < CallSum.FEWEST_CALLS) {
      return sum;
    }
    record Form(Primitive primitive, int arity) {}
    Polynomial result = Polynomial.constant(sum.offset());
    Map<Form, Polynomial> groups = new LinkedHashMap<>();
    for (int term = 0; term < sum.size(); term++) {
      Instruction first = instructions.get(sum.first(term));
      Primitive primitive = first.primitive();
      Polynomial target = result;
      if (primitive != null && sum.second(term) == Polynomial.NONE && sum.weight(term) != 0) {
        target =
            groups.computeIfAbsent(
                new Form(primitive, first.arguments().length), key -> new Polynomial());
      }
      target.add(sum.weight(term), sum.first(term), sum.second(term));
    }
    groups.forEach(
        (form, calls) -> {
          if (calls.size() < CallSum.FEWEST_CALLS) {
            result.add(1, calls);
          } else {
            int zero = emit(Instruction.of(Polynomial.constant(0)));
            CallSum summed = CallSum.of(form.primitive(), calls, instructions, zero);
            result.add(1, emit(Instruction.of(summed)), Polynomial.NONE);
          }
        });
    return result;
  }

  /** Turns k a + k b + ... into k (a + b + ...), as for the squares that share a variance. */
  private Polynomial factored(Polynomial sum) {
    if (sum.size() < COMMON) {
      return sum;
    }
    Map<Integer, Integer> counts = new HashMap<>();
    for (int term = 0; term < sum.size(); term++) {
      if (sum.second(term) != Polynomial.NONE) {
        counts.merge(sum.first(term), 1, Integer::sum);
        counts.merge(sum.second(term), 1, Integer::sum);
      }
    }
    Polynomial result = Polynomial.constant(sum.offset());
    Map<Integer, Polynomial> groups = new LinkedHashMap<>();
    for (int term = 0; term < sum.size(); term++) {
      int a = sum.first(term);
      int b = sum.second(term);
      int common = counts.getOrDefault(a, 0) >= counts.getOrDefault(b, 0) ? a : b;
      if (b == Polynomial.NONE || counts.getOrDefault(common, 0) < COMMON) {
        result.add(sum.weight(term), a, b);
      } else {
        groups
            .computeIfAbsent(common, key -> new Polynomial())
            .add(sum.weight(term), singleTerm(common == a ? b : a));
      }
    }
    groups.forEach((common, rest) -> result.add(1, common, emit(Instruction.of(rest.collected()))));
    return result;
  }

  /** An instruction as one term, opened up if it is a lone product. */
  private Polynomial singleTerm(int instruction) {
    Polynomial sum = instructions.get(instruction).sum();
    return sum.size() == 1 && sum.offset() == 0 ? sum : valueOf(instruction);
  }

  private static Polynomial valueOf(int instruction) {
    return Polynomial.term(1, instruction, Polynomial.NONE);
  }

  private int emit(Instruction instruction) {
    instructions.add(instruction);
    return instructions.size() - 1;
  }
}
