package org.otolith.sampler.nuts.internal.space;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;

/**
 * Works out how much the data say about each latent normal, given the variables before it.
 *
 * <p>The model is linearised at a point, and its latent normals are integrated out from last to
 * first, each passing what it has learnt to its parents. For a chain or a tree that is the backward
 * information filter; elsewhere it neglects the couplings that integrating out would create.
 */
public final class InformationFilter {
  /** Observations are followed if they give at least this share of a variable's precision. */
  private static final double FOLLOWED_SHARE = 0.1;

  /**
   * Where observations are followed, the other evidence counts this many times. A variable that
   * follows its own data passes earlier variables' errors on, magnified; leaning on the rest damps
   * that.
   */
  private static final double DAMPING = 2;

  /**
   * A variable gets a {@link RidgeTrack} if later data give this many times the prior's precision.
   */
  private static final double TRACKED = 5;

  /** Below this share of the prior's precision, the data are taken to say nothing. */
  private static final double FAINT = 1e-4;

  private record Link(NormalEvidence evidence, double slope) {
    double precision() {
      return slope * slope / evidence.variance;
    }

    double gradient() {
      return slope * evidence.residual / evidence.variance;
    }
  }

  private final GraphStructure structure;
  private @Nullable NormalApproximation curvatures;

  /** For a graph's latent normals. */
  public InformationFilter(GraphStructure structure) {
    this.structure = structure;
  }

  Centring[] centrings(double[] point) {
    Centring[] centrings =
        Collections.nCopies(point.length, Centring.NONE).toArray(new Centring[0]);
    if (IntStream.range(0, point.length).noneMatch(structure::isCentred)) {
      return centrings;
    }
    Sensitivities at = new Sensitivities(structure, point);
    List<List<Link>> links = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      links.add(new ArrayList<>());
    }
    BitSet straight = new BitSet();
    curvatures().evidence(at, straight).forEach(evidence -> link(links, evidence));
    opaqueEvidence(point, straight).forEach(evidence -> link(links, evidence));
    for (int place = point.length - 1; place >= 0; place--) {
      int i = structure.order()[place];
      if (structure.isGaussian(i)) {
        double value = structure.distribution(i).isLognormal() ? Math.log(point[i]) : point[i];
        double sd = at.value(structure.variableInputs(i)[1]);
        centrings[i] = centring(place, value, 1 / (sd * sd), links.get(i), at);
        link(links, integrateOut(i, value, at, links.get(i)));
      }
    }
    return centrings;
  }

  private NormalApproximation curvatures() {
    NormalApproximation known = curvatures;
    if (known == null) {
      known = new NormalApproximation(structure);
      curvatures = known;
    }
    return known;
  }

  private static void link(List<List<Link>> links, NormalEvidence evidence) {
    for (int k = 0; evidence.isUsable() && k < evidence.row.variables().length; k++) {
      links.get(evidence.row.variables()[k]).add(new Link(evidence, evidence.row.slopes()[k]));
    }
  }

  private Centring centring(
      int place, double value, double priorPrecision, List<Link> links, Sensitivities at) {
    double total = priorPrecision + precision(links);
    Predicate<Link> followable = link -> canFollow(place, link.evidence.observation);
    boolean follows =
        precision(links.stream().filter(followable).toList()) > FOLLOWED_SHARE * total;
    List<Link> followed = follows ? links.stream().filter(followable).toList() : List.of();
    List<Link> rest = follows ? links.stream().filter(followable.negate()).toList() : links;
    double precision = precision(rest);
    double weight =
        precision > FAINT * priorPrecision
            ? Centring.rounded(precision * (follows ? DAMPING : 1))
            : 0;
    double pull = weight == 0 ? 0 : weight * (value + gradient(rest) / precision);
    if (!Double.isFinite(pull + total)) {
      return Centring.NONE;
    }
    return new Centring(
        weight,
        pull,
        value,
        followed.stream().mapToInt(link -> link.evidence.observation).toArray(),
        followed.stream().mapToDouble(Link::slope).toArray(),
        precision > TRACKED * priorPrecision ? track(place, rest, at) : RidgeTrack.NONE);
  }

  private static double precision(List<Link> links) {
    double sum = 0;
    for (Link link : links) {
      sum += link.precision();
    }
    return sum;
  }

  private static double gradient(List<Link> links) {
    double sum = 0;
    for (Link link : links) {
      sum += link.gradient();
    }
    return sum;
  }

  /**
   * The track to an observation late enough to have passed what most of the evidence depends on.
   */
  private RidgeTrack track(int place, List<Link> links, Sensitivities at) {
    int variable = structure.order()[place];
    // Observations that see the variable itself, beside an intercept, shift with it at no cost.
    List<Link> seeing =
        links.stream()
            .filter(link -> link.evidence.observation != NormalEvidence.NONE)
            .filter(
                link ->
                    signal(link) != structure.variableNode(variable)
                        && at.row(signal(link)).slope(variable) != 0)
            .sorted(Comparator.comparingInt(link -> structure.latest(signal(link))))
            .toList();
    double all = precision(links);
    if (precision(seeing) < all / 4) {
      return RidgeTrack.NONE;
    }
    int chosen = 0;
    for (double left = precision(seeing) * 0.75; left > seeing.get(chosen).precision(); chosen++) {
      left -= seeing.get(chosen).precision();
    }
    return RidgeTrack.of(structure, at, place, signal(seeing.get(chosen)), 1 / Math.sqrt(all));
  }

  private int signal(Link link) {
    return structure.signal(link.evidence.observation);
  }

  /** Whether an observation is normal with an unknown error, and needs no later variable. */
  private boolean canFollow(int place, int observation) {
    if (observation == NormalEvidence.NONE) {
      return false;
    }
    Distribution distribution = structure.graph().observations().get(observation).distribution();
    int[] inputs = structure.observationInputs(observation);
    return (distribution.isNormal() || distribution.isLognormal())
        && structure.latest(inputs[0]) == place
        && (structure.latest(inputs[1]) >= 0 || structure.isIntercept(structure.order()[place]))
        && structure.latest(inputs[1]) < place;
  }

  /** Blurs the evidence on a variable by its uncertainty, and returns the evidence on its mean. */
  private NormalEvidence integrateOut(
      int variable, double value, Sensitivities at, List<Link> links) {
    int[] inputs = structure.variableInputs(variable);
    double variance = Math.pow(at.value(inputs[1]), 2);
    double shortfall = at.value(inputs[0]) - value;
    double precision = precision(links);
    double gradient = gradient(links);
    for (Link link : links) {
      double otherPrecision = 1 / variance + Math.max(0, precision - link.precision());
      double otherGradient = shortfall / variance + gradient - link.gradient();
      link.evidence.residual -= link.slope * otherGradient / otherPrecision;
      link.evidence.variance += link.slope * link.slope / otherPrecision;
    }
    return new NormalEvidence(
        at.row(inputs[0]),
        NormalEvidence.NONE,
        gradient / precision - shortfall,
        variance + 1 / precision);
  }

  /** Evidence on each latent normal from terms without a telling argument, by differences. */
  private List<NormalEvidence> opaqueEvidence(double[] point, BitSet straight) {
    Graph graph = structure.graph();
    List<Expr> terms = new ArrayList<>();
    graph.factors().forEach(factor -> terms.add(factor.expr()));
    straight.stream().forEach(k -> terms.add(graph.observations().get(k).logLikelihood()));
    Evaluator opaque = Evaluator.of(graph, Functions.sum(terms));
    double[] gradient = new double[point.length];
    double[] after = new double[point.length];
    double[] moved = point.clone();
    opaque.gradient(point, gradient);
    List<NormalEvidence> evidence = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      if (gradient[i] != 0 && structure.isGaussian(i)) {
        boolean logarithm = structure.distribution(i).isLognormal();
        double step = 1e-5 * (logarithm ? 1 : Math.max(Math.abs(point[i]), 1e-3));
        moved[i] = logarithm ? point[i] * Math.exp(step) : point[i] + step;
        opaque.gradient(moved, after);
        double slope = gradient[i] * (logarithm ? point[i] : 1);
        double curvature = (slope - after[i] * (logarithm ? moved[i] : 1)) / step;
        moved[i] = point[i];
        Sensitivities.Row row = new Sensitivities.Row(new int[] {i}, new double[] {1});
        evidence.add(
            new NormalEvidence(row, NormalEvidence.NONE, slope / curvature, 1 / curvature));
      }
    }
    return evidence;
  }
}
