package org.otolith.sampler.nuts.internal.space;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.graph.Distribution;
import org.otolith.graph.Observation;
import org.otolith.graph.Op;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;

/**
 * Finds the normal parameters that stand beside an unknown slope on a latent variable, as q does in
 * q + beta ln N. Slope, level and intercept lie on a twisted ridge that no metric straightens, so
 * such an intercept is sampled last, about the value that its observations then give it.
 */
final class Intercepts {
  private final GraphStructure structure;
  private final Dag dag;

  /** The nodes that depend on a variable which is not a root. */
  private final BitSet latent = new BitSet();

  private final BitSet candidates = new BitSet();

  /** The nodes that are used other than by adding them into an observation's mean. */
  private final BitSet entangled = new BitSet();

  private final int[] signals;
  private final BitSet found = new BitSet();

  Intercepts(GraphStructure structure) {
    this.structure = structure;
    this.dag = structure.dag();
    signals = new int[structure.graph().observations().size()];
    find();
  }

  boolean has(int variable) {
    return found.get(variable);
  }

  /** The node that an observation tells of: what its unknown slope multiplies, or else its mean. */
  int signal(int observation) {
    return signals[observation];
  }

  private void find() {
    for (int number = 0; number < structure.inputNodes(); number++) {
      DagNode node = dag.node(number);
      latent.set(number, node.op() == Op.VARIABLE && !structure.isRoot(node.variable()));
      for (int j = 0; j < node.arity(); j++) {
        latent.set(number, latent.get(number) || latent.get(node.argument(j)));
      }
    }
    for (Observation observation : structure.graph().observations()) {
      int[] inputs = structure.observationInputs(observation.index());
      Distribution distribution = observation.distribution();
      boolean normal = distribution.isNormal() || distribution.isLognormal();
      Arrays.stream(inputs).skip(normal ? 1 : 0).forEach(entangled::set);
      signals[observation.index()] = normal ? examine(inputs[0]) : inputs[0];
    }
    for (int variable = 0; variable < structure.graph().size(); variable++) {
      Arrays.stream(structure.variableInputs(variable)).forEach(entangled::set);
    }
    for (int number = structure.inputNodes() - 1; number >= 0; number--) {
      DagNode node = dag.node(number);
      for (int j = 0; entangled.get(number) && j < node.arity(); j++) {
        entangled.set(node.argument(j));
      }
    }
    candidates.stream().filter(i -> !entangled.get(structure.variableNode(i))).forEach(found::set);
  }

  /** Looks at the terms of one mean, and returns its signal. */
  private int examine(int mean) {
    Deque<Integer> terms = new ArrayDeque<>(List.of(mean));
    int intercept = -1;
    int signal = mean;
    // A mean with more terms than this is a running sum, and no regression.
    for (int budget = 32; budget > 0 && !terms.isEmpty(); budget--) {
      int number = terms.removeLast();
      DagNode node = dag.node(number);
      int variable = variableAdded(node);
      if (node.op() == Op.ADD || node.op() == Op.SUBTRACT) {
        IntStream.range(0, node.arity()).forEach(j -> terms.addFirst(node.argument(j)));
      } else if (variable >= 0) {
        intercept = Math.max(intercept, variable);
      } else {
        entangled.set(number);
        if (isSlopeOnLatent(node)) {
          signal = node.argument(latent.get(node.argument(0)) ? 0 : 1);
        }
      }
    }
    terms.forEach(entangled::set);
    if (signal == mean || intercept < 0) {
      return mean;
    }
    candidates.set(intercept);
    return signal;
  }

  /** The normal parameter that a node is, or the lognormal one whose logarithm it is; else -1. */
  private int variableAdded(DagNode node) {
    boolean logarithm = node.op() == Op.LOG;
    DagNode inner = logarithm ? dag.node(node.argument(0)) : node;
    if (inner.op() != Op.VARIABLE || !structure.isRoot(inner.variable())) {
      return -1;
    }
    Distribution prior = structure.distribution(inner.variable());
    return (logarithm ? prior.isLognormal() : prior.isNormal()) ? inner.variable() : -1;
  }

  private boolean isSlopeOnLatent(DagNode node) {
    return node.op() == Op.MULTIPLY
        && dag.node(node.argument(0)).op() != Op.CONSTANT
        && dag.node(node.argument(1)).op() != Op.CONSTANT
        && (latent.get(node.argument(0)) || latent.get(node.argument(1)));
  }
}
