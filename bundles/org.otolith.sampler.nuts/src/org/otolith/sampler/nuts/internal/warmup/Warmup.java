package org.otolith.sampler.nuts.internal.warmup;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.Rng;
import org.otolith.sampler.nuts.internal.hmc.StaticTrajectory;
import org.otolith.sampler.nuts.internal.hmc.StepSizeLevels;
import org.otolith.sampler.nuts.internal.hmc.TrajectoryLength;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;
import org.otolith.sampler.nuts.internal.metric.Metric;
import org.otolith.sampler.nuts.internal.modes.Mode;
import org.otolith.sampler.nuts.internal.space.GraphStructure;
import org.otolith.sampler.nuts.internal.space.InformationFilter;
import org.otolith.sampler.nuts.internal.start.ModeSearch;
import org.otolith.sampler.nuts.internal.warmup.WarmupSchedule.Stage;

/**
 * The warm-up that all chains share in one mode. They draw in rounds, as the {@link WarmupSchedule}
 * says, and each round's draws go to the adaptations of the coordinates, metric, step size and
 * trajectories.
 */
public final class Warmup {
  /** A round shorter than this teaches nothing but the step size. */
  private static final int INFORMATIVE = 8;

  /**
   * Beyond this disagreement the chains are still on their way, so the coordinates may not suit.
   */
  private static final double SETTLED = 20;

  /** Chains that still disagree after so many more rounds than one may be in different modes. */
  private static final int PATIENCE = 2;

  /** Beyond this disagreement they mix so slowly that a better metric will repay more warm-up. */
  private static final double MIXED = 0.5;

  private final GraphStructure structure;
  private final SamplerContext context;
  private final NutsOptions options;
  private final CoordinateAdaptation coordinates;
  private final MetricAdaptation metric;
  private WarmupSchedule schedule = WarmupSchedule.FIRST;
  private @Nullable Tuning tuning;
  private TrajectoryLength length;
  private List<double[]> positions = new ArrayList<>();
  private int draws;
  private long gradients;

  /** A warm-up that has not begun. */
  public Warmup(
      GraphStructure structure,
      InformationFilter information,
      SamplerContext context,
      NutsOptions options) {
    this.structure = structure;
    this.context = context;
    this.options = options;
    coordinates = new CoordinateAdaptation(structure, information, context::parallel);
    metric = new MetricAdaptation(structure, context::parallel);
    length = TrajectoryAdaptation.initial(options.mostDoublings());
  }

  /** Writes it to a checkpoint. */
  public void write(CheckpointWriter out) {
    schedule.write(out);
    if (hasBegun()) {
      tuning().write(out);
      out.rows(positions).rows(metric.kept()).integer(draws).number(gradients);
      out.number(length.leastTime());
      length.staticTrajectory().write(out);
    }
  }

  /** Goes on from what {@link #write} wrote, in a checkpoint of this format. */
  public void read(CheckpointReader in, int format) {
    schedule = WarmupSchedule.read(in);
    if (hasBegun()) {
      tuning = Tuning.read(in, structure);
      positions = in.rows();
      metric.keepOnly(in.rows());
      draws = in.integer();
      gradients = (long) in.number();
      length =
          new TrajectoryLength(
              in.number(),
              options.mostDoublings(),
              format == 1 ? StaticTrajectory.NONE : StaticTrajectory.read(in));
    }
  }

  /** Whether the chains have their starts. */
  public boolean hasBegun() {
    return schedule.stage() != Stage.START;
  }

  /** Whether the tuning is final. */
  public boolean isDone() {
    return schedule.stage() == Stage.DONE;
  }

  /** The share that is done. */
  public double progress() {
    return schedule.progress();
  }

  /** The rounds done so far. */
  public int round() {
    return schedule.round();
  }

  /** The coordinates, metric and step size so far. */
  public Tuning tuning() {
    Tuning known = tuning;
    if (known == null) {
      throw new IllegalStateException("warm-up has not begun");
    }
    return known;
  }

  /** The lengths of trajectories so far. */
  public TrajectoryLength length() {
    return length;
  }

  /** Where a chain is. */
  public double[] position(int chain) {
    return positions.get(chain);
  }

  /** Facts for the run's record. */
  public Map<String, Object> details() {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("dimensions", dimension());
    details.put(
        "centred_by_data", IntStream.range(0, dimension()).filter(structure::isCentred).count());
    details.put("metric", metric.isDense() ? "dense" : "sparse");
    details.put("warmup_draws", draws);
    details.put("warmup_gradients", gradients);
    details.put("least_trajectory_time", length.leastTime());
    // The length of static trajectories, under the key that run format 1 has for it.
    details.put("glide_time", length.staticTrajectory().time());
    details.put("target_acceptance", schedule.acceptance(options.acceptance()));
    if (tuning != null) {
      details.put("step_size", tuning().stepSize());
    }
    return details;
  }

  /** Goes back for a smaller step, unless that has been tried often enough. */
  public boolean retune() {
    Optional<WarmupSchedule> retuned = schedule.retuned();
    schedule = retuned.orElse(schedule);
    return retuned.isPresent();
  }

  /** Whether divergences have sent it back. */
  public boolean isRetuned() {
    return schedule.retunings() > 0;
  }

  /** Begins in a mode's coordinates and metric, with a position for each chain. */
  public void start(ModeSearch.Starts starts) {
    Mode mode = starts.mode();
    double stepSize = StepSizeAdaptation.initial(dimension());
    tuning = new Tuning(mode.posterior(), mode.metric(), stepSize, StepSizeLevels.FIXED);
    positions = new ArrayList<>(starts.positions());
    schedule = schedule.next(true);
  }

  /** Does one round of draws, and learns from it. */
  public void advance(Surroundings surroundings) {
    int count = schedule.draws(context.warmup(), context.chains(), metric.isDense());
    boolean settled = context.warmup().isPresent();
    List<AdaptationWindow> windows = count > 0 ? draw(count, surroundings) : List.of();
    if (count >= INFORMATIVE && schedule.stage() == Stage.SETTLE) {
      settled |= AdaptationWindow.disagreement(windows) < SETTLED;
      if (!settled && schedule.repeat() == PATIENCE) {
        surroundings.review(tuning().posterior(), positions);
      }
      changeCoordinates(
          withoutStranded(windows, surroundings), schedule.next(settled).stage() != Stage.SETTLE);
    } else if (count >= INFORMATIVE && schedule.stage() == Stage.REFINE) {
      settled |= !metric.isDense() || AdaptationWindow.disagreement(windows) < MIXED;
      tuning = tuning().with(metric.refined(tuning(), windows));
    } else if (count >= INFORMATIVE) {
      length =
          TrajectoryAdaptation.adapted(
              windows, tuning(), options.mostDoublings(), schedule.retunings() > 0);
    }
    schedule = schedule.next(settled);
    if (schedule.stage() == Stage.STEP) {
      metric.keepOnly(List.of());
    }
  }

  private int dimension() {
    return structure.graph().size();
  }

  private List<AdaptationWindow> draw(int count, Surroundings surroundings) {
    AdaptationWindow.Request request =
        new AdaptationWindow.Request(
            tuning(),
            count,
            schedule.mostDoublings(options.mostDoublings()),
            schedule.acceptance(options.acceptance()),
            surroundings);
    AdaptationWindow[] done = new AdaptationWindow[positions.size()];
    context.parallel(
        done.length,
        chain -> {
          Rng random = Rng.of(context.seed(), surroundings.stream(), schedule.round(), chain);
          done[chain] = AdaptationWindow.run(request, positions.get(chain), random, context);
        });
    List<AdaptationWindow> windows = List.of(done);
    positions = new ArrayList<>(windows.stream().map(AdaptationWindow::last).toList());
    draws += count;
    gradients += windows.stream().mapToLong(AdaptationWindow::gradients).sum();
    tuning = StepSizeAdaptation.adapted(tuning(), windows);
    return windows;
  }

  /** Moves the stranded chains to the best one, and returns the others' windows. */
  private List<AdaptationWindow> withoutStranded(
      List<AdaptationWindow> windows, Surroundings surroundings) {
    StrandedChains stranded = new StrandedChains(windows, dimension());
    List<AdaptationWindow> others = new ArrayList<>();
    for (int chain = 0; chain < windows.size(); chain++) {
      double[] refuge = stranded.refuge(chain);
      if (stranded.includes(windows.get(chain))
          && surroundings.mayMove(tuning().posterior(), positions.get(chain), refuge)) {
        positions.set(chain, refuge);
      } else {
        others.add(windows.get(chain));
      }
    }
    return others;
  }

  private void changeCoordinates(List<AdaptationWindow> windows, boolean last) {
    List<double[]> recent =
        MetricAdaptation.thinned(
            windows.stream().flatMap(window -> window.later().stream()).toList());
    Tuning old = tuning();
    Optional<CoordinateAdaptation.Change> change =
        coordinates.adapted(old.posterior(), recent, positions);
    if (change.isEmpty()) {
      metric.keepOnly(recent);
      return;
    }
    positions = new ArrayList<>(change.get().positions());
    Metric fresh = metric.restarted(old, change.get(), last);
    tuning = new Tuning(change.get().posterior(), fresh, old.stepSize(), StepSizeLevels.FIXED);
  }
}
