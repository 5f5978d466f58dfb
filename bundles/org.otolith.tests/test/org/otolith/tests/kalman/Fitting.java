package org.otolith.tests.kalman;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.otolith.base.InputException;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.sampler.Estimate.Row;
import org.otolith.core.sampler.Estimator;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
import org.otolith.spec.Settings;

/** What the tests of the linear-Gaussian models share. */
final class Fitting {
  private Fitting() {}

  private record Context(Settings settings, long seed, int chains) implements SamplerContext {
    @Override
    public OptionalInt warmup() {
      return OptionalInt.empty();
    }

    @Override
    public List<double[]> warmStarts() {
      return List.of();
    }

    @Override
    public void parallel(int jobs, IntConsumer job) {
      IntStream.range(0, jobs).forEach(job);
    }

    @Override
    public boolean cancelled() {
      return false;
    }

    @Override
    public void warn(String message) {
      throw new AssertionError(message);
    }
  }

  static Model load(Path specification, Path data, String... overrides) {
    List<String> all = new ArrayList<>(List.of(overrides));
    all.add("sampler.type=kalman");
    return Models.load(specification, all, data);
  }

  /** Fits by maximum likelihood, with no run folder, and requires that it converged. */
  static Estimate estimate(Model model) {
    Estimate estimate =
        Plugins.installed()
            .get(ExtensionPoint.SAMPLERS, "kalman")
            .create(Estimator.class)
            .estimate(model, new Context(model.sampler(), 1, 1));
    assertEquals(List.of(), estimate.failures());
    return estimate;
  }

  static Map<String, Row> rows(Estimate estimate) {
    return estimate.rows().stream().collect(Collectors.toMap(Row::variable, row -> row));
  }

  /** The log-likelihood with the states integrated out, given each parameter's value by name. */
  static double logLikelihood(Model model, ToDoubleFunction<String> parameters) {
    Graph marginal = LinearGaussian.of(model.graph()).marginal();
    double[] point =
        marginal.variables().stream()
            .mapToDouble(v -> parameters.applyAsDouble(v.name()))
            .toArray();
    return Evaluator.of(marginal, marginal.logLikelihood()).value(point);
  }

  /** The log density of errors under a multivariate normal about 0. */
  static double logDensity(double[] errors, RealMatrix covariance) {
    CholeskyDecomposition factor = new CholeskyDecomposition(covariance, 1e-9, 0);
    RealVector vector = new ArrayRealVector(errors);
    RealMatrix root = factor.getL();
    double logRoot =
        IntStream.range(0, errors.length).mapToDouble(i -> Math.log(root.getEntry(i, i))).sum();
    return -logRoot
        - 0.5
            * (errors.length * Math.log(2 * Math.PI)
                + vector.dotProduct(factor.getSolver().solve(vector)));
  }

  static List<Exhibit> exhibits(Run run, String diagnostic) {
    Diagnostic found =
        Plugins.installed().get(ExtensionPoint.DIAGNOSTICS, diagnostic).create(Diagnostic.class);
    assertTrue(found.appliesTo(run), diagnostic);
    return found.compute(run);
  }

  static void assertRefused(String reason, Runnable attempt) {
    String message = assertThrows(InputException.class, attempt::run).problems().toString();
    assertTrue(message.contains(reason), message);
  }

  /** The cells of a plain CSV file, without its header. */
  static List<String[]> cells(Path file) {
    try {
      return Files.readAllLines(file).stream().skip(1).map(line -> line.split(",", -1)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path write(Path file, String header, List<String[]> cells) {
    return write(
        file,
        header
            + "\n"
            + cells.stream().map(row -> String.join(",", row)).collect(Collectors.joining("\n")));
  }

  static Path write(Path file, String text) {
    try {
      return Files.writeString(file, text + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
