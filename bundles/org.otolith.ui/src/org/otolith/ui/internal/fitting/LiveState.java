package org.otolith.ui.internal.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.IntStream;
import org.otolith.base.Problem;
import org.otolith.base.Severity;
import org.otolith.core.run.Convergence;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Progress;

/** What a running fit has reported so far. Its chains write it, and the progress view reads it. */
final class LiveState implements Monitor {
  private static final int TRACED = 4;
  private static final int CAPACITY = 512;

  /** The draws of the first few variables, by variable and chain, {@code spacing} draws apart. */
  record Traces(List<String> variables, List<double[][]> values, int spacing) {}

  private volatile boolean cancelled;
  private volatile Optional<Progress> progress = Optional.empty();
  private volatile Optional<Convergence> convergence = Optional.empty();
  private final Set<Problem> warnings = new CopyOnWriteArraySet<>();
  private List<String> variables = List.of();
  private double[][][] values = new double[0][][];
  private int[] counts = new int[0];
  private int spacing = 1;

  void cancel() {
    cancelled = true;
  }

  @Override
  public boolean cancelled() {
    return cancelled;
  }

  @Override
  public void progress(Progress latest) {
    progress = Optional.of(latest);
  }

  Optional<Progress> progress() {
    return progress;
  }

  @Override
  public void checked(Convergence latest) {
    convergence = Optional.of(latest);
  }

  Optional<Convergence> convergence() {
    return convergence;
  }

  @Override
  public void problem(Problem problem) {
    if (problem.severity() != Severity.NOTE) {
      warnings.add(problem);
    }
  }

  List<Problem> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public synchronized void drawing(List<String> reported, int chains) {
    variables = reported.stream().limit(TRACED).toList();
    values = new double[variables.size()][chains][CAPACITY];
    Arrays.stream(values).flatMap(Arrays::stream).forEach(chain -> Arrays.fill(chain, Double.NaN));
    counts = new int[chains];
    spacing = 1;
  }

  @Override
  public synchronized void draw(int chain, int index, double[] draw) {
    while (index / spacing >= CAPACITY) {
      thin();
    }
    if (index % spacing == 0 && chain < counts.length) {
      for (int variable = 0; variable < values.length; variable++) {
        values[variable][chain][index / spacing] = draw[variable];
      }
      counts[chain] = index / spacing + 1;
    }
  }

  synchronized Traces traces() {
    List<double[][]> copies = new ArrayList<>();
    for (double[][] chains : values) {
      copies.add(
          IntStream.range(0, counts.length)
              .mapToObj(chain -> Arrays.copyOf(chains[chain], counts[chain]))
              .toArray(double[][]::new));
    }
    return new Traces(Arrays.stream(counts).sum() > 1 ? variables : List.of(), copies, spacing);
  }

  /** Drops every other draw, so that a fit of any length takes the same memory. */
  private void thin() {
    for (double[][] chains : values) {
      for (double[] chain : chains) {
        Arrays.setAll(chain, i -> 2 * i < CAPACITY ? chain[2 * i] : Double.NaN);
      }
    }
    Arrays.setAll(counts, chain -> (counts[chain] + 1) / 2);
    spacing *= 2;
  }
}
