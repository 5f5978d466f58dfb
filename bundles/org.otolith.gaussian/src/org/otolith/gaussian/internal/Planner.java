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
import org.otolith.gaussian.internal.Layout.Placed;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.Dag;

/** Turns a network into filter programs: one for each kind of independent block. */
final class Planner {
  private final Network network;
  private final List<Node> all;

  /** Gives expressions that are written alike the same number. */
  private final Dag expressions = new Dag();

  private final Layout.Notes notes;
  private double cost;

  Planner(Network network) {
    this.network = network;
    all = network.nodes();
    notes = new Layout.Notes(all.size());
  }

  /** The cheapest programs that give the likelihood. They need not define every node. */
  List<Program> forLikelihood() {
    return plan(
        block -> layOut(NoiseFolding.fold(cheapest(Orders.candidates(block, all)).order(), all)),
        true);
  }

  /** Programs that define every node. */
  List<Program> forSmoothing() {
    return plan(block -> cheapest(Orders.candidates(block, all)), false);
  }

  /** Programs that hold on to what the probes read until every observation has been taken. */
  List<Program> probesLast() {
    return plan(
        block ->
            layOut(
                cheapest(Orders.candidates(block, all)).order().stream()
                    .sorted(Comparator.comparing(node -> node.id() >= network.probe(0)))
                    .toList()),
        false);
  }

  /** Programs that take the observations and probes by the time of each node; ties go by id. */
  List<Program> inTime(IntToDoubleFunction time) {
    return plan(
        block -> {
          List<Node> sequence =
              block.stream()
                  .filter(node -> node.id() >= network.observation(0))
                  .sorted(Comparator.comparingDouble(node -> time.applyAsDouble(node.id())))
                  .toList();
          return cheapest(
              Orders.candidates(block, all).stream()
                  .map(order -> Orders.withSequence(order, sequence, all))
                  .toList());
        },
        false);
  }

  /** Roughly the multiplications, for each node, in one run of the programs planned so far. */
  double costPerNode() {
    return cost / Math.max(1, all.size());
  }

  private Layout layOut(List<Node> order) {
    return new Layout(order, all, notes);
  }

  private Layout cheapest(List<List<Node>> orders) {
    return orders.stream()
        .map(this::layOut)
        .min(Comparator.comparingDouble(Layout::cost))
        .orElseThrow();
  }

  private List<Program> plan(Function<List<Node>, Layout> arrange, boolean skipIdle) {
    Map<List<Integer>, List<Layout>> alike = new LinkedHashMap<>();
    List<List<Node>> blocks = network.blocks();
    for (List<Node> block : blocks) {
      Layout layout = arrange.apply(block);
      List<Integer> signature = blocks.size() == 1 ? List.of() : signature(layout);
      alike.computeIfAbsent(signature, key -> new ArrayList<>()).add(layout);
    }
    List<Program> programs = new ArrayList<>();
    for (List<Layout> layouts : alike.values()) {
      cost += layouts.get(0).cost();
      programs.add(new Assembly(layouts).program(skipIdle));
    }
    return programs;
  }

  /** All that the covariance arithmetic of a block depends on. */
  private List<Integer> signature(Layout layout) {
    List<Integer> signature = new ArrayList<>();
    for (Placed placed : layout.placed()) {
      Node node = placed.node();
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
    private final List<Layout> layouts;
    private final List<Expr> coefficients = new ArrayList<>();
    private final Map<Integer, Integer> slots = new HashMap<>();
    private int diffuse;

    Assembly(List<Layout> layouts) {
      this.layouts = layouts;
    }

    Program program(boolean skipIdle) {
      List<Step> steps = new ArrayList<>();
      int registers = 0;
      for (int i = 0; i < layouts.get(0).placed().size(); i++) {
        Step step = step(i);
        registers = Math.max(registers, step.width());
        if (!skipIdle || !isIdle(step)) {
          steps.add(step);
        }
      }
      return new Program(steps, coefficients, registers, layouts.size(), diffuse);
    }

    private Step step(int position) {
      Placed placed = layouts.get(0).placed().get(position);
      Node node = placed.node();
      int[] offsets = new int[layouts.size()];
      double[] values = new double[layouts.size()];
      int[] ids = new int[layouts.size()];
      for (int column = 0; column < ids.length; column++) {
        Node twin = layouts.get(column).placed().get(position).node();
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
      return new Step(
          node.kind(),
          placed.target(),
          placed.width(),
          placed.sources(),
          loadings,
          node.kind() == Step.Kind.DIFFUSE ? diffuse++ : slot(node.variance()),
          varying && node.kind() != Step.Kind.NOISE,
          offsets,
          values,
          ids);
    }

    /** Whether a step only puts a register's value back where it was. */
    private boolean isIdle(Step step) {
      return step.kind() == Step.Kind.DEFINE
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
