package org.otolith.core.internal.repair;

import static org.otolith.core.internal.repair.RepairSession.ifReadable;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.base.AtomicFiles;
import org.otolith.core.internal.convergence.DrawSummaries;
import org.otolith.core.internal.run.CheckedFiles;
import org.otolith.core.internal.run.DrawsCsv;
import org.otolith.core.internal.run.RunRecord;
import org.otolith.core.internal.run.StoredDraws;
import org.otolith.core.internal.sampling.RoundSchedule;
import org.otolith.core.internal.store.Checkpoint;
import org.otolith.core.internal.store.Checksums;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.SummaryFile;

/**
 * Checks a sampled run from the bottom up: the layout of the draws, the stored draws, and the
 * tables that are made from them. Nothing is rebuilt from a file that has not passed its own check.
 */
final class SampledRepair {
  private final RepairSession session;
  private final RunFiles files;
  private final RunRecord record;
  private final ChainRedraw redraw;
  private final int chains;
  private final int draws;

  SampledRepair(RepairSession session) {
    this.session = session;
    files = session.files();
    record = session.record();
    redraw = new ChainRedraw(session);
    chains = session.info().recipe().chains();
    draws = session.info().drawsPerChain();
  }

  void repairFinished(RunRepair.Purpose purpose) throws IOException {
    requireRecordFitsStore();
    DrawColumns columns = columns();
    int[] lost = chains(chain -> isDamaged(columns, chain));
    if (lost.length > 0) {
      redraw.redraw(lost, columns, files.blocks(lost[0]));
    }
    List<Path> tables = damagedTables(columns);
    int[] unsaved = chains(chain -> !ChainRedraw.isWhole(files.checkpoint(chain), draws));
    if (!tables.isEmpty() && unsaved.length > 0 && !record.hasChecksums()) {
      // Nothing vouches for these chains, so the fault may be theirs and not the tables'.
      redraw.redraw(unsaved, columns, files.checkpoint(unsaved[0]));
      tables = damagedTables(columns);
    }
    rebuild(tables, columns);
    repairCheckpoints(columns, purpose);
    repairSchedule();
  }

  /** Only the tables are rebuilt: resuming the fit takes its lost draws again anyway. */
  void repairUnfinished() throws IOException {
    DrawColumns columns =
        StoredLayout.readIfPlausible(session)
            .orElseThrow(() -> RunFiles.needsRepair(files.columns()));
    int[] lost = chains(chain -> isDamaged(columns, chain));
    if (lost.length > 0) {
      throw RunFiles.needsRepair(files.blocks(lost[0]));
    }
    List<Path> tables = damagedTables(columns);
    int[] unsaved = chains(chain -> Checkpoint.read(files.checkpoint(chain)).isEmpty());
    if (!tables.isEmpty() && unsaved.length > 0) {
      throw RunFiles.needsRepair(files.checkpoint(unsaved[0]));
    }
    rebuild(tables, columns);
  }

  /** A record without a checksum that counts too few draws must not cut whole tables down. */
  private void requireRecordFitsStore() {
    if (record.hasChecksums()) {
      return;
    }
    int scheduled = schedule().map(RoundSchedule::target).orElse(draws);
    boolean outvoted =
        scheduled != draws
            && Checkpoint.read(files.checkpoint(0))
                .filter(saved -> saved.steps() == scheduled)
                .isPresent();
    if (draws <= 0 || chains <= 0 || outvoted || Files.exists(files.blocks(chains))) {
      throw RunFiles.damaged(
          files.info(), new IOException("it counts other draws than are stored"));
    }
  }

  private DrawColumns columns() throws IOException {
    Optional<DrawColumns> stored = StoredLayout.readIfPlausible(session);
    if (stored.isPresent() && (record.hasChecksums() || fitsCsvHeader(stored.get()))) {
      return stored.get();
    }
    DrawColumns columns = redraw.columns();
    if (stored.isPresent() && stored.get().statistics().equals(columns.statistics())) {
      return stored.get(); // It is the header that is damaged.
    }
    columns.write(files.rebuilding());
    boolean asBefore =
        record
            .checksumOf(files.columns())
            .map(checksum -> Checksums.matches(files.rebuilding().columns(), checksum))
            .orElseGet(() -> fitsSummary(columns));
    if (!asBefore) {
      throw RepairSession.notReproduced(files.columns());
    }
    session.replace(files.columns());
    return columns;
  }

  /** The model cannot vouch for the names of the sampler's statistics, but a file of draws can. */
  private boolean fitsCsvHeader(DrawColumns columns) throws IOException {
    if (!Files.exists(files.csv(0))) {
      return true;
    }
    byte[] header = DrawsCsv.header(columns).stripTrailing().getBytes(StandardCharsets.UTF_8);
    try (InputStream in = Files.newInputStream(files.csv(0))) {
      byte[] found = in.readNBytes(header.length);
      return found.length < header.length || Arrays.equals(header, found);
    }
  }

  private boolean fitsSummary(DrawColumns columns) {
    return ifReadable(() -> List.copyOf(SummaryFile.readSampled(files).keySet()))
        .filter(columns.reported()::equals)
        .isPresent();
  }

  private boolean isDamaged(DrawColumns columns, int chain) {
    return CheckedFiles.isChainDamaged(files, record, columns, chain, draws);
  }

  /** Without recorded checksums, each table is held against what the stored draws give. */
  private List<Path> damagedTables(DrawColumns columns) throws IOException {
    StoredDraws stored = new StoredDraws(files, columns, chains, draws);
    boolean recorded = record.hasChecksums();
    List<Path> damaged = new ArrayList<>();
    if (recorded
        ? record.failsChecksum(files.summary())
        : !Checksums.matches(files.summary(), Checksums.of(summary(stored)))) {
      damaged.add(files.summary());
    }
    // Users may delete the whole folder of draws to save space.
    for (int chain : chains(any -> Files.isDirectory(files.csvFolder()) && record.hasCsvDraws())) {
      Path csv = files.csv(chain);
      if (recorded
          ? record.failsChecksum(csv)
          : !Checksums.matches(csv, DrawsCsv.checksum(stored, chain))) {
        damaged.add(csv);
      }
    }
    return damaged;
  }

  private void rebuild(List<Path> tables, DrawColumns columns) throws IOException {
    StoredDraws stored = new StoredDraws(files, columns, chains, draws);
    if (tables.contains(files.summary())) {
      AtomicFiles.write(session.beginRebuilding(files.summary()).summary(), summary(stored));
      session.replace(files.summary());
    }
    for (int chain : chains(one -> tables.contains(files.csv(one)))) {
      DrawsCsv.write(session.beginRebuilding(files.csv(chain)), stored, chain);
      session.replace(files.csv(chain));
    }
  }

  private byte[] summary(StoredDraws stored) throws IOException {
    return SummaryFile.sampled(new DrawSummaries(stored, session.threads()).all());
  }

  /** Only more draws need the checkpoints, so a reader is not kept waiting for them. */
  private void repairCheckpoints(DrawColumns columns, RunRepair.Purpose purpose)
      throws IOException {
    int[] unsaved = chains(chain -> !ChainRedraw.isWhole(files.checkpoint(chain), draws));
    List<Path> damaged =
        new ArrayList<>(IntStream.of(unsaved).mapToObj(files::checkpoint).toList());
    if (!ChainRedraw.isWhole(files.checkpoint(RunFiles.WARM_UP), 1)) {
      damaged.add(files.checkpoint(RunFiles.WARM_UP));
    }
    if (purpose == RunRepair.Purpose.READING) {
      damaged.forEach(
          file ->
              session.warn(
                  file,
                  "this file is "
                      + RunFiles.fault(file)
                      + "; the results are whole, and `otolith resume` rebuilds it"));
    } else if (!damaged.isEmpty()) {
      // A new warm-up is known to be the old one only by the draws that follow from it.
      redraw.redraw(unsaved.length > 0 ? unsaved : new int[] {0}, columns, damaged.get(0));
    }
  }

  private void repairSchedule() throws IOException {
    OptionalInt attempt = redraw.attempt();
    if (attempt.isPresent()
        && (record.failsChecksum(files.schedule())
            || schedule()
                .filter(
                    saved ->
                        saved.settled()
                            && saved.target() == draws
                            && saved.attempt() == attempt.getAsInt())
                .isEmpty())) {
      RoundSchedule.finished(attempt.getAsInt(), draws)
          .write(session.beginRebuilding(files.schedule()));
      session.replace(files.schedule());
    }
  }

  private Optional<RoundSchedule> schedule() {
    return ifReadable(() -> RoundSchedule.read(files)).flatMap(saved -> saved);
  }

  private int[] chains(IntPredicate chosen) {
    return IntStream.range(0, chains).filter(chosen).toArray();
  }
}
