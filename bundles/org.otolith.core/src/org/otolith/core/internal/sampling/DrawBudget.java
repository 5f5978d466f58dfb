package org.otolith.core.internal.sampling;

import org.otolith.core.internal.run.StoredDraws;
import org.otolith.core.run.Goal;
import org.otolith.core.run.Recipe;
import org.otolith.core.sampler.Ensemble;

/**
 * How many draws each round takes, and when a fit gives up. Everything is counted in draws and
 * gradients, never in time, so that one seed gives one result on any computer.
 */
final class DrawBudget {
  private static final int FIRST_LOOK_DRAWS = 1000;
  private static final int SHORTEST_CHAIN = 100;
  private static final double DIVERGENT_SHARE = 0.003;

  private static final double MARGIN = 1.1;
  private static final double LEAST_GROWTH = 1.2;
  private static final double MOST_GROWTH = 3;
  private static final int ROUND_NUMBER = 50;
  private static final int MOST_FOR_INTERVALS = 5;
  private static final double FAR_BEYOND = 3;

  private static final double MOST_DRAWS = 200_000;
  private static final double MOST_STORED_VALUES = 4e8;
  private static final double MOST_GRADIENTS = 5e6;
  private static final double MOST_GRADIENTS_TIMES_VARIABLES = 2e9;

  private final Recipe recipe;

  DrawBudget(Recipe recipe) {
    this.recipe = recipe;
  }

  /** A short first round, so that divergences are found before much has been drawn. */
  int firstLook() {
    return Math.min(planned(0), perChain(FIRST_LOOK_DRAWS));
  }

  /** The draws for each chain before which a fit does not stop by itself. */
  int least() {
    return perChain(recipe.goal().leastDraws());
  }

  /** The draws for each chain at which the fit will end, as far as is known at this target. */
  int planned(int target) {
    return recipe.draws().orElse(Math.max(target, least()));
  }

  /** Whether divergences are so common, beyond chance, that the sampler should tune anew. */
  boolean tooManyDiverged(StoredDraws draws) {
    if (recipe.draws().isPresent() && draws.perChain() > least()) {
      return false;
    }
    double allowed = DIVERGENT_SHARE * draws.chains() * draws.perChain();
    return draws.total(Ensemble.DIVERGENT) > allowed + Math.sqrt(allowed);
  }

  /** The most draws for each chain that the budget allows, at the present cost of a draw. */
  int limit(StoredDraws draws) {
    double gradients = Math.max(1, draws.total(Ensemble.GRADIENTS));
    double allowedGradients =
        Math.max(
            MOST_GRADIENTS, MOST_GRADIENTS_TIMES_VARIABLES / draws.columns().variables().size());
    double byGradients = draws.perChain() * allowedGradients / gradients;
    double byDraws = Math.min(MOST_DRAWS, MOST_STORED_VALUES / draws.columns().count());
    return (int) Math.min(byGradients, byDraws / draws.chains());
  }

  /** The most draws for each chain that are spent on sharper intervals; 0 under a lighter goal. */
  int limitForIntervals(int limit) {
    return recipe.goal().equals(Goal.DEFAULT) ? Math.min(limit, MOST_FOR_INTERVALS * least()) : 0;
  }

  static boolean isHopeless(int drawn, double shortfall, int limit) {
    return drawn * shortfall > FAR_BEYOND * limit;
  }

  /** Whether the budget has too little left for another round to matter. */
  static boolean isSpent(int drawn, int limit) {
    return drawn * LEAST_GROWTH > limit;
  }

  /** Where the goal is likely to be met: ESS grows, and R-hat's excess falls, with the draws. */
  static int expected(int drawn, double shortfall, int limit) {
    return Math.max(next(drawn, shortfall, limit), rounded(Math.min(limit, drawn * shortfall)));
  }

  /**
   * The next target. It goes only part of the way, because a check is cheap, and the worst of many
   * noisy diagnostics overstates what is needed.
   */
  static int next(int drawn, double shortfall, int limit) {
    double growth = Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, MARGIN * Math.sqrt(shortfall)));
    return rounded(Math.min(limit, drawn * growth));
  }

  private static int rounded(double draws) {
    return ROUND_NUMBER * (int) Math.ceil(draws / ROUND_NUMBER);
  }

  private int perChain(int draws) {
    return Math.max(SHORTEST_CHAIN, (draws + recipe.chains() - 1) / recipe.chains());
  }
}
