package org.otolith.core.internal.sampling;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import org.otolith.core.internal.store.Json;
import org.otolith.core.internal.store.RunFiles;

/**
 * Where a fit stands between its rounds of draws. Each decision is taken at a target, from the
 * draws alone, and saved before it is acted on; a resumed fit therefore takes the same decisions.
 *
 * @param attempt the tuning that the draws belong to
 * @param target the draws for each chain at which the next decision falls
 * @param expected where the fit will probably end, for showing progress
 * @param watched the columns of the slowest variables; empty before the first check
 * @param hopeless how many checks in a row found the goal far beyond the budget
 * @param settled whether the fit once finished, so that its tuning must stay as it is
 */
public record RoundSchedule(
    int attempt, int target, int expected, int[] watched, int hopeless, boolean settled) {
  static RoundSchedule first(int attempt, int target) {
    return new RoundSchedule(attempt, target, 0, new int[0], 0, false);
  }

  /** The schedule of a fit that has finished with so many draws in each chain. */
  public static RoundSchedule finished(int attempt, int draws) {
    return first(attempt, draws).settle();
  }

  public static Optional<RoundSchedule> read(RunFiles files) {
    try {
      JsonObject json = Json.verified(Json.read(files.schedule()));
      return Optional.of(
          new RoundSchedule(
              Json.integer(json, "attempt"),
              Json.integer(json, "target"),
              Json.integer(json, "expected"),
              Json.integers(json, "watched"),
              Json.integer(json, "hopeless"),
              Json.get(json, "settled").getAsBoolean()));
    } catch (NoSuchFileException none) {
      return Optional.empty();
    } catch (IOException | RuntimeException e) {
      throw RunFiles.damaged(files.schedule(), e);
    }
  }

  public void write(RunFiles files) throws IOException {
    JsonObject json = new JsonObject();
    json.addProperty("attempt", attempt);
    json.addProperty("target", target);
    json.addProperty("expected", expected);
    json.add("watched", Json.of(watched));
    json.addProperty("hopeless", hopeless);
    json.addProperty("settled", settled);
    Json.write(files.schedule(), Json.withChecksum(json));
  }

  RoundSchedule withTarget(int draws) {
    return new RoundSchedule(attempt, draws, expected, watched, hopeless, settled);
  }

  RoundSchedule settle() {
    return new RoundSchedule(attempt, target, expected, watched, hopeless, true);
  }
}
