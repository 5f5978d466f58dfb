package org.otolith.core.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.core.internal.Lazy;
import org.otolith.core.internal.run.CheckedFiles;
import org.otolith.core.internal.run.InputCopies;
import org.otolith.core.internal.run.RunRecord;
import org.otolith.core.internal.stats.RadixOrder;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.RunLock;
import org.otolith.core.model.Model;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.stats.Band;
import org.otolith.core.stats.DrawSummary;
import org.otolith.core.stats.Quantiles;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;

/**
 * A run folder, as it was when opened. It needs nothing outside the folder but the plug-ins that
 * made it, and those only for {@link #model}. It may be shared among threads.
 *
 * <p>Each file is checked when it is first read, and damage is thrown as {@link InputException}.
 * {@code Fits.open} checks them all at once, and rebuilds what it can.
 */
public final class Run {
  private static final int POINTS_FOR_BANDS = 1000;
  private static final double BAND_SHARE = 0.9;

  private final RunFiles files;
  private final RunInfo info;
  private final Supplier<Model> model;
  private final Supplier<Draws> draws;
  private final Supplier<Map<String, DrawSummary>> summary;
  private final Supplier<Map<String, Estimate.Row>> estimates;
  private final Map<Class<?>, Supplier<Object>> shared = new ConcurrentHashMap<>();

  private Run(Path folder, @Nullable Model known) {
    files = new RunFiles(folder);
    info = RunRecord.read(files).info();
    model = new Lazy<>(() -> known == null ? InputCopies.model(files, info) : known);
    draws = new Lazy<>(() -> CheckedFiles.draws(files, info));
    summary = new Lazy<>(() -> mustHaveSummary() ? CheckedFiles.summary(files) : Map.of());
    estimates = new Lazy<>(() -> isEstimated() ? CheckedFiles.estimates(files) : Map.of());
  }

  /**
   * Opens a run, finished or not.
   *
   * @throws InputException if the folder is no run, or has a newer format
   */
  public static Run open(Path folder) {
    return new Run(folder, null);
  }

  /** Opens a run whose model the caller already holds, which spares building it again. */
  public static Run open(Path folder, Model model) {
    return new Run(folder, model);
  }

  /** Whether this folder holds a run. */
  public static boolean isRun(Path folder) {
    return new RunFiles(folder).hasRecord();
  }

  /** The folder. */
  public Path folder() {
    return files.folder();
  }

  /** Where front ends write the run's report. */
  public Path reportFile() {
    return files.report();
  }

  /** What {@code run.json} says. */
  public RunInfo info() {
    return info;
  }

  /** How far the run has come. */
  public Status status() {
    return info.status();
  }

  /** Whether the run can be trusted, and why. */
  public Verdict verdict() {
    return info.verdict();
  }

  /** Whether some process is writing this run right now. */
  public boolean isBeingWritten() {
    return RunLock.isHeld(files.lock());
  }

  /** Whether there are posterior draws and a {@link #summary}, as a cancelled run may also have. */
  public boolean isSampled() {
    return info.drawsPerChain() > 0 && !isEstimated() && Files.exists(files.summary());
  }

  /** Whether there are maximum-likelihood {@link #estimates}. */
  public boolean isEstimated() {
    return info.optimum().isPresent();
  }

  /** The posterior summary of each reported variable, in order; empty unless sampled. */
  public Map<String, DrawSummary> summary() {
    return summary.get();
  }

  /** The estimate of each reported variable, in order; empty unless estimated. */
  public Map<String, Estimate.Row> estimates() {
    return estimates.get();
  }

  /**
   * A reported variable as {@code summary.csv} has it: the median and 90% interval, or the estimate
   * and its 95% interval.
   */
  public Optional<Band> band(String variable) {
    DrawSummary drawn = summary().get(variable);
    if (drawn != null) {
      return Optional.of(new Band(drawn.q5(), drawn.q50(), drawn.q95()));
    }
    Estimate.Row row = estimates().get(variable);
    return row == null
        ? Optional.empty()
        : Optional.of(new Band(row.lower(), row.estimate(), row.upper()));
  }

  /** The model, rebuilt from {@code inputs/}. */
  public Model model() {
    return model.get();
  }

  /** The draws. */
  public Draws draws() {
    return draws.get();
  }

  /** The point of the model's graph at the maximum of the likelihood; empty unless estimated. */
  public Optional<double[]> bestPoint() {
    return isEstimated() ? Optional.of(CheckedFiles.bestPoint(files)) : Optional.empty();
  }

  /**
   * The draws of any expressions of the model's graph, indexed by expression and then by draw.
   *
   * @param limit about how many draws at most; see {@link Draws#forEachPoint}
   */
  public double[][] evaluate(List<? extends Expr> expressions, int limit) {
    Graph graph = model().graph();
    Evaluator evaluator = Evaluator.of(graph, List.copyOf(expressions));
    double[][] results = new double[expressions.size()][draws().pointCount(limit)];
    double[] values = new double[expressions.size()];
    ObjIntConsumer<double[]> collect =
        (point, number) -> {
          evaluator.evaluate(point, values);
          for (int i = 0; i < values.length; i++) {
            results[i][number] = values[i];
          }
        };
    draws().forEachPoint(graph, limit, collect);
    return results;
  }

  /** The median and 90% interval of each of any expressions, from up to 1,000 draws. */
  public List<Band> bands(List<? extends Expr> expressions) {
    double[][] values = evaluate(expressions, POINTS_FOR_BANDS);
    RadixOrder order = new RadixOrder(draws().pointCount(POINTS_FOR_BANDS));
    List<Band> bands = new ArrayList<>();
    for (double[] each : values) {
      bands.add(order.sort(each) ? band(order.values()) : Band.of(each, BAND_SHARE));
    }
    return bands;
  }

  /**
   * A costly value that several diagnostics need, worked out once for this opened run. The
   * computation may itself ask for other shared values.
   */
  public <T> T shared(Class<T> key, Function<Run, T> compute) {
    Supplier<Object> value = new Lazy<>(() -> compute.apply(this));
    return key.cast(shared.computeIfAbsent(key, absent -> value).get());
  }

  private boolean mustHaveSummary() {
    return isSampled() || status().isFinished() && !isEstimated();
  }

  private static Band band(double[] sorted) {
    return new Band(
        Quantiles.ofSorted(sorted, (1 - BAND_SHARE) / 2),
        Quantiles.ofSorted(sorted, 0.5),
        Quantiles.ofSorted(sorted, (1 + BAND_SHARE) / 2));
  }
}
