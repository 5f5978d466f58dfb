package org.otolith.bugs.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.otolith.bugs.internal.family.Categorical;
import org.otolith.bugs.internal.library.ArrayValue;
import org.otolith.bugs.internal.library.Library;
import org.otolith.graph.Expr;
import org.otolith.language.Mistake;
import org.otolith.language.Term;
import org.otolith.language.Term.Blank;
import org.otolith.language.Term.Call;
import org.otolith.language.Term.Counter;
import org.otolith.language.Term.Literal;
import org.otolith.language.Term.Reference;

/** Evaluates written expressions to arrays of graph expressions. */
final class TermEvaluator {
  /** What a call gave, by the values of those counters that it mentions. */
  private record Memo(int[] levels, Map<List<Integer>, ArrayValue> values) {}

  private final Scope scope;
  private final Map<Term, Memo> memos = new IdentityHashMap<>();

  TermEvaluator(Scope scope) {
    this.scope = scope;
  }

  ArrayValue evaluate(Term term, LoopCounters counters) {
    if (term instanceof Literal literal) {
      return ArrayValue.of(Expr.of(literal.value()));
    }
    if (term instanceof Counter counter) {
      return ArrayValue.of(Expr.of(counters.values()[counter.level()]));
    }
    if (term instanceof Reference reference) {
      return read(reference, counters);
    }
    if (term instanceof Call call) {
      return remembered(call, counters);
    }
    throw new Mistake("a value is missing between the brackets");
  }

  List<ArrayValue> evaluate(List<Term> terms, LoopCounters counters) {
    List<ArrayValue> values = new ArrayList<>(terms.size());
    for (Term term : terms) {
      values.add(evaluate(term, counters));
    }
    return values;
  }

  /** Whole numbers that the data fix. */
  int[] integers(Term term, LoopCounters counters) {
    ArrayValue value = evaluate(term, counters);
    scope.work().spend(value.size() / 10.0);
    return value.integers(term);
  }

  /** An index that the data fix. */
  int[] index(Term term, LoopCounters counters) {
    return positions(term, evaluate(term, counters));
  }

  private static int[] positions(Term term, ArrayValue index) {
    if (index.size() == 0) {
      throw new Mistake("the index " + term + " is an empty range: it ends before it starts");
    }
    return index.integers(term);
  }

  /** The cells of an array that a reference with fixed indices picks out. */
  ArraySubset select(NodeArray array, Reference reference, LoopCounters counters) {
    return select(array, reference, indices(array, reference, counters));
  }

  private ArrayValue[] indices(NodeArray array, Reference reference, LoopCounters counters) {
    int[] extents = array.extents();
    List<Term> written = reference.indices();
    if (!written.isEmpty() && written.size() != extents.length) {
      throw new Mistake(
          reference
              + " has the wrong number of indices: "
              + array.name()
              + " is "
              + ArrayValue.describe(extents)
              + ", and takes "
              + extents.length);
    }
    ArrayValue[] indices = new ArrayValue[extents.length];
    for (int d = 0; d < indices.length; d++) {
      indices[d] =
          written.isEmpty() || written.get(d) instanceof Blank
              ? ArrayValue.vector(extents[d], k -> Expr.of(k + 1))
              : evaluate(written.get(d), counters);
    }
    return indices;
  }

  private static ArraySubset select(NodeArray array, Reference reference, ArrayValue[] indices) {
    if (reference.indices().isEmpty()) {
      return ArraySubset.whole(array.extents());
    }
    int[][] positions = new int[indices.length][];
    for (int d = 0; d < positions.length; d++) {
      positions[d] = positions(reference.indices().get(d), indices[d]);
    }
    ArraySubset selection = new ArraySubset(positions);
    if (!selection.isWithin(array.extents())) {
      throw new Mistake(
          reference
              + " is "
              + array.name()
              + selection
              + ", which is outside "
              + array.name()
              + ArraySubset.whole(array.extents()));
    }
    return selection;
  }

  private ArrayValue read(Reference reference, LoopCounters counters) {
    NodeArray array = scope.array(reference.name());
    return read(array, reference, indices(array, reference, counters));
  }

  private ArrayValue read(NodeArray array, Reference reference, ArrayValue[] indices) {
    for (int d = 0; d < indices.length; d++) {
      if (indices[d].size() == 1 && !indices[d].isConstant()) {
        return choose(array, reference, indices, d);
      }
    }
    ArraySubset selection = select(array, reference, indices);
    scope.work().spend(selection.size() / 5);
    Expr[] cells = new Expr[(int) selection.size()];
    for (int k = 0; k < cells.length; k++) {
      cells[k] = scope.cell(array, selection.offset(k, array.extents()));
    }
    return new ArrayValue(
        cells, reference.indices().isEmpty() ? array.extents() : selection.shape());
  }

  /** An index that is itself unknown chooses among all that it could pick out. */
  private ArrayValue choose(
      NodeArray array, Reference reference, ArrayValue[] indices, int dimension) {
    List<ArrayValue> options = new ArrayList<>();
    for (int position = 1; position <= Math.max(1, array.extents()[dimension]); position++) {
      ArrayValue[] fixed = indices.clone();
      fixed[dimension] = ArrayValue.of(Expr.of(position));
      ArrayValue option = read(array, reference, fixed);
      scope.work().spend(2.0 * option.size());
      options.add(option);
    }
    IntFunction<Expr> cell =
        k ->
            Categorical.select(
                indices[dimension].get(0),
                options.stream().map(option -> option.get(k)).toArray(Expr[]::new));
    return ArrayValue.vector(options.get(0).size(), cell).shaped(options.get(0).extents());
  }

  /** Something like {@code mean(x[])} inside a loop is worked out once, not at every pass. */
  private ArrayValue remembered(Call call, LoopCounters counters) {
    Memo memo =
        memos.computeIfAbsent(
            call, term -> new Memo(levels(term, new BitSet()).stream().toArray(), new HashMap<>()));
    if (memo.levels().length == counters.values().length) {
      return apply(call, counters);
    }
    List<Integer> key = new ArrayList<>(memo.levels().length);
    for (int level : memo.levels()) {
      key.add(counters.values()[level]);
    }
    ArrayValue value = memo.values().get(key);
    if (value == null) {
      value = apply(call, counters);
      memo.values().put(key, value);
    }
    return value;
  }

  private static BitSet levels(Term term, BitSet found) {
    if (term instanceof Counter counter) {
      found.set(counter.level());
    }
    for (Term part : term.parts()) {
      levels(part, found);
    }
    return found;
  }

  private ArrayValue apply(Call call, LoopCounters counters) {
    if (!"length".equals(call.name()) && !"dim".equals(call.name())) {
      return scope.library().call(call.name(), evaluate(call.arguments(), counters));
    }
    Library.requireCount(call.name(), call.arguments(), 1);
    int[] extents = extents(call.arguments().get(0), counters);
    return "dim".equals(call.name())
        ? ArrayValue.vector(extents.length, d -> Expr.of(extents[d]))
        : ArrayValue.of(
            Expr.of(Arrays.stream(extents).asDoubleStream().reduce(1, (a, b) -> a * b)));
  }

  /** The size of a reference does not need its values, which may be what is being defined. */
  private int[] extents(Term term, LoopCounters counters) {
    if (term instanceof Reference reference) {
      NodeArray array = scope.array(reference.name());
      return reference.indices().isEmpty()
          ? array.extents()
          : select(array, reference, counters).shape();
    }
    return evaluate(term, counters).extents();
  }
}
