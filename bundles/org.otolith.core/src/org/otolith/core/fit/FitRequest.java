package org.otolith.core.fit;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.otolith.base.Release;
import org.otolith.core.internal.fit.FitOptions;
import org.otolith.core.internal.fit.StoppingRuleIds;
import org.otolith.core.model.BuildOptions;
import org.otolith.core.model.Model;
import org.otolith.core.run.Goal;
import org.otolith.core.run.Run;

/**
 * What to fit, how, and where to put the run. It is immutable: each {@code with} method gives a
 * changed copy. What it leaves open comes from the specification's {@code sampler} section.
 */
public final class FitRequest {
  private final FitOptions content;

  private FitRequest(FitOptions content) {
    this.content = content;
  }

  /** Fits a specification into a folder that is new or empty. */
  public static FitRequest of(Path specification, Path folder) {
    return new FitRequest(new FitOptions(specification, folder));
  }

  /** Fits again as an earlier run did, from its copies of the inputs and with all its options. */
  public static FitRequest repeating(Run run, Path folder) {
    return new FitRequest(FitOptions.repeating(run, folder));
  }

  /**
   * A folder {@code runs/NAME} in a project, numbered from the second on so that it is a new one.
   * The name is that of a specification's file without its ending.
   */
  public static Path newFolder(Path project, Path specification) {
    String name = String.valueOf(specification.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    Path runs = project.resolve("runs");
    Path folder = runs.resolve(name);
    for (int number = 2; Files.exists(folder, LinkOption.NOFOLLOW_LINKS); number++) {
      folder = runs.resolve(name + "-" + number);
    }
    return folder;
  }

  /** The specification's file. */
  public Path specification() {
    return content.specification;
  }

  /** The run folder. */
  public Path folder() {
    return content.folder;
  }

  /** How the model is built from the specification. */
  public BuildOptions options() {
    return content.options;
  }

  /** The seed, if this request sets one. */
  public OptionalLong seed() {
    return content.seed;
  }

  /**
   * Builds the model that this request would fit.
   *
   * @throws InputException with every mistake in the specification and its tables
   */
  public Model model() {
    return content.model();
  }

  /** With another specification. */
  public FitRequest withSpecification(Path specification) {
    return with(copy -> copy.specification = specification);
  }

  /** Into another folder. */
  public FitRequest withFolder(Path folder) {
    return with(copy -> copy.folder = folder);
  }

  /** Reading tables from this folder instead of the specification's own. */
  public FitRequest withData(Path folder) {
    return with(copy -> copy.data = Optional.of(folder));
  }

  /** With one more {@code KEY=VALUE} change to the specification. */
  public FitRequest withOverride(String assignment) {
    List<String> overrides = new ArrayList<>(content.overrides);
    overrides.add(assignment);
    return with(copy -> copy.overrides = List.copyOf(overrides));
  }

  /** With the model built otherwise: data held out or replaced, years cut off or added. */
  public FitRequest withOptions(BuildOptions options) {
    return with(copy -> copy.options = options);
  }

  /**
   * With the model built by the rules of a release, to go on with work that it began.
   *
   * @since 1.1
   */
  public FitRequest withRules(Release rules) {
    return with(copy -> copy.rules = rules);
  }

  /** By the sampler with this id. */
  public FitRequest withSampler(String id) {
    return withOverride("sampler.type=" + id);
  }

  /** With this seed. */
  public FitRequest withSeed(long seed) {
    return with(copy -> copy.seed = OptionalLong.of(seed));
  }

  /** With so many chains. */
  public FitRequest withChains(int chains) {
    return with(copy -> copy.chains = OptionalInt.of(chains));
  }

  /** With so many warm-up draws for each chain. */
  public FitRequest withWarmup(int warmup) {
    return with(copy -> copy.warmup = OptionalInt.of(warmup));
  }

  /** With exactly so many draws for each chain, instead of as many as the goal takes. */
  public FitRequest withDraws(int draws) {
    return with(copy -> copy.draws = OptionalInt.of(draws));
  }

  /** With another measure of convergence. */
  public FitRequest withGoal(Goal goal) {
    return with(copy -> copy.goal = goal);
  }

  /** Going on until this rule is met as well as the goal, unless the draws are fixed. */
  public FitRequest withStoppingRule(Class<? extends StoppingRule> rule) {
    return with(copy -> copy.stoppingRule = Optional.of(StoppingRuleIds.of(rule.getName())));
  }

  /** Starting from the draws of a run of a similar model, matched by the variables' names. */
  public FitRequest withWarmStart(Run run) {
    return with(copy -> copy.warmStart = Optional.of(run));
  }

  /** Without {@code draws/}, which spares time and disk where only Otolith reads the draws. */
  public FitRequest withoutCsvDraws() {
    return with(copy -> copy.csvDraws = false);
  }

  /** Replacing a run that is already in the folder. Other files are never replaced. */
  public FitRequest overwriting() {
    return with(copy -> copy.overwrite = true);
  }

  FitOptions content() {
    return content;
  }

  private FitRequest with(Consumer<FitOptions> change) {
    FitOptions copy = new FitOptions(content);
    change.accept(copy);
    return new FitRequest(copy);
  }
}
