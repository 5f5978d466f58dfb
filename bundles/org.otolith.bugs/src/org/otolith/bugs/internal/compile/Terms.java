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
import org.otolith.bugs.internal.library.Library;
import org.otolith.bugs.internal.library.Value;
import org.otolith.graph.Expr;
import org.otolith.language.Mistake;
import org.otolith.language.Term;
import org.otolith.language.Term.Blank;
import org.otolith.language.Term.Call;
import org.otolith.language.Term.Counter;
import org.otolith.language.Term.Literal;
import org.otolith.language.Term.Reference;

/** Evaluates written expressions to arrays of graph expressions. */
final class Terms {
  /** What a call gave, by the values of those counters that it mentions. */
  private record Memo(int[] levels, Map<List<Integer>, Value> values) {}

  private final Scope scope;
  private final Map<Term, Memo> memos = new IdentityHashMap<>();

  Terms(Scope scope) {
    this.scope = scope;
  }

  Value evaluate(Term term, Counters counters) {
    if (term instanceof Literal literal) {
      return Value.of(Expr.of(literal.value()));
    }
    if (term instanceof Counter counter) {
      return Value.of(Expr.of(counters.values()[counter.level()]));
    }
    if (term instanceof Reference reference) {
      return read(reference, counters);
    }
    if (term instanceof Call call) {
      return remembered(call, counters);
    }
    throw new Mistake("a value is missing between the brackets");
  }

  List<Value> evaluate(List<Term> terms, Counters counters) {
    List<Value> values = new ArrayList<>(terms.size());
    for (Term term : terms) {
      values.add(evaluate(term, counters));
    }
    return values;
  }

  /** Whole numbers that the data fix. */
  int[] integers(Term term, Counters counters) {
    Value value = evaluate(term, counters);
    scope.work().spend(value.size() / 10.0);
    return value.integers(term);
  }

  /** An index that the data fix. */
  int[] index(Term term, Counters counters) {
    return positions(term, evaluate(term, counters));
  }

  private static int[] positions(Term term, Value index) {
    if (index.size() == 0) {
      throw new Mistake("the index " + term + " is an empty range: it ends before it starts");
    }
    return index.integers(term);
  }

  /** The cells of an array that a reference with fixed indices picks out. */
  Selection select(NodeArray array, Reference reference, Counters counters) {
    return select(array, reference, indices(array, reference, counters));
  }

  private Value[] indices(NodeArray array, Reference reference, Counters counters) {
    int[] extents = array.extents();
    List<Term> written = reference.indices();
    if (!written.isEmpty() && written.size() != extents.length) {
      throw new Mistake(
          reference
              + " has the wrong number of indices: "
              + array.name()
              + " is "
              + Value.describe(extents)
              + ", and takes "
              + extents.length);
    }
    Value[] indices = new Value[extents.length];
    for (int d = 0; d < indices.length; d++) {
      indices[d] =
          written.isEmpty() || written.get(d) instanceof Blank
              ? Value.vector(extents[d], k -> Expr.of(k + 1))
              : evaluate(written.get(d), counters);
    }
    return indices;
  }

  private static Selection select(NodeArray array, Reference reference, Value[] indices) {
    if (reference.indices().isEmpty()) {
      return Selection.whole(array.extents());
    }
    int[][] positions = new int[indices.length][];
    for (int d = 0; d < positions.length; d++) {
      positions[d] = positions(reference.indices().get(d), indices[d]);
    }
    Selection selection = new Selection(positions);
    if (!selection.isWithin(array.extents())) {
      throw new Mistake(
          reference
              + " is "
              + array.name()
              + selection
              + ", which is outside "
              + array.name()
              + Selection.whole(array.extents()));
    }
    return selection;
  }

  private Value read(Reference reference, Counters counters) {
    NodeArray array = scope.array(reference.name());
    return read(array, reference, indices(array, reference, counters));
  }

  private Value read(NodeArray array, Reference reference, Value[] indices) {
    for (int d = 0; d < indices.length; d++) {
      if (indices[d].size() == 1 && !indices[d].isConstant()) {
        return choose(array, reference, indices, d);
      }
    }
    Selection selection = select(array, reference, indices);
    scope.work().spend(selection.size() / 5);
    Expr[] cells = new Expr[(int) selection.size()];
    for (int k = 0; k < cells.length; k++) {
      cells[k] = scope.cell(array, selection.offset(k, array.extents()));
    }
    return new Value(cells, reference.indices().isEmpty() ? array.extents() : selection.shape());
  }

  /** An index that is itself unknown chooses among all that it could pick out. */
  private Value choose(NodeArray array, Reference reference, Value[] indices, int dimension) {
    List<Value> options = new ArrayList<>();
    for (int position = 1; position <= Math.max(1, array.extents()[dimension]); position++) {
      Value[] fixed = indices.clone();
      fixed[dimension] = Value.of(Expr.of(position));
      Value option = read(array, reference, fixed);
      scope.work().spend(2.0 * option.size());
      options.add(option);
    }
    IntFunction<Expr> cell =
        k ->
            Categorical.select(
                indices[dimension].get(0),
                options.stream().map(option -> option.get(k)).toArray(Expr[]::new));
    return Value.vector(options.get(0).size(), cell).shaped(options.get(0).extents());
  }

  /** Something like {@code mean(x[])} inside a loop is worked out once, not at every pass. */
  private Value remembered(Call call, Counters counters) {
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
    Value value = memo.values().get(key);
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

  private Value apply(Call call, Counters counters) {
    if (!"length".equals(call.name()) && !"dim".equals(call.name())) {
      return scope.library().call(call.name(), evaluate(call.arguments(), counters));
    }
    Library.requireCount(call.name(), call.arguments(), 1);
    int[] extents = extents(call.arguments().get(0), counters);
    return "dim".equals(call.name())
        ? Value.vector(extents.length, d -> Expr.of(extents[d]))
        : Value.of(Expr.of(Arrays.stream(extents).asDoubleStream().reduce(1, (a, b) -> a * b)));
  }

  /** The size of a reference does not need its values, which may be what is being defined. */
  private int[] extents(Term term, Counters counters) {
    if (term instanceof Reference reference) {
      NodeArray array = scope.array(reference.name());
      return reference.indices().isEmpty()
          ? array.extents()
          : select(array, reference, counters).shape();
    }
    return evaluate(term, counters).extents();
  }
}
