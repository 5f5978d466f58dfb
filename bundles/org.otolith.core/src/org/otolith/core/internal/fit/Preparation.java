package org.otolith.core.internal.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.internal.run.Inputs;
import org.otolith.core.internal.run.PointFile;
import org.otolith.core.internal.run.RunFiles;
import org.otolith.core.internal.run.RunJson;
import org.otolith.core.internal.run.RunLock;
import org.otolith.core.model.Model;

/** Turns an order into a run folder that any process can finish. */
public final class Preparation {
  private static final int WARM_STARTS = 64;

  private final Order order;
  private final RunFiles files;
  private final Model model;
  private final Inputs inputs;
  private final RunJson json;

  /**
   * Builds the model and reads the inputs, without touching the folder.
   *
   * @throws InputException if anything is wrong with them
   */
  public Preparation(Order order) {
    this.order = order;
    files = new RunFiles(order.folder);
    model = order.model();
    inputs = Inputs.of(order.specification, model);
    String sampler = Installed.samplerOf(model).id();
    json = RunJson.create(files, model.title(), sampler, order.recipe(model.sampler()));
    order.stoppingRule.ifPresent(name -> json.put(StoppingRules.KEY, name));
    if (!order.csvDraws) {
      json.put(Results.CSV_KEY, false);
    }
    json.put("versions", Installed.versions(model));
    json.setInputs(inputs.list());
  }

  /** The model that will be fitted. */
  public Model model() {
    return model;
  }

  /** Whether the folder already holds this very fit, finished or not. */
  public boolean isAlreadyThere() {
    return !order.overwrite && Files.exists(files.info()) && RunJson.read(files).isSameFit(json);
  }

  /** Makes the folder and takes its lock. */
  public RunLock claim() throws IOException {
    requireFree();
    Files.createDirectories(files.folder());
    return RunLock.take(files.lock(), files.folder());
  }

  /** Fills the folder that was claimed. It becomes a run with the last step. */
  public void write() throws IOException {
    // Another process may have filled it between the first look and the lock.
    if (!order.overwrite && Files.exists(files.info())) {
      throw occupied(files, "this folder already holds a run; choose another with --out");
    }
    List<double[]> warmStarts = warmStarts();
    RunJson.markIncomplete(files);
    clear();
    Files.createDirectories(files.store());
    inputs.copyTo(files);
    if (!warmStarts.isEmpty()) {
      PointFile.write(files.warmStarts(), warmStarts);
    }
    json.save();
  }

  /** Empties the folder again if no work was saved in it, so that it can be used once more. */
  public void undoIfUnused() throws IOException {
    if (!Files.exists(files.checkpoint(WarmUp.PART)) && !hasHadJobs()) {
      clear();
      RunFiles.delete(files.incompleteNotice());
    }
  }

  private boolean hasHadJobs() throws IOException {
    if (!Files.isDirectory(files.jobs())) {
      return false;
    }
    try (Stream<Path> kept = Files.walk(files.jobs())) {
      return kept.anyMatch(Files::isRegularFile);
    }
  }

  /** Refuses a folder whose content would be lost. */
  private void requireFree() throws IOException {
    if (!Files.exists(files.folder())) {
      return;
    }
    if (!Files.isDirectory(files.folder())) {
      throw occupied(files, "this is a file; name a new or empty folder with --out");
    }
    if (RunLock.isHeld(files.lock()) || hasLiveTask(files)) {
      throw occupied(
          files, "another process is writing this run; choose another folder with --out");
    }
    boolean isRun =
        Files.exists(files.info()) && (Files.exists(files.lock()) || Files.exists(files.columns()));
    if (isRun && !order.overwrite) {
      String resume =
          Files.exists(files.incompleteNotice()) ? "finish it with `otolith resume`, " : "";
      throw occupied(
          files,
          "this folder already holds a run; "
              + resume
              + "choose another folder with --out, or replace the run with --overwrite");
    }
    boolean abandoned = Files.exists(files.incompleteNotice()) && Files.exists(files.lock());
    if (!isRun && !abandoned && !isEmpty(files.folder())) {
      throw occupied(files, "this folder holds other files; name a new or empty folder with --out");
    }
  }

  private static boolean hasLiveTask(RunFiles files) throws IOException {
    if (!Files.isDirectory(files.store())) {
      return false;
    }
    try (Stream<Path> stored = Files.list(files.store())) {
      return stored.anyMatch(file -> file.toString().endsWith(".lock") && RunLock.isHeld(file));
    }
  }

  private static boolean isEmpty(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.allMatch(child -> String.valueOf(child.getFileName()).startsWith("."));
    }
  }

  private static InputException occupied(RunFiles files, String message) {
    return new InputException(Location.of(files.folder().toString()), message);
  }

  private List<double[]> warmStarts() {
    return order
        .warmStart
        .filter(run -> run.info().drawsPerChain() > 0)
        .map(run -> run.draws().points(model.graph(), WARM_STARTS))
        .orElse(List.of());
  }

  private void clear() throws IOException {
    List<Path> ours =
        List.of(
            files.info(),
            files.summary(),
            files.report(),
            files.csvFolder(),
            files.store(),
            files.inputs(),
            files.jobs());
    for (Path path : ours) {
      RunFiles.delete(path);
    }
  }
}
