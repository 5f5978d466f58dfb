package org.otolith.sampler.nuts.internal.jumps;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.numerics.dense.Sums;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;
import org.otolith.sampler.nuts.internal.modes.Mirror;
import org.otolith.sampler.nuts.internal.modes.Mode;
import org.otolith.sampler.nuts.internal.modes.ModeWording;

/** Decides which modes are sampled, and tells the user what that means. */
final class ModeSelection {
  /** Each mode costs a warm-up, so only as many get one as make up this many dimensions. */
  private static final int WARMED_DIMENSIONS = 400;

  private static final int FEWEST_ALLOWED = 4;
  private static final int MOST_ALLOWED = 32;

  /** Beyond this many dimensions, jumps between mirror images are not worth a second warm-up. */
  private static final int LARGE = 100;

  /** Leaving out less than this share of the mass earns a warning, and more fails the fit. */
  private static final double TOLERABLE = 0.01;

  private final Graph graph;
  private final SamplerContext context;
  private final ModeWording wording;

  /** What is wrong because there were too many modes to warm up; empty if there were not. */
  private String overflow = "";

  /** What is wrong because chains cannot move between the modes; empty if they can. */
  private String unmixed = "";

  ModeSelection(Graph graph, SamplerContext context) {
    this.graph = graph;
    this.context = context;
    wording = new ModeWording(graph);
  }

  void write(CheckpointWriter out) {
    out.bytes(overflow.getBytes(StandardCharsets.UTF_8));
    out.bytes(unmixed.getBytes(StandardCharsets.UTF_8));
  }

  void read(CheckpointReader in) {
    overflow = new String(in.bytes(), StandardCharsets.UTF_8);
    unmixed = new String(in.bytes(), StandardCharsets.UTF_8);
  }

  List<String> failures() {
    return Stream.of(overflow, unmixed).filter(text -> !text.isEmpty()).limit(1).toList();
  }

  /** The modes that get a warm-up, out of those that the search found. */
  List<Mode> toWarmUp(List<Mode> rivals) {
    int allowed =
        Math.max(FEWEST_ALLOWED, Math.min(MOST_ALLOWED, WARMED_DIMENSIONS / (1 + graph.size())));
    List<Mode> modes = rivals;
    Optional<Mirror> mirror = Mirror.among(rivals);
    if (mirror.isPresent()
        && (isConvention(mirror.get()) || graph.size() > LARGE || rivals.size() > allowed)) {
      context.warn(wording.keptToOne(mirror.get()));
      modes =
          Mirror.withoutImages(
              rivals.stream().sorted(Comparator.comparingDouble(this::distanceFromHints)).toList());
    }
    if (modes.size() <= allowed) {
      return modes;
    }
    modes = modes.stream().sorted(Comparator.comparingDouble(mode -> -mode.logMass())).toList();
    if (Sums.of(Mode.shares(modes), allowed, modes.size()) > TOLERABLE) {
      overflow = wording.tooMany(modes);
    }
    return modes.subList(0, allowed);
  }

  /** Labels, and the signs of latent states, mean nothing. The sign of a parameter may. */
  private boolean isConvention(Mirror mirror) {
    return mirror.swapsLabels()
        || IntStream.of(mirror.changed())
            .anyMatch(i -> graph.variables().get(i).role() == Variable.Role.STATE);
  }

  /** How far a mode is from the initial values, which may choose among mirror images. */
  private double distanceFromHints(Mode mode) {
    double[] point = mode.point();
    return graph.variables().stream()
        .mapToDouble(variable -> Math.pow(point[variable.index()] - graph.start(variable), 2))
        .filter(Double::isFinite)
        .sum();
  }

  /** The indices of the modes to sample, out of those that were warmed up from some rough ones. */
  List<Integer> toSample(Weighing weighing, List<Mode> rough) {
    List<Integer> kept =
        IntStream.range(0, rough.size()).filter(weighing::matters).boxed().toList();
    unmixed = "";
    if (!kept.stream().allMatch(weighing::isReached)) {
      kept = withoutImages(kept, rough);
    }
    if (kept.size() == 1) {
      return kept;
    }
    List<Integer> stranded = kept.stream().filter(k -> !weighing.isReached(k)).toList();
    if (stranded.stream().anyMatch(k -> weighing.mayHold(k, TOLERABLE / stranded.size()))) {
      unmixed = wording.unmixed(modes(weighing, kept));
      return kept;
    }
    if (!stranded.isEmpty()) {
      context.warn(wording.leftOut(modes(weighing, kept)));
      kept = kept.stream().filter(weighing::isReached).toList();
    }
    if (kept.stream().noneMatch(k -> k != weighing.heaviest() && weighing.isSeparate(k))) {
      // Chains roam by themselves, and so find the modes that had no warm-up too.
      overflow = kept.size() > 1 ? "" : overflow;
    } else if (overflow.isEmpty()) {
      context.warn(wording.sampled(modes(weighing, kept)));
    }
    return kept;
  }

  private List<Integer> withoutImages(List<Integer> indices, List<Mode> rough) {
    List<Mode> modes = indices.stream().map(rough::get).toList();
    Optional<Mirror> mirror = Mirror.among(modes);
    if (mirror.isEmpty()) {
      return indices;
    }
    context.warn(wording.keptToOne(mirror.get()));
    return Mirror.withoutImages(modes).stream().map(rough::indexOf).toList();
  }

  private static List<Mode> modes(Weighing weighing, List<Integer> indices) {
    return indices.stream().map(k -> weighing.modes().get(k).mode()).toList();
  }
}
