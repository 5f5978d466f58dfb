package org.otolith.core.run;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.core.sampler.Optimum;

/**
 * The content of {@code run.json}.
 *
 * @param status how far the run has come
 * @param verdict whether it can be trusted
 * @param title the model's title
 * @param created when the run was begun
 * @param sampler the id of the sampler
 * @param recipe the choices that decide the result
 * @param versions the versions of Otolith, Java and each plug-in that made it
 * @param inputs the files that were read, the specification first
 * @param drawsPerChain how many draws each chain has that can be read
 * @param divergences how many of them, over all chains, diverged
 * @param optimum the maximum of the likelihood, for a run that sought it
 * @param details the sampler's facts about its tuning, as text
 */
public record RunInfo(
    Status status,
    Verdict verdict,
    String title,
    Instant created,
    String sampler,
    Recipe recipe,
    Map<String, String> versions,
    List<Input> inputs,
    int drawsPerChain,
    int divergences,
    Optional<Optimum> optimum,
    Map<String, String> details) {

  /**
   * A file that the fit read.
   *
   * @param name its name as the specification has it
   * @param copy the name of its copy in {@code inputs/}
   * @param sha256 the hash of its content
   */
  public record Input(String name, String copy, String sha256) {}
}
