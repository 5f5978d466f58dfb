package org.otolith.cli.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.task.Execution;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that fits, apart from the {@link ModelOptions}. */
final class FitCommandOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results (default: a new one under runs/).")
  @Nullable
  Path out;

  @Option(names = "--overwrite", description = "Replace a run that is already in that folder.")
  boolean overwrite;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the random numbers (default: 1).")
  @Nullable
  Long seed;

  @Option(names = "--chains", paramLabel = "N", description = "The number of chains (default: 4).")
  @Nullable
  Integer chains;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description = "Warm-up draws for each chain (default: the sampler decides).")
  @Nullable
  Integer warmup;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Draws for each chain (default: as many as convergence takes).")
  @Nullable
  Integer draws;

  @Option(
      names = "--sampler",
      paramLabel = "ID",
      description = "The method, `nuts`, `kalman` or `laplace` (default: the specification's).")
  @Nullable
  String sampler;

  @Mixin ExecutionOptions where = new ExecutionOptions();

  private final Map<Path, Path> reserved = new HashMap<>();

  /** The folder that {@code --out} names, or else a new one called after this file. */
  Path folder(Path namesake) {
    Path given = out;
    return given == null ? reserved.computeIfAbsent(namesake, FitCommandOptions::reserve) : given;
  }

  /** Makes the folder at once, so that fits started together get one each. */
  private static Path reserve(Path namesake) {
    while (true) {
      Path folder = FitRequest.newFolder(Path.of(""), namesake);
      File parent = folder.resolveSibling("").toFile();
      // Deleting succeeds only while they are empty, as after a mistake in the input.
      if (parent.mkdir()) {
        parent.deleteOnExit();
      }
      if (folder.toFile().mkdir()) {
        folder.toFile().deleteOnExit();
        return folder;
      }
      if (!Files.exists(folder)) {
        return folder;
      }
    }
  }

  /** The request to fit a specification into {@link #folder}. */
  FitRequest request(Path specification) {
    return applyTo(FitRequest.of(specification, folder(specification)));
  }

  /** The request with the options that were given, apart from {@code --out}. */
  FitRequest applyTo(FitRequest request) {
    FitRequest changed = overwrite ? request.overwriting() : request;
    changed = with(changed, seed, FitRequest::withSeed);
    changed = with(changed, chains, FitRequest::withChains);
    changed = with(changed, warmup, FitRequest::withWarmup);
    changed = with(changed, draws, FitRequest::withDraws);
    return with(changed, sampler, FitRequest::withSampler);
  }

  private static <T> FitRequest with(
      FitRequest request, @Nullable T option, BiFunction<FitRequest, T, FitRequest> change) {
    return option == null ? request : change.apply(request, option);
  }

  Execution execution() {
    return where.execution();
  }
}
