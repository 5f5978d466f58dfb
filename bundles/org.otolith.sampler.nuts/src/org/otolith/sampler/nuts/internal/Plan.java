package org.otolith.sampler.nuts.internal;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.otolith.sampler.nuts.internal.io.Decoder;
import org.otolith.sampler.nuts.internal.io.Encoder;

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
record Plan(Stage stage, int repeat, int round, int retunings) {
  /** The stages, in order. */
  enum Stage {
    START,
    SETTLE,
    REFINE,
    STEP,
    DONE
  }

  static final Plan FIRST = new Plan(Stage.START, 0, 0, 0);

  private static final int[] SETTLING = {15, 30, 45, 70, 100, 150, 250};
  private static final int[] REFINING = {50, 100, 200, 400};
  private static final int STEPPING = 30;
  private static final int LEAST_SETTLING = 2;
  private static final int LEAST_REFINING = 2;
  private static final int USUAL_CHAINS = 4;
  private static final int USUAL =
      SETTLING[0] + SETTLING[1] + IntStream.of(REFINING).limit(LEAST_REFINING).sum() + STEPPING;
  private static final int MOST_RETUNINGS = 3;

  static Plan read(Decoder in) {
    return new Plan(Stage.values()[in.integer()], in.integer(), in.integer(), in.integer());
  }

  void write(Encoder out) {
    out.integer(stage.ordinal()).integer(repeat).integer(round).integer(retunings);
  }

  /** The draws for each chain in the next round. A chosen length is shared out in the usual way. */
  int draws(OptionalInt chosen, int chains, boolean dense) {
    if (chosen.isPresent() && retunings == 0) {
      long before = (long) done() * chosen.getAsInt() / USUAL;
      return (int) ((long) (done() + usualDraws()) * chosen.getAsInt() / USUAL - before);
    }
    // A sparse metric learns only its scales from draws, which takes few.
    int pooled = usualDraws() * Math.max(chains, USUAL_CHAINS) / chains / (dense ? 1 : 4);
    return (stage == Stage.REFINE ? pooled : usualDraws()) * (1 + retunings);
  }

  /** Early trajectories are kept short: the metric will change before long ones would pay. */
  int mostDoublings(int allowed) {
    return stage == Stage.SETTLE ? Math.min(allowed, 5 + repeat) : allowed;
  }

  /** The acceptance to aim for; each retuning halves what it lacks of 1. */
  double acceptance(double usual) {
    return 1 - (1 - usual) / (1 << retunings);
  }

  double progress() {
    return retunings > 0 && stage != Stage.DONE ? 0.5 : (double) done() / USUAL;
  }

  /** The plan after this round. */
  Plan next(boolean settled) {
    boolean again =
        switch (stage) {
          case SETTLE -> repeat + 1 < (settled ? LEAST_SETTLING : SETTLING.length);
          case REFINE -> repeat + 1 < (settled ? LEAST_REFINING : REFINING.length);
          case START, STEP, DONE -> false;
        };
    return again
        ? new Plan(stage, repeat + 1, round + 1, retunings)
        : new Plan(Stage.values()[stage.ordinal() + 1], 0, round + 1, retunings);
  }

  /** The plan for a smaller step, if any is left to try. */
  Optional<Plan> retuned() {
    return retunings == MOST_RETUNINGS
        ? Optional.empty()
        : Optional.of(new Plan(Stage.SETTLE, LEAST_SETTLING, round + 1, retunings + 1));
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
