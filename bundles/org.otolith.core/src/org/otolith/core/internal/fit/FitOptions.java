package org.otolith.core.internal.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.otolith.base.InputException;
import org.otolith.base.Release;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.internal.convergence.Wording;
import org.otolith.core.internal.run.InputCopies;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.model.BuildOptions;
import org.otolith.core.model.FileResolver;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;
import org.otolith.core.run.Goal;
import org.otolith.core.run.Recipe;
import org.otolith.core.run.Run;
import org.otolith.spec.Settings;

/** The content of a {@link FitRequest}, which changes only a fresh copy of it. */
public final class FitOptions {
  private static final long DEFAULT_SEED = 1;
  private static final int DEFAULT_CHAINS = 4;
  private static final int MOST_CHAINS = 256;
  private static final int MOST_DRAWS = 20_000_000;

  public Path specification;
  public Path folder;
  public Optional<Path> data = Optional.empty();
  public List<String> overrides = List.of();
  public BuildOptions options = BuildOptions.NONE;
  public Release rules = Release.CURRENT;
  public OptionalLong seed = OptionalLong.empty();
  public OptionalInt chains = OptionalInt.empty();
  public OptionalInt warmup = OptionalInt.empty();
  public OptionalInt draws = OptionalInt.empty();
  public Goal goal = Goal.DEFAULT;
  public Optional<String> stoppingRule = Optional.empty();
  public Optional<Run> warmStart = Optional.empty();
  public boolean csvDraws = true;
  public boolean overwrite;
  private Map<String, Path> copies = Map.of();

  /** The default options. */
  public FitOptions(Path specification, Path folder) {
    this.specification = specification;
    this.folder = folder;
  }

  /** A copy. */
  public FitOptions(FitOptions other) {
    this(other.specification, other.folder);
    data = other.data;
    overrides = other.overrides;
    options = other.options;
    rules = other.rules;
    seed = other.seed;
    chains = other.chains;
    warmup = other.warmup;
    draws = other.draws;
    goal = other.goal;
    stoppingRule = other.stoppingRule;
    warmStart = other.warmStart;
    csvDraws = other.csvDraws;
    overwrite = other.overwrite;
    copies = other.copies;
  }

  /** The options that made a run, reading the run's own copies of the inputs. */
  public static FitOptions repeating(Run run, Path folder) {
    RunFiles files = new RunFiles(run.folder());
    Recipe recipe = run.info().recipe();
    FitOptions repeat = new FitOptions(InputCopies.specification(files, run.info()), folder);
    repeat.copies = InputCopies.copies(files, run.info());
    repeat.overrides = recipe.overrides();
    repeat.options = recipe.options();
    repeat.rules = recipe.rules();
    repeat.seed = OptionalLong.of(recipe.seed());
    repeat.chains = OptionalInt.of(recipe.chains());
    repeat.warmup = recipe.warmup();
    repeat.draws = recipe.draws();
    repeat.goal = recipe.goal();
    return repeat;
  }

  /** Builds the model. */
  public Model model() {
    FileResolver named = FileResolver.of(specification, data.isPresent() ? data.get() : null);
    FileResolver resolver =
        new FileResolver() {
          @Override
          public Path resolve(String name) {
            return data.isPresent() ? named.resolve(name) : resolveModelFile(name);
          }

          @Override
          public Path resolveModelFile(String name) {
            return copies.getOrDefault(name, named.resolveModelFile(name));
          }
        };
    return Models.assemble(Models.read(specification, overrides), resolver, options, rules);
  }

  /** Fills what is left open from the specification's sampler section, then from the defaults. */
  Recipe recipe(Settings sampler) {
    Recipe recipe =
        new Recipe(
            String.valueOf(specification.getFileName()),
            overrides,
            options,
            seed.orElse(sampler.optionalLong("seed").orElse(DEFAULT_SEED)),
            chains.orElse(sampler.optionalInteger("chains").orElse(DEFAULT_CHAINS)),
            warmup.isPresent() ? warmup : sampler.optionalInteger("warmup"),
            draws.isPresent() ? draws : sampler.optionalInteger("draws"),
            goal,
            rules);
    requireWithin("chains", recipe.chains(), 1, MOST_CHAINS);
    requireWithin("warm-up draws", recipe.warmup().orElse(0), 0, MOST_DRAWS);
    requireDraws(recipe.draws().orElse(1), recipe.chains());
    return recipe;
  }

  /** Refuses a number of draws for each chain that cannot be meant. */
  public static void requireDraws(int draws, int chains) {
    requireWithin("draws for each chain", draws, 1, MOST_DRAWS / chains);
  }

  private static void requireWithin(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          Wording.format(
              "the number of %s must be from %,d to %,d, not %,d", what, least, most, value));
    }
  }
}
