package org.otolith.bugs.internal.compile;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.base.Location;
import org.otolith.base.Problems;
import org.otolith.bugs.internal.data.NumberArray;
import org.otolith.bugs.internal.syntax.ModelFile;
import org.otolith.bugs.internal.syntax.ModelFile.Declaration;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Rng;
import org.otolith.language.Term;
import org.otolith.language.Term.Reference;

/** Runs a data block forwards, once, and adds what it defines to the data. */
final class DataBlock implements NodeSink {
  /** Fixed, so that every rebuilding of a run's model sees the same data. */
  private static final long SEED = 1;

  private final Rng random = Rng.of(SEED);
  private final Problems problems;
  private boolean noted;

  private DataBlock(Problems problems) {
    this.problems = problems;
  }

  /** Adds the block's arrays to the data, and gives the names that it read or defined. */
  static Set<String> run(ModelFile program, Map<String, NumberArray> data, Problems problems) {
    if (program.data().isEmpty()) {
      return Set.of();
    }
    List<Declaration> usable =
        program.declarations().stream()
            .filter(declaration -> isKnown(declaration.array().indices(), data))
            .toList();
    Scope scope = new Scope(program.data(), usable, data, new DataBlock(problems));
    scope.complete();
    for (NodeArray array : scope.defined()) {
      double[] values = new double[array.size()];
      for (int offset = 0; offset < values.length; offset++) {
        Expr cell = array.cell(offset);
        values[offset] = cell == null ? Double.NaN : cell.constant();
      }
      List<Definition> definitions = scope.definitionsOf(array.name());
      Location location =
          definitions.isEmpty() ? Location.of(program.file()) : definitions.get(0).location();
      data.put(array.name(), new NumberArray(location, values, array.extents()));
    }
    return scope.used();
  }

  /** A declaration may use what the block itself defines, and then binds only the model. */
  private static boolean isKnown(List<Term> terms, Map<String, NumberArray> data) {
    return terms.stream()
        .allMatch(
            term ->
                (!(term instanceof Reference reference) || data.containsKey(reference.name()))
                    && isKnown(term.parts(), data));
  }

  @Override
  public Expr unknown(String name, Definition source, Distribution distribution) {
    if (!noted) {
      noted = true;
      problems.note(
          source.location(),
          "the data block draws " + name + " at random; it draws the same values in every run");
    }
    return Expr.of(distribution.sample(random, distribution.constantInputs()));
  }

  @Override
  public void observe(String name, Definition source, double value, Distribution distribution) {
    // Nothing in a data block stays unknown, so a likelihood has nothing to inform.
  }

  @Override
  public void factor(Definition source, Expr logDensity) {
    // As for an observed value.
  }
}
