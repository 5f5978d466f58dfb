package org.otolith.sampler.nuts.internal.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.base.Numbers;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.numerics.dense.Sums;

/** What the user is told about modes. */
public final class ModeWording {
  /** More modes or variables than these would bury the message. */
  private static final int MOST_MODES = 8;

  private static final int MOST_VARIABLES = 3;

  /** A variable tells modes apart if they are this many standard deviations apart in it. */
  private static final double APART = 2;

  /** Smaller shares than this are not known to a digit. */
  private static final double SLIGHT = 0.001;

  private static final String REMEDY = " To study one mode, give priors that rule out the others.";

  private final Graph graph;

  /** For the modes of a graph. */
  public ModeWording(Graph graph) {
    this.graph = graph;
  }

  /** For modes that the chains move between. */
  public String sampled(List<Mode> modes) {
    return "the posterior has "
        + modes.size()
        + " separate modes, and the draws cover each in proportion to its mass: "
        + list(modes)
        + ". Each share includes the thin mass around its mode. A mean or an interval may fall between them, so look at the draws themselves."
        + REMEDY;
  }

  /** For modes that they cannot move between. */
  public String unmixed(List<Mode> modes) {
    return "The posterior has "
        + modes.size()
        + " separate modes, and the chains cannot move between them often enough to give each its"
        + " share of the draws: "
        + list(modes)
        + "."
        + REMEDY;
  }

  /** For more modes than can be sampled. */
  public String tooMany(List<Mode> modes) {
    return "The posterior has at least "
        + modes.size()
        + " separate modes, which is too many to give each its share of the draws: "
        + list(modes)
        + "."
        + REMEDY;
  }

  /** For slight modes that the draws leave out. */
  public String leftOut(List<Mode> modes) {
    return "the draws leave out any mode with under 1% of the posterior's mass, since the chains"
        + " cannot move between the modes: "
        + list(modes);
  }

  /** For draws that keep to one of some mirror images. */
  public String keptToOne(Mirror mirror) {
    List<String> names =
        IntStream.of(mirror.changed()).limit(MOST_VARIABLES).mapToObj(this::name).toList();
    return "the model fits equally well with "
        + (mirror.swapsLabels() ? "the labels of " : "the signs of ")
        + String.join(", ", names)
        + (mirror.changed().length > names.size() ? " and others" : "")
        + (mirror.swapsLabels() ? " swapped" : " changed")
        + ". The chains start in one of these mirror images, and the choice is arbitrary;"
        + " an order or a bound in the priors would settle it";
  }

  private String list(List<Mode> all) {
    List<Mode> modes =
        all.stream().sorted(Comparator.comparingDouble(mode -> -mode.logMass())).toList();
    double[] shares = Mode.shares(modes);
    List<ModeSummary> shown = modes.stream().limit(MOST_MODES).map(ModeSummary::of).toList();
    int[] telling = telling(shown);
    List<String> parts = new ArrayList<>();
    for (int k = 0; k < shown.size(); k++) {
      ModeSummary mode = shown.get(k);
      parts.add(
          percent(shares[k])
              + (k == 0 ? " of the mass is near " : " near ")
              + IntStream.of(telling)
                  .mapToObj(i -> name(i) + " = " + Numbers.format(mode.centre()[i], 3))
                  .collect(Collectors.joining(", ")));
    }
    if (modes.size() > shown.size()) {
      parts.add(percent(Sums.of(shares, shown.size(), shares.length)) + " in the others");
    }
    return String.join("; ", parts);
  }

  /** The variables that best tell modes apart, with parameters before states. */
  private int[] telling(List<ModeSummary> modes) {
    double[] separations = new double[graph.size()];
    Arrays.setAll(
        separations,
        i -> modes.stream().mapToDouble(mode -> mode.separation(modes.get(0), i)).max().orElse(0));
    double least = Math.min(APART, Arrays.stream(separations).max().orElse(0));
    return graph.variables().stream()
        .filter(variable -> separations[variable.index()] >= least)
        .sorted(
            Comparator.comparing(Variable::role)
                .thenComparingDouble(variable -> -separations[variable.index()]))
        .limit(MOST_VARIABLES)
        .mapToInt(Variable::index)
        .sorted()
        .toArray();
  }

  private static String percent(double share) {
    if (share < SLIGHT || share > 1 - SLIGHT) {
      return share < SLIGHT ? "under 0.1%" : "over 99.9%";
    }
    return "about " + Numbers.format(100 * share, share > 0.99 ? 3 : 2) + "%";
  }

  private String name(int variable) {
    return graph.variables().get(variable).name();
  }
}
