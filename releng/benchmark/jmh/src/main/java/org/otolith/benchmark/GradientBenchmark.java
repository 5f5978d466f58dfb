package org.otolith.benchmark;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.eclipse.jdt.annotation.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;

/** The time of one log density and gradient of a specification's model. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 3, jvmArgsAppend = "-XX:+UseSerialGC")
public class GradientBenchmark {
  /** The specification's file. */
  @Param("examples/haddock/model.yaml")
  public String specification = "";

  private @Nullable Model model;
  private @Nullable CompiledGradient gradient;

  /** Compiles the model, and prints its size and the heap that it keeps. */
  @Setup
  public void compile() {
    // Reading a specification loads what every model needs, which is not this one's memory.
    Models.read(Path.of(specification), List.of());
    long before = liveBytes();
    Model loaded = Models.load(Path.of(specification), List.of(), null);
    CompiledGradient compiled = new CompiledGradient(loaded.graph());
    model = loaded;
    gradient = compiled;
    System.out.println("size: " + compiled.dimensions() + " " + (liveBytes() - before));
  }

  /** One evaluation. */
  @Benchmark
  public double gradient() {
    return Objects.requireNonNull(gradient).evaluate();
  }

  static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
