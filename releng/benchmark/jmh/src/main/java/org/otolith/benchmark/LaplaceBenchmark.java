package org.otolith.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.eclipse.jdt.annotation.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.otolith.core.run.Run;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.likelihood.UnknownRoles;
import org.otolith.marginal.laplace.LaplaceMarginalisation;

/** The time of one gradient of a run's Laplace log-likelihood, with its search for the states. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(jvmArgsAppend = "-XX:+UseSerialGC")
public class LaplaceBenchmark {
  /** Each gradient is this many standard errors from the estimates, in every parameter. */
  private static final double STEP = 0.1;

  /** The folder of a run that was fitted by {@code laplace}. */
  @Param("runs/model")
  public String run = "";

  private final Random random = new Random(1);
  private @Nullable Evaluator likelihood;
  private double[] estimates = {};
  private double[] steps = {};

  /** Compiles the model, and prints its size and the heap that it keeps. */
  @Setup
  public void compile() {
    Run fitted = Run.open(Path.of(run));
    Graph graph = new UnknownRoles(fitted.model()).graph();
    double[][] draws =
        fitted.evaluate(
            fitted.model().graph().variables().stream()
                .filter(v -> graph.variables().get(v.index()).role() == Variable.Role.PARAMETER)
                .toList(),
            Integer.MAX_VALUE);
    steps =
        Stream.of(draws)
            .mapToDouble(values -> STEP * Math.sqrt(StatUtils.variance(values)))
            .toArray();
    long before = GradientBenchmark.liveBytes();
    LaplaceMarginalisation laplace = new LaplaceMarginalisation(graph);
    laplace.prefer(fitted.bestPoint().orElseThrow());
    estimates = laplace.restrict(fitted.bestPoint().orElseThrow());
    likelihood = Evaluator.of(laplace.marginal(), laplace.marginal().logLikelihood());
    System.out.println(
        "size: " + laplace.integrated().size() + " " + (GradientBenchmark.liveBytes() - before));
  }

  /** One evaluation. */
  @Benchmark
  public double gradient() {
    double[] point = estimates.clone();
    Arrays.setAll(point, i -> estimates[i] + (random.nextBoolean() ? steps[i] : -steps[i]));
    double value = Objects.requireNonNull(likelihood).gradient(point, new double[point.length]);
    // An impossible point can return early, and would look fast.
    if (!Double.isFinite(value)) {
      throw new IllegalStateException("the likelihood is not finite near the estimates");
    }
    return value;
  }
}
