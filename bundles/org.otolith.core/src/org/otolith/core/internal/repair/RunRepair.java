package org.otolith.core.internal.repair;

import static org.otolith.core.internal.repair.RepairSession.ifReadable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.otolith.base.AtomicFiles;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.core.internal.run.InputCopies;
import org.otolith.core.internal.run.RunRecord;
import org.otolith.core.internal.run.RunWriter;
import org.otolith.core.internal.sampling.RoundSchedule;
import org.otolith.core.internal.store.ChainFile;
import org.otolith.core.internal.store.Checkpoint;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.RunLock;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.core.task.Execution;

/** Checks every file of a run, rebuilds those that it can, and names those that it cannot. */
public final class RunRepair {
  /** What the run is opened for, which decides the files that must be whole. */
  public enum Purpose {
    /** Its results are needed. Damage to anything else is only a warning. */
    READING,
    /** Its checkpoints are needed too; the results of an unfinished run are not. */
    RESUMING
  }

  private RunRepair() {}

  /**
   * Opens a run with its files whole. One that is being written is left to its writer.
   *
   * @throws InputException naming a file that is damaged and cannot be rebuilt
   */
  public static Run open(Path folder, Purpose purpose, Execution execution, Monitor monitor) {
    RunFiles files = new RunFiles(folder);
    if (RunLock.isAnyHeld(files)) {
      return Run.open(folder);
    }
    restoreRecord(files, monitor);
    Run run = Run.open(folder);
    InputCopies.specification(files, run.info());
    InputCopies.copies(files, run.info());
    RepairSession session = new RepairSession(run, execution, monitor);
    try (session) {
      repair(session, run, purpose);
    } catch (CancellationException e) {
      throw notRebuilt(session.inHand(), "its rebuilding was stopped; give the command again", e);
    } catch (IOException | UncheckedIOException e) {
      throw unwritable(session.inHand(), e);
    }
    return run;
  }

  private static void repair(RepairSession session, Run run, Purpose purpose) throws IOException {
    if (run.status().isFinished()) {
      if (run.isEstimated()) {
        new EstimatedRepair(session).repair();
      } else {
        new SampledRepair(session).repairFinished(purpose);
      }
      repairSideFiles(session);
    } else if (purpose == Purpose.RESUMING) {
      discardDamagedWork(session);
    } else if (run.isSampled()) {
      new SampledRepair(session).repairUnfinished();
    }
  }

  private static void restoreRecord(RunFiles files, Monitor monitor) {
    if (RunRecord.readIfWhole(files, files.info()).isPresent() || !Files.exists(files.infoCopy())) {
      return;
    }
    // A copy that does not describe these results is of an earlier state, and would undo work.
    RunRecord copy =
        RunRecord.readIfWhole(files, files.infoCopy())
            .filter(
                found ->
                    !found.failsChecksum(files.summary()) || !found.failsChecksum(files.blocks(0)))
            .orElseThrow(() -> RunFiles.damaged(files.info(), new IOException("no usable copy")));
    String fault = RunFiles.fault(files.info());
    try (RunWriter writer = RunWriter.restoring(files, copy)) {
      String kept = RepairSession.keepIfEdited(files, files.info(), files.infoCopy());
      writer.save();
      monitor.problem(
          Problem.warning(
              Location.of(files.info().toString()),
              "this file was " + fault + ", and has been restored from its copy" + kept));
    } catch (IOException e) {
      throw unwritable(files.info(), e);
    }
  }

  /** The small files of a finished run on which its results do not depend. */
  private static void repairSideFiles(RepairSession session) throws IOException {
    RunFiles files = session.files();
    RunRecord record = session.record();
    if (record.failsChecksum(files.notes())) {
      RunFiles scratch = session.beginRebuilding(files.notes());
      AtomicFiles.write(scratch.notes(), String.join("\n", record.samplerWarnings()) + "\n");
      session.replace(files.notes());
    }
    if (record.hasChecksums()
        && ifReadable(() -> RunRecord.readIfWhole(files, files.infoCopy()))
            .flatMap(copy -> copy)
            .isEmpty()) {
      String fault = RunFiles.fault(files.infoCopy());
      session.beginRebuilding(files.infoCopy());
      session.writer().save();
      session.warn(files.infoCopy(), "this file was " + fault + ", and has been rebuilt");
    }
    if (record.failsChecksum(files.warmStarts())) {
      session.warn(
          files.warmStarts(),
          "this file is "
              + RunFiles.fault(files.warmStarts())
              + ", and cannot be rebuilt; the results are whole, but could not be made again if they were lost");
    }
  }

  /** Removes what an unfinished fit cannot go on from. The fit then does that work again. */
  private static void discardDamagedWork(RepairSession session) throws IOException {
    RunFiles files = session.files();
    Optional<DrawColumns> columns = ifReadable(() -> DrawColumns.read(files));
    if (columns.isEmpty()) {
      discard(session, files.columns(), files.columns());
    }
    if (ifReadable(() -> RoundSchedule.read(files)).isEmpty()) {
      discard(session, files.schedule(), files.schedule());
    }
    for (int chain = 0; chain < session.info().recipe().chains(); chain++) {
      Path draws = files.blocks(chain);
      Optional<Checkpoint> saved = Checkpoint.read(files.checkpoint(chain));
      if (saved.isPresent()
          && columns
              .filter(known -> ChainFile.bearsOut(draws, known.count(), saved.get()))
              .isEmpty()) {
        discard(
            session,
            files.checkpoint(chain),
            columns.isPresent() ? draws : files.checkpoint(chain));
      }
    }
  }

  private static void discard(RepairSession session, Path file, Path damaged) throws IOException {
    if (Files.exists(file)) {
      session.beginRebuilding(damaged);
      session.warn(damaged, "this file cannot be used, so the work that it held is done again");
      Files.delete(file);
    }
  }

  private static InputException unwritable(Path file, Exception cause) {
    return notRebuilt(
        file,
        "cannot be rebuilt here ("
            + RunFiles.reason(cause)
            + "); mend that, or copy the run to a folder that you can write to",
        cause);
  }

  private static InputException notRebuilt(Path file, String why, Exception cause) {
    return new InputException(
        Location.of(file.toString()),
        "this file of the run is " + RunFiles.fault(file) + ", and " + why,
        cause);
  }
}
