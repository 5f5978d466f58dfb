package org.otolith.gaussian.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.graph.Expr;
import org.otolith.graph.Op;

/** Numbers expressions so that those written alike get the same number. */
final class Canon {
  private final Map<Expr, Integer> known = new IdentityHashMap<>();
  private final Map<Object, Integer> byShape = new HashMap<>();

  int number(Expr expr) {
    if (expr.arity() == 0) {
      return numberOf(expr.isConstant() ? Double.valueOf(expr.constant()) : expr);
    }
    if (!isNumbered(expr)) {
      PostOrder.walk(
          expr,
          Linearity::arguments,
          this::isNumbered,
          next -> known.put(next, numberOf(shape(next))));
    }
    return known.getOrDefault(expr, -1);
  }

  private boolean isNumbered(Expr expr) {
    return expr.arity() == 0 || known.containsKey(expr);
  }

  private int numberOf(Object shape) {
    return byShape.computeIfAbsent(shape, key -> byShape.size());
  }

  private List<Object> shape(Expr expr) {
    List<Object> shape = new ArrayList<>(expr.arity() + 1);
    shape.add(expr.op() == Op.CALL ? expr.primitive() : expr.op());
    for (int i = 0; i < expr.arity(); i++) {
      shape.add(number(expr.argument(i)));
    }
    return shape;
  }
}
