package org.otolith.core.sampler;

import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;

/**
 * The chains of one fit, and the warm-up that they share. One thread at a time calls it.
 *
 * <p>Drawing from a chain must leave the ensemble unchanged, because chains may run in other
 * processes.
 */
public interface Ensemble {
  /** The statistic that is 1 for a draw whose trajectory diverged, and otherwise 0. */
  String DIVERGENT = "divergent__";

  /** The statistic that counts a draw's gradients, which the budget of a fit is charged with. */
  String GRADIENTS = "n_leapfrog__";

  /**
   * Does one round of warm-up, and says whether more is needed. Checkpoints are taken between
   * rounds. It is not called again after it returned false, unless {@link #retune} asks for more.
   */
  boolean warmUp();

  /** How much of the warm-up is done, from 0 to 1. */
  double warmupProgress();

  /** Everything needed to go on from here. */
  byte[] checkpoint();

  /** The names of the statistics that each draw comes with, such as {@code lp__}. */
  List<String> statistics();

  /**
   * One chain, once warm-up is over.
   *
   * @param index the chain, counted from 0
   * @param checkpoint null for the chain as warm-up left it, or what {@link Chain#checkpoint} gave
   */
  Chain chain(int index, byte @Nullable [] checkpoint);

  /**
   * Called when too many draws diverged. True if the tuning was changed: {@link #warmUp} is then
   * called again, and the draws start afresh.
   */
  default boolean retune() {
    return false;
  }

  /**
   * Why the draws will not be the posterior's, however many are taken, in whole sentences. It is
   * asked once warm-up is over. If there is a reason, the fit stops at its first check and is not
   * converged. The reasons must survive a {@link #checkpoint}.
   *
   * @since 1.1
   */
  default List<String> failures() {
    return List.of();
  }

  /** Facts about the tuning for {@code run.json}: strings, numbers, booleans and lists of them. */
  default Map<String, Object> details() {
    return Map.of();
  }
}
