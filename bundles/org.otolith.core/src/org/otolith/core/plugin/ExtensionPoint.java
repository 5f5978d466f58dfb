package org.otolith.core.plugin;

/** The places at which a bundle can add to Otolith. Each has a schema in this bundle. */
public enum ExtensionPoint {
  /** Its classes implement {@code org.otolith.core.model.ProcessPlugin}. */
  PROCESS_MODELS("processModels", "process model"),
  /** Its classes implement {@code org.otolith.core.model.ObservationPlugin}. */
  OBSERVATION_MODELS("observationModels", "observation model"),
  /** Its classes implement {@code org.otolith.core.sampler.SamplerPlugin}. */
  SAMPLERS("samplers", "sampler"),
  /** Its classes implement {@code org.otolith.core.diagnostic.Diagnostic}. */
  DIAGNOSTICS("diagnostics", "diagnostic"),
  /** Its classes implement {@code org.otolith.data.DataReader}. */
  DATA_READERS("dataReaders", "data reader"),
  /** Its contributions have no class, but a {@code file} of YAML. */
  SPECIES("species", "species"),
  /** Its classes implement {@code org.otolith.core.task.TaskExecutor}. */
  EXECUTORS("executors", "executor"),
  /**
   * Its classes implement {@code org.otolith.core.fit.StoppingRule}.
   *
   * @since 1.1
   */
  STOPPING_RULES("stoppingRules", "stopping rule");

  private final String simpleId;
  private final String noun;

  ExtensionPoint(String simpleId, String noun) {
    this.simpleId = simpleId;
    this.noun = noun;
  }

  /** What a {@code plugin.xml} calls it. */
  public String id() {
    return "org.otolith.core." + simpleId;
  }

  /** What messages call one contribution to it. */
  public String noun() {
    return noun;
  }
}
