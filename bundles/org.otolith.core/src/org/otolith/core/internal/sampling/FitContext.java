package org.otolith.core.internal.sampling;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import org.otolith.core.internal.store.PointFile;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.SamplerWarnings;
import org.otolith.core.internal.task.WorkerThreads;
import org.otolith.core.model.Model;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Progress;
import org.otolith.core.run.Recipe;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.core.task.Execution;
import org.otolith.spec.Settings;

/** One process's work on one run, and the context that it gives the sampler. */
public final class FitContext implements SamplerContext {
  private final RunFiles files;
  private final Recipe recipe;
  private final Model model;
  private final Execution execution;
  private final Monitor monitor;
  private volatile boolean samplerWasStopped;

  public FitContext(
      RunFiles files, Recipe recipe, Model model, Execution execution, Monitor monitor) {
    this.files = files;
    this.recipe = recipe;
    this.model = model;
    this.execution = execution;
    this.monitor = monitor;
  }

  public RunFiles files() {
    return files;
  }

  public Recipe recipe() {
    return recipe;
  }

  public Model model() {
    return model;
  }

  public Execution execution() {
    return execution;
  }

  public Monitor monitor() {
    return monitor;
  }

  @Override
  public long seed() {
    return recipe.seed();
  }

  @Override
  public int chains() {
    return recipe.chains();
  }

  @Override
  public OptionalInt warmup() {
    return recipe.warmup();
  }

  @Override
  public Settings settings() {
    return model.sampler();
  }

  @Override
  public List<double[]> warmStarts() {
    return Files.exists(files.warmStarts()) ? PointFile.read(files.warmStarts()) : List.of();
  }

  @Override
  public void parallel(int jobs, IntConsumer job) {
    WorkerThreads.run(execution.localThreads(), jobs, job);
  }

  @Override
  public boolean cancelled() {
    if (monitor.cancelled()) {
      samplerWasStopped = true;
    }
    return samplerWasStopped;
  }

  /** Discards a call to the sampler that may have been cut short. */
  public void requireUninterrupted() {
    if (samplerWasStopped) {
      throw new CancellationException();
    }
  }

  /** Stops between two calls to the sampler, where its state is whole. */
  void stopIfCancelled() {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
  }

  @Override
  public synchronized void warn(String message) {
    String line = message.replaceAll("\\R", " ");
    try {
      if (!SamplerWarnings.read(files).contains(line)) {
        monitor.samplerWarned(message);
        SamplerWarnings.append(files, line);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The warnings about the input, and those of the sampler in this process or an earlier one. */
  public List<String> warnings() throws IOException {
    List<String> all = new ArrayList<>(InputWarnings.of(model));
    all.addAll(SamplerWarnings.read(files));
    return all;
  }

  public void progress(Progress.Phase phase, double fraction, String detail) {
    monitor.progress(new Progress(phase, Math.max(0, Math.min(1, fraction)), detail));
  }
}
