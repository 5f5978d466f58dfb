package org.otolith.core.internal.repair;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.base.Numbers;
import org.otolith.core.internal.convergence.DrawSummaries;
import org.otolith.core.internal.run.StoredDraws;
import org.otolith.core.internal.sampling.ChainReplay;
import org.otolith.core.internal.sampling.FitContext;
import org.otolith.core.internal.sampling.InstalledSamplers;
import org.otolith.core.internal.store.ChainFile;
import org.otolith.core.internal.store.Checkpoint;
import org.otolith.core.internal.store.Checksums;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.SummaryFile;
import org.otolith.core.sampler.ChainSampler;

/** Draws chains of a finished run again, and keeps them only if they are the very same draws. */
final class ChainRedraw {
  private final RepairSession session;
  private final RunFiles files;
  private final int draws;

  ChainRedraw(RepairSession session) {
    this.session = session;
    files = session.files();
    draws = session.info().drawsPerChain();
  }

  /** How often the sampler had been tuned anew, by any checkpoint that is left. */
  OptionalInt attempt() {
    return Stream.concat(
            chains().mapToObj(files::checkpoint), Stream.of(files.checkpoint(RunFiles.WARM_UP)))
        .flatMap(file -> Checkpoint.read(file).stream())
        .mapToInt(Checkpoint::attempt)
        .findFirst();
  }

  /** The layout that the installed model and sampler give the draws. */
  DrawColumns columns() throws IOException {
    return replay(files.columns()).columns();
  }

  /**
   * Rebuilds the stored draws and the checkpoints of these chains, and that of the warm-up.
   *
   * @param damaged the file to name to the user
   */
  void redraw(int[] chosen, DrawColumns columns, Path damaged) throws IOException {
    ChainReplay replay = replay(damaged);
    session.announce(
        damaged,
        Numbers.count(chosen.length, "chain")
            + (chosen.length == 1 ? " is" : " are")
            + " drawn again");
    OptionalInt known = attempt();
    for (int attempt = known.orElse(0);
        attempt <= known.orElse(ChainReplay.LAST_ATTEMPT)
            && replay.warmUpTo(attempt)
            && replay.columns().isSameAs(columns);
        attempt++) {
      // A chain may hold more draws than the run counts, where an extension was cut back.
      for (Map.Entry<Integer, List<Integer>> group :
          IntStream.of(chosen).boxed().collect(Collectors.groupingBy(this::length)).entrySet()) {
        replay.draw(
            group.getValue().stream().mapToInt(Integer::intValue).toArray(), group.getKey());
      }
      if (IntStream.of(chosen).allMatch(chain -> isAsBefore(chain, columns))
          || givesTheSummary(chosen, columns)) {
        keep(chosen);
        return;
      }
    }
    throw RepairSession.notReproduced(damaged);
  }

  private ChainReplay replay(Path damaged) throws IOException {
    if (!(InstalledSamplers.create(session.info().sampler()) instanceof ChainSampler sampler)) {
      throw RunFiles.damaged(files.info(), new IOException("the sampler does not fit the results"));
    }
    FitContext context = session.contextForRefit(damaged);
    Optional<Checkpoint> warmUp = Checkpoint.read(files.checkpoint(RunFiles.WARM_UP));
    if (warmUp.isPresent()) {
      warmUp.get().write(context.files().checkpoint(RunFiles.WARM_UP));
    }
    return new ChainReplay(context, sampler);
  }

  private int length(int chain) {
    return Math.max(
        draws, Checkpoint.read(files.checkpoint(chain)).map(Checkpoint::steps).orElse(0));
  }

  private boolean isAsBefore(int chain, DrawColumns columns) {
    RunFiles scratch = files.rebuilding();
    Optional<String> checksum = session.record().checksumOf(files.blocks(chain));
    if (checksum.isPresent()) {
      return Checksums.matches(scratch.blocks(chain), checksum.get());
    }
    Optional<Long> hash = Checkpoint.read(files.checkpoint(chain)).map(Checkpoint::hash);
    Optional<Checkpoint> again = Checkpoint.read(scratch.checkpoint(chain));
    return hash.isPresent()
        ? hash.equals(again.map(Checkpoint::hash))
        : again
            .filter(saved -> ChainFile.bearsOut(files.blocks(chain), columns.count(), saved))
            .isPresent();
  }

  /** Where a checkpoint is lost too, the summary is what is left to hold the new draws against. */
  private boolean givesTheSummary(int[] redrawn, DrawColumns columns) throws IOException {
    RunFiles scratch = files.rebuilding();
    for (int chain :
        chains().filter(one -> IntStream.of(redrawn).noneMatch(other -> other == one)).toArray()) {
      Files.copy(files.blocks(chain), scratch.blocks(chain), StandardCopyOption.REPLACE_EXISTING);
    }
    StoredDraws again = new StoredDraws(scratch, columns, session.info().recipe().chains(), draws);
    String checksum =
        Checksums.of(SummaryFile.sampled(new DrawSummaries(again, session.threads()).all()));
    return Checksums.matches(files.summary(), checksum);
  }

  private void keep(int[] redrawn) throws IOException {
    for (int chain : redrawn) {
      session.replace(files.blocks(chain));
      if (!isWhole(files.checkpoint(chain), draws)) {
        session.replace(files.checkpoint(chain));
      }
    }
    if (!isWhole(files.checkpoint(RunFiles.WARM_UP), 1)) {
      session.replace(files.checkpoint(RunFiles.WARM_UP));
    }
  }

  /** Whether a checkpoint can be read and counts so many steps; a warm-up that is over counts 1. */
  static boolean isWhole(Path checkpoint, int steps) {
    return Checkpoint.read(checkpoint).filter(saved -> saved.steps() >= steps).isPresent();
  }

  private IntStream chains() {
    return IntStream.range(0, session.info().recipe().chains());
  }
}
