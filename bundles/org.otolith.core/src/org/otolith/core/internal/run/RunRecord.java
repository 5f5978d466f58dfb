package org.otolith.core.internal.run;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Release;
import org.otolith.core.internal.store.Checksums;
import org.otolith.core.internal.store.Json;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.model.BuildOptions;
import org.otolith.core.run.Goal;
import org.otolith.core.run.Recipe;
import org.otolith.core.run.RunInfo;
import org.otolith.core.run.Status;
import org.otolith.core.run.Verdict;
import org.otolith.core.sampler.Optimum;

/**
 * A run's {@code run.json}: the only class that knows its keys. Anyone may read it, but only the
 * {@link RunWriter} changes it. Keys that it does not know are kept.
 */
public final class RunRecord {
  private static final int FORMAT = 1;
  private static final String STOPPING_RULE = "stopping_rule";
  private static final String CSV_DRAWS = "csv_draws";
  private static final String RULES = "rules";
  private static final String FILES = "files";
  private static final String WARNINGS = "sampler_warnings";
  private static final List<String> RESULT_KEYS =
      List.of("draws_per_chain", "divergences", "gradients", "tuning");

  private final RunFiles files;
  private final JsonObject json;

  private RunRecord(RunFiles files, JsonObject json) {
    this.files = files;
    this.json = json;
  }

  /** Begins the record of a new run. */
  static RunRecord of(NewRun planned) {
    Recipe recipe = planned.recipe();
    RunRecord run = new RunRecord(planned.files(), new JsonObject());
    run.put("format", FORMAT);
    run.setIncomplete();
    run.put("title", planned.title());
    run.put("created", Instant.now().truncatedTo(java.time.temporal.ChronoUnit.SECONDS));
    run.put("sampler", planned.sampler());
    run.put("seed", recipe.seed());
    run.put("chains", recipe.chains());
    recipe.warmup().ifPresent(warmup -> run.put("warmup", warmup));
    recipe.draws().ifPresent(draws -> run.put("draws", draws));
    run.putIn("goal", "rhat", recipe.goal().rhat());
    run.putIn("goal", "ess", recipe.goal().ess());
    run.putIn("goal", "least_draws", recipe.goal().leastDraws());
    run.put("specification", recipe.specification());
    run.put("set", recipe.overrides());
    if (!recipe.options().equals(BuildOptions.NONE)) {
      run.json.add("model_options", gson().toJsonTree(recipe.options()));
    }
    if (recipe.rules() != Release.CURRENT) {
      run.put(RULES, recipe.rules().toString());
    }
    planned.stoppingRule().ifPresent(rule -> run.put(STOPPING_RULE, rule));
    if (!planned.csvDraws()) {
      run.put(CSV_DRAWS, false);
    }
    run.put("versions", planned.versions());
    run.setInputs(planned.inputs().list());
    return run;
  }

  /**
   * Reads the record of a run.
   *
   * @throws InputException if there is none, or it is damaged or of a newer format
   */
  public static RunRecord read(RunFiles files) {
    if (!files.hasRecord()) {
      throw new InputException(Location.of(files.folder().toString()), whyNoRun(files));
    }
    return readIfWhole(files, files.info())
        .orElseThrow(
            () ->
                Files.exists(files.infoCopy())
                    ? RunFiles.needsRepair(files.info())
                    : RunFiles.damaged(files.info(), new IOException("not a whole record")));
  }

  /**
   * Reads {@code run.json} or its copy; empty if that file is missing or damaged.
   *
   * @throws InputException if it is of a newer format, or may not be read
   */
  public static Optional<RunRecord> readIfWhole(RunFiles files, Path file) {
    try {
      RunRecord run = new RunRecord(files, Json.read(file));
      run.requireKnownFormat();
      if (!Json.hasChecksum(Json.verified(run.json))) {
        // Nothing vouches for the other checksums either.
        run.json.remove(FILES);
      }
      run.info();
      return Optional.of(run);
    } catch (InputException e) {
      throw e;
    } catch (NoSuchFileException | RuntimeException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw RunFiles.damaged(file, e);
    }
  }

  private static String whyNoRun(RunFiles files) {
    if (Files.exists(files.incompleteNotice())) {
      return "this fit was stopped before it had begun; give the same command again";
    }
    return (Files.exists(files.folder()) ? "this is not a run folder" : "there is no such folder")
        + "; name a folder that `otolith fit` made, which holds a run.json"
        + " (a study goes on when its own command is given again)";
  }

  private void requireKnownFormat() {
    int format = Json.integer(json, "format");
    if (format > FORMAT) {
      throw new InputException(
          Location.of(files.info().toString()),
          "this run has format "
              + format
              + ", but this Otolith reads only up to format "
              + FORMAT
              + "; open it with a newer Otolith");
    }
  }

  void write() throws IOException {
    JsonObject checked = Json.withChecksum(json);
    Json.write(files.info(), checked);
    Json.write(files.infoCopy(), checked);
  }

  private void put(String key, Object value) {
    json.add(key, Json.of(value));
  }

  /** The stopping rule that the fit must meet besides its goal, if it has one. */
  public Optional<String> stoppingRule() {
    return json.has(STOPPING_RULE) ? Optional.of(Json.text(json, STOPPING_RULE)) : Optional.empty();
  }

  /** Whether the fit writes {@code draws/}. */
  public boolean hasCsvDraws() {
    return !json.has(CSV_DRAWS);
  }

  /**
   * Whether the record has a checksum for each file of the run. It has once the fit has finished,
   * unless release 1.0.0 finished it.
   */
  public boolean hasChecksums() {
    return json.has(FILES);
  }

  /** The checksum that a file had when the fit finished; empty if none was recorded. */
  public Optional<String> checksumOf(Path file) {
    JsonObject checksums = hasChecksums() ? Json.object(json, FILES) : new JsonObject();
    String name = files.nameOf(file);
    return checksums.has(name) ? Optional.of(Json.text(checksums, name)) : Optional.empty();
  }

  /** Whether a file is missing or has changed, by its recorded checksum; false if it has none. */
  public boolean failsChecksum(Path file) {
    return checksumOf(file).filter(checksum -> !Checksums.matches(file, checksum)).isPresent();
  }

  void setChecksum(Path file) throws IOException {
    putIn(FILES, files.nameOf(file), Checksums.of(file));
  }

  /** What the sampler had warned of when the fit finished. */
  public List<String> samplerWarnings() {
    return json.has(WARNINGS) ? Json.texts(json, WARNINGS) : List.of();
  }

  void setSamplerWarnings(List<String> warnings) {
    if (!warnings.isEmpty()) {
      put(WARNINGS, warnings);
    }
  }

  /** Fixes the draws that each chain is to have. */
  void setDraws(int draws) {
    put("draws", draws);
  }

  /** Records how many draws of each chain can be read. */
  void setDrawsPerChain(int draws) {
    put("draws_per_chain", draws);
  }

  void setResult(FitResult result) {
    if (result instanceof FitResult.Sampled sampled) {
      setDrawsPerChain(sampled.drawsPerChain());
      put("divergences", sampled.divergences());
      put("gradients", sampled.gradients());
      put("tuning", new TreeMap<>(sampled.tuning()));
      sampled.verdict().ifPresentOrElse(this::setFinished, this::setIncomplete);
    } else if (result instanceof FitResult.Estimated estimated) {
      setOptimum(estimated.optimum());
      put("search", new TreeMap<>(estimated.search()));
      setDrawsPerChain(estimated.draws());
      setFinished(estimated.verdict());
    }
  }

  private void setFinished(Verdict verdict) {
    setVerdict(verdict.failures().isEmpty() ? Status.CONVERGED : Status.NOT_CONVERGED, verdict);
  }

  void setFailed(String reason) {
    setVerdict(
        Status.FAILED,
        new Verdict(
            "Failed: the fit was ended by an error.", List.of(reason), List.of(), List.of()));
  }

  private void setVerdict(Status status, Verdict verdict) {
    put("status", status.word());
    json.remove(FILES);
    json.remove(WARNINGS);
    putIn("verdict", "headline", verdict.headline());
    putIn("verdict", "failures", verdict.failures());
    putIn("verdict", "advice", verdict.advice());
    putIn("verdict", "notes", verdict.notes());
    putIn("verdict", "warnings", verdict.warnings());
  }

  /** Records that there is work left to do. */
  void setIncomplete() {
    setVerdict(
        Status.INCOMPLETE,
        new Verdict(
            "Incomplete: the fit was stopped, or is still running.",
            List.of("The fit has not run to its end."),
            List.of("Finish it with `otolith resume`."),
            List.of()));
  }

  /** Forgets the draws, which are about to be replaced. */
  void clearResults() {
    RESULT_KEYS.forEach(json::remove);
  }

  private void setInputs(List<RunInfo.Input> inputs) {
    JsonArray array = new JsonArray();
    for (RunInfo.Input input : inputs) {
      JsonObject each = new JsonObject();
      each.addProperty("name", input.name());
      each.addProperty("copy", input.copy());
      each.addProperty("sha256", input.sha256());
      array.add(each);
    }
    json.add("inputs", array);
  }

  private void setOptimum(Optimum optimum) {
    put("log_likelihood", optimum.logLikelihood());
    put("parameters", optimum.parameters());
    put("diffuse_states", optimum.diffuseStates());
    put("observations", optimum.observations());
    put("aic", optimum.aic());
    put("aicc", optimum.aicc());
    put("starts", optimum.starts());
    put("starts_at_best", optimum.startsAtBest());
  }

  /**
   * Whether this is the record of the very fit that is planned, on the same files.
   *
   * @param ruleId gives the id of a stopping rule that was recorded under an older name
   */
  public boolean isSameFit(NewRun planned, UnaryOperator<String> ruleId) {
    RunRecord other = of(planned);
    String keys = "sampler seed chains warmup draws goal set model_options inputs";
    return stoppingRule().map(ruleId).equals(planned.stoppingRule())
        && rules() == planned.recipe().rules()
        && Stream.of(keys.split(" ")).allMatch(key -> printed(key).equals(other.printed(key)));
  }

  /** The status alone. */
  public Status status() {
    return Status.valueOf(Json.text(json, "status").toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** The record as it stands. */
  public RunInfo info() {
    JsonObject verdict = Json.object(json, "verdict");
    return new RunInfo(
        status(),
        new Verdict(
            Json.text(verdict, "headline"),
            Json.texts(verdict, "failures"),
            Json.texts(verdict, "advice"),
            Json.texts(verdict, "notes"),
            verdict.has("warnings") ? Json.texts(verdict, "warnings") : List.of()),
        Json.text(json, "title"),
        Instant.parse(Json.text(json, "created")),
        Json.text(json, "sampler"),
        recipe(),
        Json.entries(json, "versions"),
        inputs(),
        Json.optionalInteger(json, "draws_per_chain").orElse(0),
        Json.optionalInteger(json, "divergences").orElse(0),
        json.has("log_likelihood") ? Optional.of(optimum()) : Optional.empty(),
        Json.entries(json, json.has("search") ? "search" : "tuning"));
  }

  private Recipe recipe() {
    JsonObject goal = Json.object(json, "goal");
    return new Recipe(
        Json.text(json, "specification"),
        Json.texts(json, "set"),
        json.has("model_options")
            ? gson().fromJson(json.get("model_options"), BuildOptions.class)
            : BuildOptions.NONE,
        Json.get(json, "seed").getAsLong(),
        Json.integer(json, "chains"),
        Json.optionalInteger(json, "warmup"),
        Json.optionalInteger(json, "draws"),
        new Goal(
            Json.number(goal, "rhat"), Json.number(goal, "ess"), Json.integer(goal, "least_draws")),
        rules());
  }

  /** Those of the release that began the run, unless it is a study's fit of an older run. */
  private Release rules() {
    return Release.of(
        json.has(RULES)
            ? Json.text(json, RULES)
            : Json.entries(json, "versions").getOrDefault("otolith", ""));
  }

  private List<RunInfo.Input> inputs() {
    List<RunInfo.Input> inputs = new ArrayList<>();
    for (JsonElement element : Json.get(json, "inputs").getAsJsonArray()) {
      JsonObject each = element.getAsJsonObject();
      inputs.add(
          new RunInfo.Input(
              Json.text(each, "name"), Json.text(each, "copy"), Json.text(each, "sha256")));
    }
    return List.copyOf(inputs);
  }

  private Optimum optimum() {
    return new Optimum(
        Json.number(json, "log_likelihood"),
        Json.integer(json, "parameters"),
        Json.integer(json, "diffuse_states"),
        Json.integer(json, "observations"),
        Json.number(json, "aic"),
        Json.number(json, "aicc"),
        Json.integer(json, "starts"),
        Json.integer(json, "starts_at_best"));
  }

  /** Compares as trees, since the order of a map's keys may differ between processes. */
  private JsonElement printed(String key) {
    return json.has(key) ? JsonParser.parseString(json.get(key).toString()) : JsonNull.INSTANCE;
  }

  private void putIn(String object, String key, Object value) {
    if (!json.has(object)) {
      json.add(object, new JsonObject());
    }
    Json.object(json, object).add(key, Json.of(value));
  }

  private static Gson gson() {
    return new GsonBuilder().serializeSpecialFloatingPointValues().create();
  }
}
