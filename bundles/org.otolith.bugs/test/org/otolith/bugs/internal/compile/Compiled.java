package org.otolith.bugs.internal.compile;

import java.util.List;
import org.otolith.base.Problems;
import org.otolith.bugs.internal.data.DataTextParser;
import org.otolith.bugs.internal.syntax.ModelFile;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;

/** Compiles models from text, for tests. */
final class Compiled {
  private Compiled() {}

  static CompiledModel of(String model, String data) {
    Problems problems = new Problems();
    return new CompiledModel(
        ModelFile.parse("m.bug", model), DataTextParser.parse("d.R", data, problems), problems);
  }

  static List<Expr> cells(CompiledModel model, String array) {
    return model.nodes(array).stream().map(ScalarNode::value).toList();
  }

  /** The values of an array, with the unknowns at a point. */
  static double[] values(CompiledModel model, String array, double... point) {
    return Evaluator.of(model.graph(), cells(model, array)).evaluate(point);
  }
}
