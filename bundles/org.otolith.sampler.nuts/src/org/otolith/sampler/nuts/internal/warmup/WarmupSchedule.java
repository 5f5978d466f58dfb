package org.otolith.sampler.nuts.internal.warmup;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;

/**
 * Where warm-up is, and what comes next. The chains first settle, with the coordinates chosen
 * afresh after each round until they agree; then the metric is refined; last the step size alone is
 * tuned.
 *
 * @param stage what the next round is for
 * @param repeat the rounds already done in that stage
 * @param round the rounds done in all, which picks the random streams
 * @param retunings how often divergences have sent the sampler back to warm-up
 */
record WarmupSchedule(Stage stage, int repeat, int round, int retunings) {
  /** The stages, in order. */
  enum Stage {
    START,
    SETTLE,
    REFINE,
    STEP,
    DONE
  }

  static final WarmupSchedule FIRST = new WarmupSchedule(Stage.START, 0, 0, 0);

  /**
   * The draws in each round of settling. Early rounds are short, since what they learn is soon out
   * of date; later ones grow by about half, much as Stan's windows double.
   */
  private static final int[] SETTLING = {15, 30, 45, 70, 100, 150, 250};

  /** The draws in each round of refining. They double, as Stan's windows for its metric do. */
  private static final int[] REFINING = {50, 100, 200, 400};

  /** The draws for the step size alone. Stan takes 50, but here the chains pool theirs. */
  private static final int STEPPING = 30;

  /** The first round only brings the chains near the posterior, so a second is always done. */
  private static final int LEAST_SETTLING = 2;

  /** The second round's draws are the first to be made with a metric that was learnt from draws. */
  private static final int LEAST_REFINING = 2;

  /** The rounds above are sized for this many chains. Fewer draw longer, to pool as many. */
  private static final int USUAL_CHAINS = 4;

  /** A sparse metric learns only its scales from draws, and so needs this many times fewer. */
  private static final int SPARSE_SAVING = 4;

  /** Trees in the first round have at most 2^5 steps, and may double once more in each round. */
  private static final int FIRST_DOUBLINGS = 5;

  /** Three halvings take an acceptance of 0.8 to 0.975. Divergences beyond that mean a wall. */
  private static final int MOST_RETUNINGS = 3;

  /** A retuning's length is not known beforehand, so it shows as half done. */
  private static final double RETUNING_PROGRESS = 0.5;

  /** The draws of a warm-up that needs no extra round. */
  private static final int USUAL =
      SETTLING[0] + SETTLING[1] + IntStream.of(REFINING).limit(LEAST_REFINING).sum() + STEPPING;

  static WarmupSchedule read(CheckpointReader in) {
    return new WarmupSchedule(
        Stage.values()[in.integer()], in.integer(), in.integer(), in.integer());
  }

  void write(CheckpointWriter out) {
    out.integer(stage.ordinal()).integer(repeat).integer(round).integer(retunings);
  }

  /** The draws for each chain in the next round. A chosen length is shared out in the usual way. */
  int draws(OptionalInt chosen, int chains, boolean dense) {
    if (chosen.isPresent() && retunings == 0) {
      long before = (long) done() * chosen.getAsInt() / USUAL;
      return (int) ((long) (done() + usualDraws()) * chosen.getAsInt() / USUAL - before);
    }

    int pooled =
        usualDraws() * Math.max(chains, USUAL_CHAINS) / chains / (dense ? 1 : SPARSE_SAVING);
    return (stage == Stage.REFINE ? pooled : usualDraws()) * (1 + retunings);
  }

  /** Early trajectories are kept short: the metric will change before long ones would pay. */
  int mostDoublings(int allowed) {
    return stage == Stage.SETTLE ? Math.min(allowed, FIRST_DOUBLINGS + repeat) : allowed;
  }

  /** The acceptance to aim for; each retuning halves what it lacks of 1. */
  double acceptance(double usual) {
    return 1 - (1 - usual) / (1 << retunings);
  }

  double progress() {
    return retunings > 0 && stage != Stage.DONE ? RETUNING_PROGRESS : (double) done() / USUAL;
  }

  /** The schedule after this round. */
  WarmupSchedule next(boolean settled) {
    boolean again =
        switch (stage) {
          case SETTLE -> repeat + 1 < (settled ? LEAST_SETTLING : SETTLING.length);
          case REFINE -> repeat + 1 < (settled ? LEAST_REFINING : REFINING.length);
          case START, STEP, DONE -> false;
        };
    return again
        ? new WarmupSchedule(stage, repeat + 1, round + 1, retunings)
        : new WarmupSchedule(Stage.values()[stage.ordinal() + 1], 0, round + 1, retunings);
  }

  /** The schedule for a smaller step, if any is left to try. */
  Optional<WarmupSchedule> retuned() {
    return retunings == MOST_RETUNINGS
        ? Optional.empty()
        : Optional.of(new WarmupSchedule(Stage.SETTLE, LEAST_SETTLING, round + 1, retunings + 1));
  }

  private int usualDraws() {
    return switch (stage) {
      case SETTLE -> SETTLING[repeat];
      case REFINE -> REFINING[repeat];
      case STEP -> STEPPING;
      case START, DONE -> 0;
    };
  }

  /** The draws that the usual warm-up has done by this point. */
  private int done() {
    return switch (stage) {
      case START -> 0;
      case SETTLE -> IntStream.of(SETTLING).limit(Math.min(repeat, LEAST_SETTLING)).sum();
      case REFINE ->
          SETTLING[0]
              + SETTLING[1]
              + IntStream.of(REFINING).limit(Math.min(repeat, LEAST_REFINING)).sum();
      case STEP -> USUAL - STEPPING;
      case DONE -> USUAL;
    };
  }
}
