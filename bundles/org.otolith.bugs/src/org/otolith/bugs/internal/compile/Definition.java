package org.otolith.bugs.internal.compile;

import java.util.Arrays;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.bugs.internal.library.ArrayValue;
import org.otolith.bugs.internal.syntax.Statement.Assignment;
import org.otolith.bugs.internal.syntax.Statement.Draw;
import org.otolith.bugs.internal.syntax.Statement.Relation;
import org.otolith.graph.Expr;
import org.otolith.language.DependencyResolver;
import org.otolith.language.Mistake;

/** One pass through one relation: the task of working out the cells on its left. */
final class Definition extends DependencyResolver.Task {
  private final Scope scope;
  private final NodeArray array;
  private final Relation relation;
  private final LoopCounters counters;
  private @Nullable ArraySubset selection;

  Definition(
      Scope scope,
      NodeArray array,
      Relation relation,
      LoopCounters counters,
      @Nullable ArraySubset selection) {
    this.scope = scope;
    this.array = array;
    this.relation = relation;
    this.counters = counters;
    this.selection = selection;
  }

  NodeArray array() {
    return array;
  }

  Relation relation() {
    return relation;
  }

  LoopCounters counters() {
    return counters;
  }

  /** Whether it defines a whole array that is neither declared nor in the data, and is not done. */
  boolean isShapeless() {
    return selection == null;
  }

  ArraySubset selection() {
    ArraySubset known = selection;
    if (known == null) {
      throw new IllegalStateException(array.name() + " has no shape yet");
    }
    return known;
  }

  /** Where its cell k, counted from 0, lies in the array. */
  int offset(int k) {
    return selection().offset(k, array.extents());
  }

  void claim() {
    try {
      int size = scope.work().spend(selection().size());
      for (int k = 0; k < size; k++) {
        array.claim(offset(k), this);
      }
    } catch (Mistake mistake) {
      throw explain(mistake);
    }
  }

  /** Checks that the left side has the shape of the right, or gives it that shape. */
  void fit(int... extents) {
    if (isShapeless()) {
      array.allocate(extents, scope.work());
      selection = ArraySubset.whole(extents);
      claim();
    } else if (!Arrays.equals(selection().shape(), ArrayValue.dropped(extents))) {
      throw new Mistake(
          this
              + " is "
              + ArrayValue.describe(selection().shape())
              + ", but the right-hand side gives "
              + ArrayValue.describe(extents)
              + (selection().size() > 1 ? "; define its cells in a loop" : ""));
    }
  }

  @Override
  protected void perform() {
    try {
      ArrayValue value =
          relation instanceof Draw draw
              ? new StochasticRelation(scope, this, draw).perform()
              : scope.terms().evaluate(((Assignment) relation).value(), counters);
      fit(value.extents());
      for (int k = 0; k < value.size(); k++) {
        store(offset(k), value.get(k));
      }
    } catch (Mistake mistake) {
      throw explain(mistake);
    }
  }

  private void store(int offset, Expr value) {
    if (value.isConstant() && Double.isNaN(value.constant())) {
      throw new Mistake(
          array.nameOf(offset)
              + " is not a number; look for 0 / 0, or the log or root of a negative value");
    }
    if (!array.isObserved(offset)) {
      array.set(offset, value);
    } else if (!value.is(array.datum(offset))) {
      throw new Mistake(
          array.nameOf(offset)
              + " is "
              + Numbers.format(array.datum(offset))
              + " in the data, but can only be "
              + ArrayValue.of(value));
    }
  }

  /** The end of a message that another definition has one of its cells. */
  String clashWith(Definition other) {
    if (other.relation.equals(relation)) {
      return ", by this line"
          + other.counters.where()
          + " and again; index it by the loop's counter, or move it out of the loop";
    }
    boolean transformed = other.relation instanceof Draw != relation instanceof Draw;
    return ", on line "
        + other.location().line()
        + other.counters.where()
        + " and here"
        + (transformed
            ? "; to transform data, put the '<-' line in a data { } block before the model"
            : "");
  }

  InputException explain(Mistake mistake) {
    return counters.explain(mistake, location());
  }

  @Override
  public Location location() {
    return relation.location();
  }

  @Override
  protected int depth() {
    return relation instanceof Draw draw
        ? draw.distribution().depth()
        : ((Assignment) relation).value().depth();
  }

  @Override
  public String toString() {
    return relation.target().indices().isEmpty() ? array.name() : array.name() + selection();
  }
}
