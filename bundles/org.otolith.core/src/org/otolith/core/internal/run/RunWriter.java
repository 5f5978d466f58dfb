package org.otolith.core.internal.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.core.internal.store.PointFile;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.RunLock;
import org.otolith.core.internal.store.SamplerWarnings;
import org.otolith.core.run.Status;

/**
 * The one owner of a run that is being written. It holds the folder's lock, and makes every change
 * to {@code run.json}. That file is written after those that it describes, and makes them count.
 */
public final class RunWriter implements Closeable {
  private final RunFiles files;
  private final RunLock lock;
  private final RunRecord record;

  private RunWriter(RunFiles files, RunLock lock, RunRecord record) {
    this.files = files;
    this.lock = lock;
    this.record = record;
  }

  /**
   * Makes a run folder that any process can finish.
   *
   * @param warmStarts points from an earlier fit, or none
   * @param overwrite whether a run that is already there may be replaced
   * @throws InputException if the folder holds something that would be lost
   */
  public static RunWriter create(NewRun planned, List<double[]> warmStarts, boolean overwrite)
      throws IOException {
    TargetFolder target = new TargetFolder(planned.files(), overwrite);
    RunLock lock = target.claim();
    try {
      target.requireStillFree();
      RunWriter writer = new RunWriter(planned.files(), lock, RunRecord.of(planned));
      writer.fill(planned.inputs(), warmStarts);
      return writer;
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /**
   * Takes over a run.
   *
   * @throws InputException if another process is writing it
   */
  public static RunWriter open(RunFiles files) throws IOException {
    RunLock lock = RunLock.take(files.lock(), files.folder());
    try {
      return new RunWriter(files, lock, RunRecord.read(files));
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Takes over a run whose {@code run.json} is damaged, to write it again from this copy. */
  public static RunWriter restoring(RunFiles files, RunRecord copy) throws IOException {
    return new RunWriter(files, RunLock.take(files.lock(), files.folder()), copy);
  }

  private void fill(InputCopies inputs, List<double[]> warmStarts) throws IOException {
    markIncomplete();
    clear();
    Files.createDirectories(files.store());
    inputs.copyTo(files);
    if (!warmStarts.isEmpty()) {
      PointFile.write(files.warmStarts(), warmStarts);
    }
    save();
  }

  public RunFiles files() {
    return files;
  }

  /** The record as it stands. */
  public RunRecord record() {
    return record;
  }

  /** Makes the run incomplete again, so that work on it can go on, to so many draws if given. */
  public void reopen(OptionalInt draws) throws IOException {
    if (draws.isPresent() || record.status() != Status.INCOMPLETE) {
      draws.ifPresent(record::setDraws);
      record.setIncomplete();
      save();
    }
  }

  /** Lets readers see so many draws of each chain. */
  public void publishDraws(int perChain) throws IOException {
    record.setDrawsPerChain(perChain);
    save();
  }

  /** Removes the results of draws that are about to be replaced. */
  public void discardResults() throws IOException {
    if (record.info().drawsPerChain() > 0) {
      record.clearResults();
      save();
    }
    RunFiles.delete(files.summary());
    RunFiles.delete(files.csvFolder());
    RunFiles.delete(files.report());
  }

  /** Records what a fit found. */
  public void recordResult(FitResult result) throws IOException {
    record.setResult(result);
    if (record.status().isFinished()) {
      record.setSamplerWarnings(SamplerWarnings.read(files));
      for (Path file : finishedFiles()) {
        record.setChecksum(file);
      }
    }
    save();
  }

  private List<Path> finishedFiles() {
    List<Path> all =
        new ArrayList<>(
            List.of(
                files.summary(),
                files.columns(),
                files.schedule(),
                files.bestPoint(),
                files.warmStarts(),
                files.notes(),
                files.checkpoint(RunFiles.WARM_UP)));
    for (int chain = 0; chain < record.info().recipe().chains(); chain++) {
      all.addAll(List.of(files.csv(chain), files.blocks(chain), files.checkpoint(chain)));
    }
    return all.stream().filter(Files::exists).toList();
  }

  /** Moves a file that has been rebuilt, and checked, into the place of a damaged one. */
  public void replace(Path damaged, Path rebuilt) throws IOException {
    Files.createDirectories(damaged.toAbsolutePath().resolveSibling(""));
    Files.move(rebuilt, damaged, StandardCopyOption.ATOMIC_MOVE);
    if (record.failsChecksum(damaged)) {
      record.setChecksum(damaged);
      save();
    }
  }

  /** Records that an error ended the fit. It can still be resumed once the cause is mended. */
  public void recordFailure(RuntimeException failure) throws IOException {
    record.setFailed(
        failure instanceof InputException
            ? String.valueOf(failure.getMessage())
            : failure.toString());
    save();
  }

  /** Empties the folder again if no work was saved in it, so that it can be used once more. */
  public void undoIfUnused() throws IOException {
    if (!Files.exists(files.checkpoint(RunFiles.WARM_UP)) && !hasHadJobs()) {
      clear();
      RunFiles.delete(files.incompleteNotice());
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  /** Saves the record and its copy, and keeps the folder's notice in step with its status. */
  public void save() throws IOException {
    boolean finished = record.status().isFinished();
    if (!finished && !Files.exists(files.incompleteNotice())) {
      markIncomplete();
    }
    record.write();
    if (finished) {
      Files.deleteIfExists(files.incompleteNotice());
    }
  }

  /** Leaves a notice that whoever looks into the folder will see. */
  private void markIncomplete() throws IOException {
    Files.writeString(
        files.incompleteNotice(),
        """
        This run is not finished: it is still being written, or it was stopped.
        Do not rely on any results in this folder.
        To finish it, run `otolith resume` on this folder.
        """);
  }

  private boolean hasHadJobs() throws IOException {
    if (!Files.isDirectory(files.jobs())) {
      return false;
    }
    try (Stream<Path> kept = Files.walk(files.jobs())) {
      return kept.anyMatch(Files::isRegularFile);
    }
  }

  private void clear() throws IOException {
    List<Path> ours =
        List.of(
            files.infoCopy(),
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
