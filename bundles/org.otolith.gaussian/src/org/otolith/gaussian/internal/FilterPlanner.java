package org.otolith.gaussian.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.otolith.gaussian.internal.RegisterLayout.Placed;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.Dag;

/** Turns a network into filter programs: one for each kind of independent block. */
final class FilterPlanner {
  private final GaussianNetwork network;
  private final List<AffineNode> all;

  /** Gives expressions that are written alike the same number. */
  private final Dag expressions = new Dag();

  private final RegisterLayout.Notes notes;
  private double cost;

  FilterPlanner(GaussianNetwork network) {
    this.network = network;
    all = network.nodes();
    notes = new RegisterLayout.Notes(all.size());
  }

  /** The cheapest programs that give the likelihood. They need not define every node. */
  List<FilterProgram> forLikelihood() {
    return plan(
        block ->
            layOut(NoiseFolding.fold(cheapest(FilterOrders.candidates(block, all)).order(), all)),
        true);
  }

  /** Programs that define every node. */
  List<FilterProgram> forSmoothing() {
    return plan(block -> cheapest(FilterOrders.candidates(block, all)), false);
  }

  /** Programs that hold on to what the probes read until every observation has been taken. */
  List<FilterProgram> probesLast() {
    return plan(
        block ->
            layOut(
                cheapest(FilterOrders.candidates(block, all)).order().stream()
                    .sorted(Comparator.comparing(node -> node.id() >= network.probe(0)))
                    .toList()),
        false);
  }

  /** Programs that take the observations and probes by the time of each node; ties go by id. */
  List<FilterProgram> inTime(IntToDoubleFunction time) {
    return plan(
        block -> {
          List<AffineNode> sequence =
              block.stream()
                  .filter(node -> node.id() >= network.observation(0))
                  .sorted(Comparator.comparingDouble(node -> time.applyAsDouble(node.id())))
                  .toList();
          return cheapest(
              FilterOrders.candidates(block, all).stream()
                  .map(order -> FilterOrders.withSequence(order, sequence, all))
                  .toList());
        },
        false);
  }

  /** Roughly the multiplications, for each node, in one run of the programs planned so far. */
  double costPerNode() {
    return cost / Math.max(1, all.size());
  }

  private RegisterLayout layOut(List<AffineNode> order) {
    return new RegisterLayout(order, all, notes);
  }

  private RegisterLayout cheapest(List<List<AffineNode>> orders) {
    return orders.stream()
        .map(this::layOut)
        .min(Comparator.comparingDouble(RegisterLayout::cost))
        .orElseThrow();
  }

  private List<FilterProgram> plan(
      Function<List<AffineNode>, RegisterLayout> arrange, boolean skipIdle) {
    Map<List<Integer>, List<RegisterLayout>> alike = new LinkedHashMap<>();
    List<List<AffineNode>> blocks = network.blocks();
    for (List<AffineNode> block : blocks) {
      RegisterLayout layout = arrange.apply(block);
      List<Integer> signature = blocks.size() == 1 ? List.of() : signature(layout);
      alike.computeIfAbsent(signature, key -> new ArrayList<>()).add(layout);
    }
    List<FilterProgram> programs = new ArrayList<>();
    for (List<RegisterLayout> layouts : alike.values()) {
      cost += layouts.get(0).cost();
      programs.add(new Assembly(layouts).program(skipIdle));
    }
    return programs;
  }

  /** All that the covariance arithmetic of a block depends on. */
  private List<Integer> signature(RegisterLayout layout) {
    List<Integer> signature = new ArrayList<>();
    for (Placed placed : layout.placed()) {
      AffineNode node = placed.node();
      signature.add(node.kind().ordinal());
      signature.add(placed.target());
      signature.add(placed.width());
      signature.add(expressions.add(node.variance()));
      signature.add(placed.sources().length);
      for (int source : placed.sources()) {
        signature.add(source);
      }
      for (Expr loading : node.loadings()) {
        signature.add(expressions.add(loading));
      }
    }
    return signature;
  }

  /** Writes the program of some blocks with one signature. */
  private final class Assembly {
    private final List<RegisterLayout> layouts;
    private final List<Expr> coefficients = new ArrayList<>();
    private final Map<Integer, Integer> slots = new HashMap<>();
    private int diffuse;

    Assembly(List<RegisterLayout> layouts) {
      this.layouts = layouts;
    }

    FilterProgram program(boolean skipIdle) {
      List<FilterStep> steps = new ArrayList<>();
      int registers = 0;
      for (int i = 0; i < layouts.get(0).placed().size(); i++) {
        FilterStep step = step(i);
        registers = Math.max(registers, step.width());
        if (!skipIdle || !isIdle(step)) {
          steps.add(step);
        }
      }
      return new FilterProgram(steps, coefficients, registers, layouts.size(), diffuse);
    }

    private FilterStep step(int position) {
      Placed placed = layouts.get(0).placed().get(position);
      AffineNode node = placed.node();
      int[] offsets = new int[layouts.size()];
      double[] values = new double[layouts.size()];
      int[] ids = new int[layouts.size()];
      for (int column = 0; column < ids.length; column++) {
        AffineNode twin = layouts.get(column).placed().get(position).node();
        offsets[column] = slot(twin.offset());
        values[column] = twin.value();
        ids[column] = twin.id();
      }
      int[] loadings = new int[node.loadings().length];
      boolean varying = false;
      for (int i = 0; i < loadings.length; i++) {
        loadings[i] = slot(node.loadings()[i]);
        varying |= !node.loadings()[i].isConstant();
      }
      return new FilterStep(
          node.kind(),
          placed.target(),
          placed.width(),
          placed.sources(),
          loadings,
          node.kind() == FilterStep.Kind.DIFFUSE ? diffuse++ : slot(node.variance()),
          varying && node.kind() != FilterStep.Kind.NOISE,
          offsets,
          values,
          ids);
    }

    /** Whether a step only puts a register's value back where it was. */
    private boolean isIdle(FilterStep step) {
      return step.kind() == FilterStep.Kind.DEFINE
          && step.sources().length == 1
          && step.sources()[0] == step.target()
          && coefficients.get(step.loadings()[0]).is(1)
          && coefficients.get(step.variance()).is(0)
          && Arrays.stream(step.offsets()).allMatch(offset -> coefficients.get(offset).is(0));
    }

    private int slot(Expr coefficient) {
      int slot = slots.computeIfAbsent(expressions.add(coefficient), key -> slots.size());
      if (slot == coefficients.size()) {
        coefficients.add(coefficient);
      }
      return slot;
    }
  }
}
