package org.otolith.sampler.nuts.internal.start;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.internal.start.InitialGuesses;
import org.otolith.sampler.nuts.internal.modes.Mode;
import org.otolith.sampler.nuts.internal.space.Coordinates;
import org.otolith.sampler.nuts.internal.space.GraphStructure;
import org.otolith.sampler.nuts.internal.space.InformationFilter;
import org.otolith.sampler.nuts.internal.space.Posterior;

/**
 * Searches for the modes of a posterior, and keeps those whose rough mass could matter. It works in
 * natural coordinates, since those that are centred by the data suit only one mode.
 */
public final class ModeSearch {
  /**
   * Where chains begin.
   *
   * @param mode the mode, in the coordinates that the chains begin in
   * @param positions one for each chain
   */
  public record Starts(Mode mode, List<double[]> positions) {}

  /** A search may take as many gradients as a short fit does, or fewer if they are costly. */
  private static final long MOST_GRADIENTS = 40_000;

  private static final long LEAST_GRADIENTS = 4_000;

  /** The gradients times the model's terms, which is a fraction of a second's work. */
  private static final long MOST_WORK = 10_000_000;

  /** A mode with a thousandth of the mass matters, and a rough mass may err sevenfold. */
  private static final double LEAST_MARGIN = 9;

  /** The error of a rough log mass grows by about this much with the root of the dimension. */
  private static final double ERROR_GROWTH = 1;

  /** Only the highest peaks are weighed: as many as make up this many dimensions, or a few. */
  private static final int WEIGHED_DIMENSIONS = 1000;

  /** So many peaks get their own spreads, however light they are with those of another mode. */
  private static final int ALWAYS_REFINED = 3;

  private static final int MOST_REFINED = 16;

  /** Modes differ if a spread does by this much on a log scale, though no valley parts them. */
  private static final double DISTINCT_SPREADS = 2;

  /** Chains start at the places on a ridge whose rough log mass is within this of its best. */
  private static final double ALONG_RIDGE = 3;

  private final GraphStructure structure;
  private final SamplerContext context;
  private final InitialGuesses guesses;
  private final InitialPositions initial;
  private final long gradients;

  /** For each rival, the other ends of climbs that proved to be on its ridge. */
  private final Map<Mode, List<Mode>> ridges = new HashMap<>();

  private @Nullable LaplaceMass scales;

  /**
   * Prepares a search.
   *
   * @param terms the variables and observations of the whole model, which set a gradient's cost
   */
  public ModeSearch(
      GraphStructure structure, InformationFilter information, SamplerContext context, int terms) {
    this.structure = structure;
    this.context = context;
    guesses = new InitialGuesses(structure.graph(), structure.spreads());
    initial = new InitialPositions(structure, information, guesses, context);
    gradients = Math.max(LEAST_GRADIENTS, Math.min(MOST_GRADIENTS, MOST_WORK / (1 + terms)));
  }

  /**
   * The modes that may matter. The one that the model's hints lead to comes first if it is among
   * them, and then the heaviest.
   *
   * @param warm points of an earlier fit, which may hold NaN; empty for a cold start
   */
  public List<Mode> find(List<double[]> warm, RandomGenerator random) {
    Mode first = initial.first(warm, random);
    if (first.centre().length == 0 || !warm.isEmpty() && !isThorough()) {
      return List.of(first);
    }
    List<double[]> given = new ArrayList<>(initial.oneForEachChain(warm));
    if (!isThorough()) {
      // A large model gets a glance in the coordinates at hand, and more only if that shows cause.
      List<Peak> glimpsed = survey(first, given, 0, random);
      if (glimpsed.size() == 1) {
        return List.of(first.movedTo(glimpsed.get(0).position()));
      }
      glimpsed.forEach(peak -> given.add(first.posterior().point(peak.position())));
    }
    given.add(guesses.hints());
    Mode base = above(first.posterior(), first.centre());
    List<Peak> peaks = survey(base, given, gradients, random);
    if (peaks.size() == 1) {
      return List.of(base.movedTo(peaks.get(0).position()));
    }
    List<Mode> modes = new ArrayList<>(List.of(base));
    modes.addAll(weigh(peaks));
    Mode heaviest = Collections.max(modes, Comparator.comparingDouble(Mode::logMass));
    if (!structure.spreads().isEmpty() && heaviest.logMass() > base.logMass() + margin()) {
      // The spreads of a wrong mode may have hidden others.
      modes.addAll(weigh(survey(heaviest, given, gradients, random)));
    }
    return rivals(modes);
  }

  /**
   * Starts about a mode. Where the search ended at several places along its ridge, the chains are
   * spread over them, so that warm-up sees the whole of it.
   */
  public Starts startsIn(Mode mode, RandomGenerator random) {
    Mode centred = initial.centredAt(mode);
    List<double[]> tops = new ArrayList<>(List.of(centred.centre()));
    ridges.getOrDefault(mode, List.of()).stream()
        .filter(other -> other.logMass() > mode.logMass() - ALONG_RIDGE)
        .map(other -> centred.posterior().position(other.point()))
        .filter(top -> Double.isFinite(centred.posterior().logDensity(top)))
        .forEach(tops::add);
    return new Starts(centred, initial.about(centred, tops, random));
  }

  /** Starts at the points of an earlier fit, unless they lie in a lesser mode than this. */
  public Starts startsFrom(List<double[]> warm, Mode mode, RandomGenerator random) {
    Mode centred = initial.centredAt(mode);
    List<double[]> earlier = initial.from(warm, centred, random);
    boolean inMode =
        !isThorough()
            || earlier.stream()
                .map(start -> natural(centred.posterior(), start))
                .allMatch(start -> climber(mode.posterior()).areJoined(mode.centre(), start));
    return inMode ? new Starts(centred, earlier) : startsIn(mode, random);
  }

  /** Whether one position is plainly on the way up to another, with no valley between them. */
  public boolean areInSight(Posterior posterior, double[] one, double[] other) {
    return climber(posterior).areInSight(Peak.at(posterior, one), Peak.at(posterior, other));
  }

  /** The mode above a position in any coordinates. */
  public Mode above(Posterior posterior, double[] position) {
    return above(posterior, position, Double.NEGATIVE_INFINITY);
  }

  private Mode above(Posterior posterior, double[] position, double wanted) {
    if (context.cancelled()) {
      throw new CancellationException();
    }
    return scales().above(natural(posterior, position), wanted);
  }

  /** The distinct modes among some that may matter: the first if it does, then the heaviest. */
  public List<Mode> rivals(List<Mode> modes) {
    double most = modes.stream().mapToDouble(Mode::logMass).max().orElseThrow();
    List<Mode> ranked = new ArrayList<>(modes);
    ranked.subList(1, ranked.size()).sort(Comparator.comparingDouble(mode -> -mode.logMass()));
    List<Mode> rivals = new ArrayList<>();
    for (Mode mode : ranked) {
      if (mode.logMass() >= most - margin()) {
        rivals.stream()
            .filter(known -> areOne(known, mode))
            .findFirst()
            .ifPresentOrElse(
                known -> ridges.computeIfAbsent(known, key -> new ArrayList<>()).add(mode),
                () -> rivals.add(mode));
      }
    }
    return rivals;
  }

  /** Whether two modes that were weighed here are the same. */
  public boolean areOne(Mode one, Mode other) {
    return structure.spreads().stream()
            .allMatch(i -> Math.abs(one.centre()[i] - other.centre()[i]) < DISTINCT_SPREADS)
        && climber(one.posterior()).areJoined(one.centre(), other.centre());
  }

  /** Whether the model is small enough, or rugged enough, to repay the full search. */
  private boolean isThorough() {
    return structure.isRugged() || structure.graph().size() <= PeakSurvey.SMALL;
  }

  /** How far below the heaviest a mode's rough log mass must be, for it surely not to matter. */
  private double margin() {
    return LEAST_MARGIN + ERROR_GROWTH * Math.sqrt(structure.graph().size());
  }

  private List<Peak> survey(Mode base, List<double[]> given, long budget, RandomGenerator random) {
    SearchStarts starts = new SearchStarts(structure, guesses, base, random);
    return new PeakSurvey(structure, context, base, starts, budget).run(given);
  }

  private List<Mode> weigh(List<Peak> peaks) {
    List<Mode> modes =
        peaks.stream()
            .limit(ALWAYS_REFINED + WEIGHED_DIMENSIONS / structure.graph().size())
            .map(peak -> scales().at(peak.position()))
            .sorted(Comparator.comparingDouble(mode -> -mode.logMass()))
            .collect(Collectors.toCollection(ArrayList::new));
    double promising = modes.get(0).logMass() - 2 * margin();
    for (int k = 0; k < Math.min(modes.size(), MOST_REFINED); k++) {
      if (k < ALWAYS_REFINED || modes.get(k).logMass() > promising) {
        modes.set(k, above(modes.get(k).posterior(), modes.get(k).centre(), promising));
      }
    }
    return modes;
  }

  private Climber climber(Posterior posterior) {
    return new Climber(structure, posterior, context::parallel);
  }

  private double[] natural(Posterior posterior, double[] position) {
    return scales().posterior().position(posterior.point(position));
  }

  /** A large model with one peak never needs them, and is spared the compiling. */
  private LaplaceMass scales() {
    LaplaceMass prepared = scales;
    if (prepared == null) {
      Coordinates natural = Coordinates.natural(structure.graph().size());
      prepared =
          new LaplaceMass(
              structure, Posterior.of(structure, natural, context::parallel), context::parallel);
      scales = prepared;
    }
    return prepared;
  }
}
