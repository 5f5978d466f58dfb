package org.otolith.testkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.Numbers;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.run.Status;
import org.otolith.testkit.DataChange.Effect;
import org.otolith.testkit.InvariantResults.Follows;
import org.otolith.testkit.InvariantResults.Key;
import org.otolith.testkit.InvariantResults.Result;

/** Whether changes to the tables that say nothing new change the results only as they must. */
final class InvarianceCheck {
  private static final double ROUNDING = 1e-7;

  private final FitRequest request;
  private final Optional<String> variation;

  /**
   * Prepares the check.
   *
   * @param variation what the sensitivity study varies; empty to check the fit alone
   */
  InvarianceCheck(FitRequest request, Optional<String> variation) {
    this.request = request.withSeed(request.seed().orElse(1)).withoutCsvDraws();
    this.variation = variation;
  }

  List<String> faults(List<DataChange> changes) {
    InvariantResults original =
        results(request, "original", changes.stream().anyMatch(InvarianceCheck::keepsTheModel));
    if (original.run().status() != Status.CONVERGED) {
      return List.of(
          "the fit did not converge, so nothing can be compared with it: "
              + original.run().verdict().failures());
    }
    List<String> faults = new ArrayList<>();
    for (int k = 0; k < changes.size(); k++) {
      DataChange change = changes.get(k);
      String name = "change-" + (k + 1);
      Path data = request.folder().resolve(name).resolve("data");
      ChangedTables tables = new ChangedTables(original.run().model(), change, data);
      InvariantResults changed = results(request.withData(data), name, keepsTheModel(change));
      Map<Key, Result> expected = new LinkedHashMap<>(original.all);
      expected
          .keySet()
          .removeIf(key -> InvariantResults.isSimulated(key) && !keepsTheModel(change));
      expected.forEach(
          (key, before) ->
              difference(
                      change,
                      key,
                      before,
                      changed.all.get(new Key(key.what(), tables.nameOf(key.variable()))))
                  .ifPresent(
                      fault ->
                          faults.add(
                              "with "
                                  + change
                                  + ", "
                                  + key.what()
                                  + " of "
                                  + key.variable()
                                  + fault)));
    }
    return faults;
  }

  private static boolean keepsTheModel(DataChange change) {
    return change.kind == DataChange.Kind.SHIFT_YEARS || change.kind == DataChange.Kind.SHUFFLE;
  }

  private InvariantResults results(FitRequest own, String name, boolean simulate) {
    InvariantResults results =
        new InvariantResults(own.withFolder(request.folder().resolve(name).resolve("fit")));
    variation.ifPresent(results::addStudies);
    if (variation.isPresent() && simulate) {
      results.addSimulations();
    }
    return results;
  }

  private static Optional<String> difference(
      DataChange change, Key key, Result before, @Nullable Result after) {
    Effect effect = change.effectOn(key.variable());
    if (Double.isNaN(effect.scale()) && before.follows() != Follows.NOTHING) {
      return Optional.empty();
    }
    if (after == null) {
      return Optional.of(" is missing");
    }
    double scale =
        before.follows() == Follows.VALUE || before.follows() == Follows.SPREAD
            ? effect.scale()
            : 1;
    double expected =
        scale * before.value() + (before.follows() == Follows.VALUE ? effect.shift() : 0);
    if (before.follows() == Follows.DENSITY && change.kind == DataChange.Kind.RESCALE) {
      double jacobian = Math.log(change.amount);
      expected +=
          Math.abs(after.value() - expected - jacobian) < Math.abs(after.value() - expected)
              ? jacobian
              : 0;
    }
    boolean same =
        Double.isNaN(expected)
            ? Double.isNaN(after.value())
            : Math.abs(after.value() - expected)
                <= Math.hypot(scale * before.allowed(), after.allowed())
                    + ROUNDING * Math.abs(expected);
    return same
        ? Optional.empty()
        : Optional.of(
            " is "
                + Numbers.format(after.value(), 6)
                + ", and should be "
                + Numbers.format(expected, 6));
  }
}
