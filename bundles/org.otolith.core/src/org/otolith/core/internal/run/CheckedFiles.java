package org.otolith.core.internal.run;

import java.nio.file.Path;
import java.util.Map;
import org.otolith.core.internal.store.ChainFile;
import org.otolith.core.internal.store.Checkpoint;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.internal.store.PointFile;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.RunLock;
import org.otolith.core.internal.store.SummaryFile;
import org.otolith.core.run.RunInfo;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.stats.DrawSummary;

/** Reads a run's results, and refuses those that are no longer as the fit wrote them. */
public final class CheckedFiles {
  private CheckedFiles() {}

  public static Map<String, DrawSummary> summary(RunFiles files) {
    requireChecksum(RunRecord.read(files), files.summary());
    return SummaryFile.readSampled(files);
  }

  public static Map<String, Estimate.Row> estimates(RunFiles files) {
    requireChecksum(RunRecord.read(files), files.summary());
    return SummaryFile.readEstimates(files);
  }

  public static double[] bestPoint(RunFiles files) {
    requireChecksum(RunRecord.read(files), files.bestPoint());
    return PointFile.read(files.bestPoint()).get(0);
  }

  /** The draws that a run had when it was opened. It may have been extended since. */
  public static StoredDraws draws(RunFiles files, RunInfo info) {
    StoredDraws draws = StoredDraws.of(files, info);
    RunRecord now = RunRecord.read(files);
    if (now.hasChecksums() || !RunLock.isAnyHeld(files)) {
      for (int chain = 0; chain < draws.chains(); chain++) {
        if (isChainDamaged(files, now, draws.columns(), chain, draws.perChain())) {
          throw RunFiles.needsRepair(files.blocks(chain));
        }
      }
    }
    return draws;
  }

  /**
   * Whether a chain's stored draws fail their checksum or, where the record has none, are too few
   * or not those that the chain's checkpoint counts.
   */
  public static boolean isChainDamaged(
      RunFiles files, RunRecord record, DrawColumns columns, int chain, int draws) {
    Path file = files.blocks(chain);
    if (record.hasChecksums()) {
      return record.failsChecksum(file);
    }
    return !ChainFile.canHold(file, columns.count(), draws)
        || Checkpoint.read(files.checkpoint(chain))
            .filter(saved -> !ChainFile.bearsOut(file, columns.count(), saved))
            .isPresent();
  }

  private static void requireChecksum(RunRecord record, Path file) {
    if (record.failsChecksum(file)) {
      throw RunFiles.needsRepair(file);
    }
  }
}
