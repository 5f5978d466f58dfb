package org.otolith.sampler.nuts.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.core.stats.Quantiles;
import org.otolith.graph.Graph;
import org.otolith.graph.Rng;
import org.otolith.sampler.nuts.internal.hmc.Gears;
import org.otolith.sampler.nuts.internal.hmc.Gliding;
import org.otolith.sampler.nuts.internal.hmc.Length;
import org.otolith.sampler.nuts.internal.hmc.Transition;
import org.otolith.sampler.nuts.internal.io.Decoder;
import org.otolith.sampler.nuts.internal.io.Encoder;
import org.otolith.sampler.nuts.internal.metric.Hessian;
import org.otolith.sampler.nuts.internal.metric.Metric;
import org.otolith.sampler.nuts.internal.metric.Team;
import org.otolith.sampler.nuts.internal.metric.Vectors;
import org.otolith.sampler.nuts.internal.space.Anatomy;
import org.otolith.sampler.nuts.internal.space.Coordinates;
import org.otolith.sampler.nuts.internal.space.Information;
import org.otolith.sampler.nuts.internal.space.Posterior;
import org.otolith.sampler.nuts.internal.start.Climb;
import org.otolith.sampler.nuts.internal.start.Starts;

/** The warm-up that all chains share: they draw in rounds, and every round's draws are pooled. */
final class Warmup {
  /** The first of the numbers that pick a random stream; chains use another. */
  private static final int STREAM = 0;

  /** A round shorter than this teaches nothing but the step size. */
  private static final int INFORMATIVE = 8;

  /**
   * Beyond this disagreement the chains are still on their way, and the coordinates may not suit.
   */
  private static final double SETTLED = 20;

  /** Beyond this disagreement they mix so slowly that a better metric will repay more warm-up. */
  private static final double MIXED = 0.5;

  private static final double LONG_TRAJECTORY = 1.6 * Math.PI;

  /** Where more draws than this share split a step or diverge, NUTS gets further than a glide. */
  private static final double ROUGH = 0.25;

  private static final int ENOUGH_TO_SHAPE = 30;

  /** The most draws that are kept to estimate from, which bounds the memory and the checkpoints. */
  private static final int MOST_KEPT = 2000;

  private final Anatomy anatomy;
  private final Information information;
  private final SamplerContext context;
  private final Team team;
  private final Options options;
  private Plan plan = Plan.FIRST;
  private @Nullable Tuning tuning;
  private List<double[]> positions = new ArrayList<>();
  private List<double[]> history = new ArrayList<>();
  private double leastTime;
  private Gliding gliding = Gliding.NONE;
  private int draws;
  private long gradients;

  Warmup(Graph graph, SamplerContext context, Options options) {
    this.anatomy = new Anatomy(graph);
    this.information = new Information(anatomy);
    this.context = context;
    this.options = options;
    team = context::parallel;
  }

  void write(Encoder out) {
    plan.write(out);
    if (plan.stage() != Plan.Stage.START) {
      tuning().write(out);
      out.rows(positions).rows(history).integer(draws).number(gradients).number(leastTime);
      gliding.write(out);
    }
  }

  void read(Decoder in, int format) {
    plan = Plan.read(in);
    if (plan.stage() != Plan.Stage.START) {
      tuning = Tuning.read(in, anatomy);
      positions = in.rows();
      history = in.rows();
      draws = in.integer();
      gradients = (long) in.number();
      leastTime = in.number();
      gliding = format == 1 ? Gliding.NONE : Gliding.read(in);
    }
  }

  Plan plan() {
    return plan;
  }

  Tuning tuning() {
    Tuning known = tuning;
    if (known == null) {
      throw new IllegalStateException("warm-up has not begun");
    }
    return known;
  }

  Length length() {
    return new Length(leastTime, options.mostDoublings(), gliding);
  }

  double[] position(int chain) {
    return positions.get(chain);
  }

  Map<String, Object> details() {
    Map<String, Object> details = new LinkedHashMap<>();
    int dimension = anatomy.graph().size();
    details.put("dimensions", dimension);
    details.put(
        "centred_by_data", IntStream.range(0, dimension).filter(anatomy::isCentred).count());
    details.put("metric", isDense() ? "dense" : "sparse");
    details.put("warmup_draws", draws);
    details.put("warmup_gradients", gradients);
    details.put("least_trajectory_time", leastTime);
    details.put("glide_time", gliding.time());
    details.put("target_acceptance", plan.acceptance(options.acceptance()));
    if (tuning != null) {
      details.put("step_size", tuning().stepSize());
    }
    return details;
  }

  /** Goes back for a smaller step, unless that has been tried often enough. */
  boolean retune() {
    Optional<Plan> retuned = plan.retuned();
    plan = retuned.orElse(plan);
    return retuned.isPresent();
  }

  /** Finds the starts, from the points of an earlier fit if there are any. */
  void start(List<double[]> warm) {
    Rng random = Rng.of(context.seed(), STREAM, plan.round());
    Starts.Found found = new Starts(anatomy, information, context, random).find(warm);
    double stepSize = Math.pow(1 + anatomy.graph().size(), -0.25);
    tuning = new Tuning(found.posterior(), found.metric(), stepSize, Gears.FIXED);
    positions = new ArrayList<>(found.positions());
    plan = plan.next(true);
  }

  /** Does one round of draws, and learns from it. */
  void advance() {
    int length = plan.draws(context.warmup(), context.chains(), isDense());
    boolean settled = context.warmup().isPresent();
    if (length > 0) {
      List<Window> windows = run(length);
      if (plan.stage() == Plan.Stage.SETTLE && length >= INFORMATIVE) {
        settled |= Window.disagreement(windows) < SETTLED;
        settle(rescue(windows), settled);
      } else if (plan.stage() == Plan.Stage.REFINE && length >= INFORMATIVE) {
        settled |= !isDense() || Window.disagreement(windows) < MIXED;
        windows.forEach(window -> history.addAll(window.positions()));
        history = thinned(history);
        tuning = tuning().with(tuning().metric().refined(history, gradients(history), team));
      } else if (plan.stage() == Plan.Stage.STEP && length >= INFORMATIVE) {
        chooseLengths(windows);
      }
    }
    plan = plan.next(settled);
    if (plan.stage() == Plan.Stage.STEP) {
      history = new ArrayList<>();
    }
  }

  private void chooseLengths(List<Window> windows) {
    // Above this correlation longer trajectories pay. The largest of many is mostly noise.
    double slow = 0.15 + 0.065 * Math.log1p(anatomy.graph().size());
    leastTime = Window.persistence(windows) > slow ? LONG_TRAJECTORY : 0;
    // Doubling overshoots a least time by half, on average.
    double treeTime = Math.max(Window.mean(windows, Transition::treeTime), 1.5 * leastTime);
    boolean rough =
        plan.retunings() > 0
            || Window.mean(windows, each -> each.divergent() || each.splits() > 0 ? 1 : 0) > ROUGH;
    gliding =
        rough ? Gliding.NONE : Gliding.like(treeTime, tuning().stepSize(), anatomy.graph().size());
  }

  private boolean isDense() {
    return anatomy.graph().size() <= Metric.MOST_DENSE;
  }

  private List<Window> run(int length) {
    Window.Request request =
        new Window.Request(
            tuning(),
            length,
            plan.mostDoublings(options.mostDoublings()),
            plan.acceptance(options.acceptance()));
    Window[] done = new Window[positions.size()];
    team.run(
        done.length,
        chain -> {
          Rng random = Rng.of(context.seed(), STREAM, plan.round(), chain);
          done[chain] = Window.run(request, positions.get(chain), random, context);
        });
    List<Window> windows = List.of(done);
    positions = new ArrayList<>(windows.stream().map(Window::last).toList());
    draws += length;
    gradients += windows.stream().mapToLong(Window::gradients).sum();
    double[] steps = windows.stream().mapToDouble(Window::logStepSize).toArray();
    double[] forces =
        windows.stream().flatMapToDouble(window -> Arrays.stream(window.squaredForces())).toArray();
    tuning =
        tuning()
            .with(Math.exp(Quantiles.of(steps, 0.5)[0]), new Gears(Quantiles.of(forces, 0.5)[0]));
    return windows;
  }

  /**
   * Moves chains that are stuck far below the best one to where it has been, and returns the
   * others' windows. The margin is many times the spread of the log density in a posterior of this
   * size.
   */
  private List<Window> rescue(List<Window> windows) {
    Window best = Collections.max(windows, Comparator.comparingDouble(Window::level));
    double floor = best.level() - 20 - 4 * Math.sqrt(anatomy.graph().size());
    for (int chain = 0; chain < windows.size(); chain++) {
      if (windows.get(chain).level() < floor) {
        List<double[]> places = best.later();
        positions.set(chain, places.get(places.size() - 1 - chain % places.size()));
        // In the first round a chain may simply have been slow to arrive.
        if (plan.repeat() > 0) {
          context.warn(
              "in warm-up, chain "
                  + (chain + 1)
                  + " stayed at a far lower density than the others, and was moved to them."
                  + " The posterior may have a lesser mode there; see whether another seed gives the same answer");
        }
      }
    }
    return windows.stream().filter(window -> !(window.level() < floor)).toList();
  }

  /** Chooses coordinates and a metric for where the chains now are. */
  private void settle(List<Window> windows, boolean settled) {
    List<double[]> recent =
        thinned(windows.stream().flatMap(window -> window.later().stream()).toList());
    Posterior old = tuning().posterior();
    Coordinates coordinates = old.coordinates();
    if (recent.size() >= ENOUGH_TO_SHAPE) {
      coordinates = Coordinates.shaped(anatomy, old, recent, team);
    }
    Posterior posterior =
        Posterior.of(
            anatomy, coordinates.centredAt(information, old.point(centre(old, recent))), team);
    UnaryOperator<double[]> convert = position -> posterior.position(old.point(position));
    List<double[]> moved = positions.stream().map(convert).toList();
    List<double[]> converted = recent.stream().map(convert).filter(Vectors::isFinite).toList();
    // Rounding can put a variable on its bound, from where there is no way back to a coordinate.
    if (converted.size() < INFORMATIVE / 2
        || !moved.stream().allMatch(position -> Double.isFinite(posterior.logDensity(position)))) {
      history = new ArrayList<>(recent);
      return;
    }
    positions = new ArrayList<>(moved);
    history = new ArrayList<>(converted);
    Climb climb = new Climb(old, tuning().metric(), anatomy.spreads(), centre(old, recent));
    tuning = new Tuning(posterior, tuning().metric(), tuning().stepSize(), Gears.FIXED);
    List<double[]> slopes = gradients(history);
    BitSet tempered = anatomy.spreads();
    Hessian hessian = Hessian.diagonal(new double[anatomy.graph().size()]);
    if (isDense() || plan.next(settled).stage() != Plan.Stage.SETTLE) {
      // Off the ridge, as the mean of a bent posterior is, the curvature misleads.
      climb.run(50);
      hessian =
          Hessian.at(posterior::copy, convert.apply(climb.position()), anatomy.spreads(), team);
    } else {
      // A large model's Hessian costs a gradient for every dimension, so it waits for the last
      // round.
      Arrays.fill(hessian.scales(), 1);
      tempered = new BitSet();
      tempered.set(0, hessian.dimension());
    }
    hessian.temper(Vectors.variances(history), Vectors.variances(slopes), tempered);
    tuning = tuning().with(Metric.of(hessian).refined(history, slopes, team));
  }

  /** The mean of some draws, or one of them where the mean has no density. */
  private static double[] centre(Posterior posterior, List<double[]> draws) {
    double[] mean = Vectors.mean(draws);
    double[] last = draws.get(draws.size() - 1);
    double floor = posterior.logDensity(last) - 10 - Math.sqrt(mean.length);
    return posterior.logDensity(mean) > floor ? mean : last;
  }

  private List<double[]> gradients(List<double[]> at) {
    return at.stream().map(tuning().posterior()::gradient).toList();
  }

  private static List<double[]> thinned(List<double[]> all) {
    int kept = Math.min(all.size(), MOST_KEPT);
    List<double[]> thinned = new ArrayList<>();
    for (int k = 0; k < kept; k++) {
      thinned.add(all.get((int) ((long) k * all.size() / kept)));
    }
    return thinned;
  }
}
