package org.otolith.likelihood;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.otolith.base.InputException;
import org.otolith.likelihood.MultiStart.Outcome;
import org.otolith.marginal.StateIntegral;
import org.otolith.marginal.laplace.FoldException;
import org.otolith.marginal.laplace.LaplaceMarginalisation;

/** Maximises one block of a likelihood: finds a start, searches, and searches more if in doubt. */
final class BlockSearch {
  /**
   * A block at its maximum.
   *
   * @param outcome how the search went
   * @param information the curvature there
   */
  record Result(Outcome outcome, ObservedInformation information) {}

  private record Search(NegativeLogLikelihood likelihood, MultiStart starts, Outcome outcome) {
    Result result() {
      return new Result(outcome, new ObservedInformation(likelihood, outcome.position()));
    }
  }

  /** Where starts are cheap, the first is the best of this many rough searches. */
  private static final int ROUGH_SEARCHES = 3;

  /**
   * After so many folds the search is left to end where it will, and is then seen not to converge.
   */
  private static final int MOST_FOLDS = 20;

  private final StateIntegral model;
  private final SpreadParameters spreads;
  private final MaximumLikelihood.Options options;
  private final SearchEffort effort;
  private final FirstStart first;
  private final Function<double[], InputException> impossible;

  /**
   * Prepares it.
   *
   * @param operations about how many one evaluation of the block takes
   * @param impossible gives the error for a start at which there is no likelihood
   */
  BlockSearch(
      StateIntegral model,
      SpreadParameters spreads,
      LikelihoodBlock block,
      double operations,
      MaximumLikelihood.Options options,
      Function<double[], InputException> impossible) {
    this.model = model;
    this.spreads = spreads;
    this.options = options;
    this.impossible = impossible;
    effort =
        SearchEffort.of(
            block.parameters().size(),
            operations,
            !(model instanceof LaplaceMarginalisation),
            options.starts());
    first = new FirstStart(model, spreads, block, options.cancelled());
  }

  Result run() {
    return model instanceof LaplaceMarginalisation laplace
        ? approximated(laplace)
        : search(Optional.empty()).result();
  }

  private Result approximated(LaplaceMarginalisation laplace) {
    options.earlier().ifPresent(laplace::prefer);
    return throughFolds(laplace, options.earlier().map(model::restrict), effort.switchesOff());
  }

  /**
   * Searches, stiffening the states at each fold on the way.
   *
   * @param again whether to search once more from the end, so that no far fold leaves its mark
   */
  private Result throughFolds(
      LaplaceMarginalisation laplace, Optional<double[]> start, boolean again) {
    Map<Integer, Double> stiffened = new TreeMap<>();
    Optional<double[]> from = start;
    for (int folds = 0; ; folds++) {
      laplace.watchForFolds(folds < MOST_FOLDS);
      try {
        Search search = search(from);
        laplace.watchForFolds(false);
        if (again && !stiffened.isEmpty()) {
          laplace.stiffen(Map.of());
          return throughFolds(
              laplace, Optional.of(search.likelihood().point(search.outcome().position())), false);
        }
        Optional<Result> plain =
            stiffened.isEmpty() ? Optional.empty() : withoutStiffening(laplace, search, stiffened);
        return plain.orElseGet(() -> inDoubtSearchMore(laplace, search));
      } catch (FoldException fold) {
        fold.precisions()
            .forEach((state, precision) -> stiffened.merge(state, precision, Double::sum));
        laplace.stiffen(stiffened);
        from = Optional.of(fold.marginalPoint());
      }
    }
  }

  /** The fold may have lain only on the way, and the plain approximation have an optimum nearby. */
  private Optional<Result> withoutStiffening(
      LaplaceMarginalisation laplace, Search search, Map<Integer, Double> stiffened) {
    double[] point = search.likelihood().point(search.outcome().position());
    Runnable back = laplace.bookmark(point);
    laplace.stiffen(Map.of());
    laplace.watchForFolds(true);
    Optional<Result> plain;
    try {
      Search again = search(Optional.of(point));
      laplace.watchForFolds(false);
      plain = Optional.of(again.result()).filter(result -> !isInDoubt(result));
    } catch (FoldException fold) {
      plain = Optional.empty();
    }
    if (plain.isEmpty()) {
      laplace.watchForFolds(false);
      laplace.stiffen(stiffened);
      back.run();
    }
    return plain;
  }

  private Result inDoubtSearchMore(LaplaceMarginalisation laplace, Search search) {
    Result result = search.result();
    if (!isInDoubt(result) || effort.switchesOff() || options.starts().isPresent()) {
      return result;
    }
    laplace.watchForFolds(true);
    Outcome outcome = search.starts().run(SearchEffort.IN_DOUBT);
    laplace.watchForFolds(false);
    return outcome.value() < result.outcome().value()
        ? new Search(search.likelihood(), search.starts(), outcome).result()
        : new Result(outcome, result.information());
  }

  private static boolean isInDoubt(Result result) {
    return !result.information().isFlatOnlyAtBounds()
        || !(result.information().shortfall() < MaximumNotes.CONVERGED);
  }

  private Search search(Optional<double[]> from) {
    Optional<NaturalLikelihood> near = from.flatMap(first::near);
    NaturalLikelihood start =
        near.orElseGet(() -> first.find(effort.switchesOff() ? ROUGH_SEARCHES : 1));
    if (!Double.isFinite(start.value) && model instanceof LaplaceMarginalisation) {
      throw impossible.apply(start.point);
    }
    NegativeLogLikelihood likelihood = ParameterScaling.exact(start, spreads);
    MultiStart starts = new MultiStart(likelihood, spreads, options.cancelled());
    Outcome outcome = starts.run(effort);
    if (!Double.isFinite(outcome.value())) {
      throw impossible.apply(start.point);
    }
    return new Search(likelihood, starts, outcome);
  }
}
