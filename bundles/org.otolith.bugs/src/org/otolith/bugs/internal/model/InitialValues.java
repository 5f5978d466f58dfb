package org.otolith.bugs.internal.model;

import java.util.Arrays;
import java.util.Map;
import org.otolith.base.InputException;
import org.otolith.base.Suggestions;
import org.otolith.bugs.internal.compile.CompiledModel;
import org.otolith.bugs.internal.compile.ScalarNode;
import org.otolith.bugs.internal.data.NumberArray;
import org.otolith.bugs.internal.library.ArrayValue;
import org.otolith.core.model.ModelBuilder;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;

/** Passes JAGS's initial values to the sampler, as hints. */
final class InitialValues {
  private InitialValues() {}

  static void suggest(
      Map<String, NumberArray> inits, CompiledModel model, Substitution real, ModelBuilder target) {
    inits.forEach(
        (array, given) -> {
          if (!model.has(array)) {
            target
                .problems()
                .warning(
                    given.location(),
                    "the model has no node "
                        + array
                        + ", so its initial value is ignored"
                        + Suggestions.didYouMean(array, model.arrays()));
          } else if (!given.faults().isEmpty()) {
            throw new InputException(given.faults());
          } else if (!Arrays.equals(
              ArrayValue.dropped(given.extents()), ArrayValue.dropped(model.extents(array)))) {
            target
                .problems()
                .error(
                    given.location(),
                    "the initial value of "
                        + array
                        + " is "
                        + ArrayValue.describe(given.extents())
                        + ", but the node is "
                        + ArrayValue.describe(model.extents(array)));
          } else {
            int[] extents = model.extents(array);
            for (ScalarNode node : model.nodes(array)) {
              double value = given.values()[offset(node.position(), extents)];
              if (node.isStochastic()
                  && Double.isFinite(value)
                  && real.apply(node.value()) instanceof Variable variable
                  && !variable.equals(node.value())) {
                target.graph().start(variable, value);
              }
            }
          }
        });
  }

  private static int offset(int[] position, int[] extents) {
    int offset = 0;
    for (int d = position.length - 1; d >= 0; d--) {
      offset = offset * extents[d] + position[d] - 1;
    }
    return offset;
  }
}
