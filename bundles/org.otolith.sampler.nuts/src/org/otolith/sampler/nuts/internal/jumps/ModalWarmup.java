package org.otolith.sampler.nuts.internal.jumps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.Graph;
import org.otolith.graph.Rng;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;
import org.otolith.sampler.nuts.internal.modes.Mode;
import org.otolith.sampler.nuts.internal.modes.Territories;
import org.otolith.sampler.nuts.internal.space.GraphStructure;
import org.otolith.sampler.nuts.internal.space.InformationFilter;
import org.otolith.sampler.nuts.internal.space.Posterior;
import org.otolith.sampler.nuts.internal.start.ModeSearch;
import org.otolith.sampler.nuts.internal.warmup.NutsOptions;
import org.otolith.sampler.nuts.internal.warmup.Surroundings;
import org.otolith.sampler.nuts.internal.warmup.Warmup;

/**
 * The whole warm-up. It searches for modes, gives each that may matter a {@link Warmup} of its own,
 * and then weighs them. Nearly always there is one, and nothing to weigh.
 */
public final class ModalWarmup {
  /** The first of the numbers that pick a random stream. Chains use 1. */
  private static final int FIRST_STREAM = 0;

  private static final int WEIGHING_STREAM = 2;

  /** Warm-up begins again at most so often for modes that the chains find and the search missed. */
  private static final int MOST_RESTARTS = 2;

  /** The rounds, the start included, after which chains have seen enough of a mode to screen it. */
  private static final int SCREENING_ROUND = 3;

  /** The first layout of a checkpoint that can hold several modes. */
  private static final int SEVERAL_MODES = 3;

  private final GraphStructure structure;
  private final InformationFilter information;
  private final SamplerContext context;
  private final NutsOptions options;
  private final int terms;
  private final ModeSelection selection;
  private final List<Warmup> warmups = new ArrayList<>();

  /** The modes as the search saw them, while there are several. They set the territories. */
  private List<Mode> rough = List.of();

  /** The modes as their draws showed them, once several have been weighed. */
  private List<TunedMode> weighed = List.of();

  private final List<Mode> discovered = new ArrayList<>();
  private @Nullable ModeSearch search;
  private int restarts;

  /**
   * A warm-up that has not begun.
   *
   * @param terms the variables and observations of the whole model, of which the graph is a part
   */
  public ModalWarmup(Graph graph, int terms, SamplerContext context, NutsOptions options) {
    this.context = context;
    this.options = options;
    this.terms = terms;
    structure = new GraphStructure(graph);
    information = new InformationFilter(structure);
    selection = new ModeSelection(graph, context);
    addWarmup();
  }

  /** Writes it to a checkpoint. */
  public void write(CheckpointWriter out) {
    out.integer(warmups.size()).integer(restarts);
    warmups.forEach(warmup -> warmup.write(out));
    out.integer(rough.size());
    rough.forEach(mode -> mode.write(out));
    out.integer(weighed.size());
    weighed.forEach(one -> out.numbers(one.mode().centre()).number(one.mode().logMass()));
    selection.write(out);
  }

  /** Goes on from what {@link #write} wrote, in a checkpoint of this format. */
  public void read(CheckpointReader in, int format) {
    if (format < SEVERAL_MODES) {
      warmups.get(0).read(in, format);
      return;
    }
    int count = in.integer();
    restarts = in.integer();
    warmups.clear();
    while (warmups.size() < count) {
      addWarmup().read(in, format);
    }
    rough = IntStream.range(0, in.integer()).mapToObj(k -> Mode.read(in, structure)).toList();
    weighed =
        IntStream.range(0, in.integer())
            .mapToObj(k -> TunedMode.of(warmups.get(k), in.numbers(), in.number()))
            .toList();
    selection.read(in);
  }

  /** Whether the chains have their starts. */
  public boolean hasBegun() {
    return warmups.get(0).hasBegun();
  }

  /** Whether the tuning is final. */
  public boolean isDone() {
    return warmups.stream().allMatch(Warmup::isDone) && (warmups.size() == 1 || !weighed.isEmpty());
  }

  /** Whether the model has floors, jumps or cycles. */
  public boolean isRugged() {
    return structure.isRugged();
  }

  /** The share that is done. */
  public double progress() {
    return warmups.stream().mapToDouble(Warmup::progress).average().orElse(0);
  }

  /** The warm-up in one of the modes. */
  public Warmup in(int mode) {
    return warmups.get(mode);
  }

  /** The modes to jump between, once warm-up is done; none if there is only one. */
  public List<TunedMode> modes() {
    return weighed;
  }

  /** Why the draws will not be the posterior's, if that is known. */
  public List<String> failures() {
    return selection.failures();
  }

  /** Facts for the run's record. Those of the tuning are of the first mode. */
  public Map<String, Object> details() {
    Map<String, Object> details = warmups.get(0).details();
    details.put("modes", warmups.size());
    return details;
  }

  /** Goes back for smaller steps, unless that has been tried often enough. */
  public boolean retune() {
    boolean retuned = false;
    for (Warmup warmup : warmups) {
      retuned |= warmup.retune();
    }
    weighed = retuned ? List.of() : weighed;
    return retuned;
  }

  /** Finds the starts, from the points of an earlier fit if there are any. */
  public void start(List<double[]> warm) {
    Rng random = Rng.of(context.seed(), FIRST_STREAM, 0);
    List<Mode> modes = selection.toWarmUp(search().find(warm, random));
    if (modes.size() == 1 && warm.size() > 1) {
      warmups.get(0).start(search().startsFrom(warm, modes.get(0), random));
    } else {
      begin(modes, random);
    }
    search = null;
  }

  /** Does one round in every mode, or else weighs them. */
  public void advance() {
    if (warmups.stream().allMatch(Warmup::isDone)) {
      weigh();
      return;
    }
    for (int k = 0; k < warmups.size(); k++) {
      if (!warmups.get(k).isDone()) {
        warmups.get(k).advance(new Neighbourhood(k));
      }
    }
    if (!discovered.isEmpty() && restarts < MOST_RESTARTS && !warmups.get(0).isRetuned()) {
      restarts++;
      discovered.addAll(0, rough);
      begin(
          selection.toWarmUp(search().rivals(discovered)),
          Rng.of(context.seed(), FIRST_STREAM, 0, -restarts));
    }
    discovered.clear();
    // A resumed run has a fresh search, so this one must remember nothing that could change a draw.
    search = null;
    if (warmups.size() > 1 && warmups.get(0).round() == SCREENING_ROUND) {
      screen();
    }
  }

  private void begin(List<Mode> modes, Rng random) {
    warmups.clear();
    modes.forEach(mode -> addWarmup().start(search().startsIn(mode, random)));
    rough = modes.size() > 1 ? modes : List.of();
  }

  /** Drops the modes that are plainly too light. They are often the costliest to warm up. */
  private void screen() {
    Weighing weighing = weighing(Weighing.Effort.SCREENING);
    keep(
        IntStream.range(0, rough.size())
            .filter(k -> !weighing.isSurelyNegligible(k))
            .boxed()
            .toList());
  }

  private void weigh() {
    Weighing weighing = weighing(Weighing.Effort.FINAL);
    List<Integer> kept = selection.toSample(weighing, rough);
    keep(kept);
    weighed = kept.size() > 1 ? kept.stream().map(weighing.modes()::get).toList() : List.of();
  }

  private Weighing weighing(Weighing.Effort effort) {
    Rng random = Rng.of(context.seed(), WEIGHING_STREAM, warmups.get(0).round());
    return Weighing.of(warmups, rough, effort, context, random);
  }

  private void keep(List<Integer> modes) {
    warmups.retainAll(modes.stream().map(warmups::get).toList());
    rough = modes.size() > 1 ? modes.stream().map(rough::get).toList() : List.of();
  }

  private Warmup addWarmup() {
    Warmup warmup = new Warmup(structure, information, context, options);
    warmups.add(warmup);
    return warmup;
  }

  private ModeSearch search() {
    ModeSearch prepared = search;
    if (prepared == null) {
      prepared = new ModeSearch(structure, information, context, terms);
      search = prepared;
    }
    return prepared;
  }

  /** The rest of the posterior, as the warm-up in one mode sees it. */
  private final class Neighbourhood implements Surroundings {
    private final int mode;

    Neighbourhood(int mode) {
      this.mode = mode;
    }

    @Override
    public int stream() {
      return FIRST_STREAM - mode;
    }

    @Override
    public Predicate<double[]> territory(Posterior posterior) {
      if (rough.isEmpty()) {
        return position -> true;
      }
      Territories territories = new Territories(rough);
      return position -> territories.belongsTo(mode, posterior.point(position));
    }

    @Override
    public boolean mayMove(Posterior posterior, double[] from, double[] to) {
      if (search().areInSight(posterior, from, to)) {
        return true;
      }
      Mode refuge = search().above(posterior, to);
      List<Mode> rivals = search().rivals(List.of(refuge, search().above(posterior, from)));
      boolean outweighed = rivals.size() == 1 && rivals.get(0) == refuge;
      if (!outweighed) {
        discovered.addAll(rivals);
      }
      return outweighed;
    }

    @Override
    public void review(Posterior posterior, List<double[]> positions) {
      List<Mode> modes = positions.stream().map(at -> search().above(posterior, at)).toList();
      List<Mode> rivals = search().rivals(modes);
      // One rival that outweighs another chain's mode is news too: that chain must leave.
      if (modes.stream().anyMatch(other -> !search().areOne(rivals.get(0), other))) {
        discovered.addAll(rivals);
      }
    }
  }
}
