package org.otolith.sampler.nuts.internal.space;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Observation;

/** Takes the observations, and the latent variables that are not normal, as normal evidence. */
final class NormalApproximation {
  /** A distribution with a value: an observation, or else a variable. */
  private record Term(Distribution distribution, int[] nodes, int observation, int[] slots) {}

  private static final double STEP = 1e-5;

  private final GraphStructure structure;
  private final List<Term> terms = new ArrayList<>();

  /** The node whose value each of the evaluator's variables stands for. */
  private final List<Integer> slotNodes = new ArrayList<>();

  /**
   * The terms' summed log density, with a variable of its own for each unknown argument of each.
   */
  private final Evaluator separated;

  private int mostArguments;

  NormalApproximation(GraphStructure structure) {
    this.structure = structure;
    GraphBuilder builder = new GraphBuilder();
    List<Expr> densities = new ArrayList<>();
    for (Observation observation : structure.graph().observations()) {
      int[] nodes = structure.observationInputs(observation.index());
      Expr value = Expr.of(observation.value());
      densities.add(
          separate(builder, observation.distribution(), nodes, observation.index(), value));
    }
    for (int i = 0; i < structure.graph().size(); i++) {
      if (!structure.isRoot(i) && !structure.isGaussian(i)) {
        Expr value = slot(builder, structure.variableNode(i));
        int[] nodes = structure.variableInputs(i);
        densities.add(
            separate(builder, structure.distribution(i), nodes, NormalEvidence.NONE, value));
      }
    }
    separated = Evaluator.of(builder.build(), Functions.sum(densities));
  }

  /**
   * The evidence at a point.
   *
   * @param straight takes the observations that pull on an argument without any curvature in it,
   *     such as a count of 0, so that theirs must be sought further up the graph
   */
  List<NormalEvidence> evidence(Sensitivities at, BitSet straight) {
    double[] values = slotNodes.stream().mapToDouble(at::value).toArray();
    double[] slopes = new double[values.length];
    separated.gradient(values, slopes);
    List<NormalEvidence> evidence = new ArrayList<>();
    for (int j = 0; j < mostArguments; j++) {
      double[] curvatures = curvatures(j, values, slopes);
      for (Term term : terms) {
        int slot = j < term.slots().length ? term.slots()[j] : -1;
        if (slot < 0 || at.row(term.nodes()[j]).variables().length == 0) {
          continue;
        }
        double curvature = curvatures[slot];
        if (curvature == 0 && slopes[slot] != 0 && term.observation() != NormalEvidence.NONE) {
          straight.set(term.observation());
        }
        int observation = j == 0 ? term.observation() : NormalEvidence.NONE;
        evidence.add(
            new NormalEvidence(
                at.row(term.nodes()[j]), observation, slopes[slot] / curvature, 1 / curvature));
      }
    }
    return evidence;
  }

  /** Minus the second derivative of every term by its argument at one position. */
  private double[] curvatures(int position, double[] values, double[] slopes) {
    double[] moved = values.clone();
    for (Term term : terms) {
      int slot = position < term.slots().length ? term.slots()[position] : -1;
      if (slot >= 0) {
        moved[slot] -= values[slot] == 0 ? STEP : STEP * values[slot];
      }
    }
    double[] curvatures = new double[values.length];
    separated.gradient(moved, curvatures);
    for (int slot = 0; slot < values.length; slot++) {
      curvatures[slot] = (curvatures[slot] - slopes[slot]) / (values[slot] - moved[slot]);
    }
    return curvatures;
  }

  private Expr separate(
      GraphBuilder builder, Distribution distribution, int[] nodes, int observation, Expr value) {
    Expr[] arguments = new Expr[distribution.family().parameters().size()];
    int[] slots = new int[arguments.length];
    for (int j = 0; j < arguments.length; j++) {
      Expr argument = structure.dag().node(nodes[j]).source();
      slots[j] = argument.isConstant() ? -1 : slotNodes.size();
      arguments[j] = argument.isConstant() ? argument : slot(builder, nodes[j]);
    }
    terms.add(new Term(distribution, nodes, observation, slots));
    mostArguments = Math.max(mostArguments, arguments.length);
    return distribution.family().logDensity(value, arguments);
  }

  private Expr slot(GraphBuilder builder, int node) {
    slotNodes.add(node);
    return builder.parameter(Integer.toString(slotNodes.size()), Distributions.flat());
  }
}
