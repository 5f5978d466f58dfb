package org.otolith.bugs.internal.library;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.otolith.base.Names;
import org.otolith.graph.Expr;
import org.otolith.language.Dialect;
import org.otolith.language.FunctionTable;
import org.otolith.language.Mistake;

/** Applies the operators and the functions of single values to arrays, cell by cell. */
final class ScalarFunctions {
  private ScalarFunctions() {}

  static Set<String> names() {
    return FunctionTable.names(Dialect.BUGS);
  }

  static ArrayValue apply(String name, List<ArrayValue> arguments) {
    FunctionTable.Entry function = FunctionTable.find(Dialect.BUGS, name).orElseThrow();
    if (!function.takes(arguments.size())) {
      Library.requireCount(name, arguments, function.most());
    }
    return cellwise(name, arguments, function.body());
  }

  /** Applies a function across arrays of one shape, repeating the arguments that are scalars. */
  static ArrayValue cellwise(
      String name, List<ArrayValue> arguments, Function<Expr[], Expr> function) {
    ArrayValue shape = arguments.get(0);
    for (ArrayValue argument : arguments) {
      if (shape.size() == 1) {
        shape = argument;
      } else if (argument.size() != 1 && !argument.conforms(shape.extents())) {
        throw new Mistake(
            Names.quote(name)
                + " cannot combine "
                + ArrayValue.describe(shape.extents())
                + " with "
                + ArrayValue.describe(argument.extents()));
      }
    }
    Expr[] cells = new Expr[shape.size()];
    for (int k = 0; k < cells.length; k++) {
      Expr[] operands = new Expr[arguments.size()];
      for (int j = 0; j < operands.length; j++) {
        operands[j] = arguments.get(j).get(arguments.get(j).size() == 1 ? 0 : k);
      }
      cells[k] = function.apply(operands);
    }
    return new ArrayValue(cells, shape.extents());
  }
}
