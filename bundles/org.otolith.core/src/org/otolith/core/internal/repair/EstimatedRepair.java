package org.otolith.core.internal.repair;

import static org.otolith.core.internal.repair.RepairSession.ifReadable;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.core.internal.fit.EstimatedFit;
import org.otolith.core.internal.run.FitResult;
import org.otolith.core.internal.sampling.FitContext;
import org.otolith.core.internal.sampling.InstalledSamplers;
import org.otolith.core.internal.store.ChainFile;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.internal.store.PointFile;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.SummaryFile;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.sampler.Estimator;

/** Rebuilds the files of a maximum-likelihood run, by doing the fit again. */
final class EstimatedRepair {
  /** Two searches that end this close in log-likelihood have found the same maximum. */
  private static final double SAME_MAXIMUM = 1e-6;

  /**
   * How many standard errors may lie between an estimate and the best point. After a repair the two
   * may come from different searches, which within {@link #SAME_MAXIMUM} end a seventh of this
   * apart.
   */
  private static final double SAME_ESTIMATE = 0.01;

  /** The share of an estimate by which rounding may put it outside an interval of no width. */
  private static final double ROUNDING = 1e-9;

  private final RepairSession session;
  private final RunFiles files;

  EstimatedRepair(RepairSession session) {
    this.session = session;
    files = session.files();
  }

  void repair() throws IOException {
    List<Path> damaged =
        session.record().hasChecksums()
            ? Stream.of(files.summary(), files.columns(), files.blocks(0), files.bestPoint())
                .filter(session.record()::failsChecksum)
                .toList()
            : inconsistentFiles();
    if (damaged.isEmpty()) {
      return;
    }
    if (!(InstalledSamplers.create(session.info().sampler()) instanceof Estimator estimator)) {
      throw RunFiles.damaged(files.info(), new IOException("the sampler does not fit the results"));
    }
    FitContext context = session.contextForRefit(damaged.get(0));
    session.announce(damaged.get(0), "the model is fitted again");
    FitResult.Estimated again = EstimatedFit.run(context, estimator);
    double before = session.info().optimum().orElseThrow().logLikelihood();
    DrawColumns columns = DrawColumns.read(context.files());
    if (Math.abs(again.optimum().logLikelihood() - before) > SAME_MAXIMUM
        || again.draws() < session.info().drawsPerChain()
        || !damaged.contains(files.columns()) && !columns.isSameAs(DrawColumns.read(files))) {
      throw RepairSession.notReproduced(damaged.get(0));
    }
    for (Path file : damaged) {
      session.replace(file);
    }
  }

  /** Without checksums, the files can only be held against each other and against the model. */
  private List<Path> inconsistentFiles() {
    Set<Path> damaged = new LinkedHashSet<>();
    Optional<DrawColumns> stored = StoredLayout.readIfPlausible(session);
    Optional<DrawColumns> columns =
        stored.or(
            () -> session.modelIfAny().map(model -> DrawColumns.of(model.graph(), List.of())));
    if (stored.isEmpty()) {
      damaged.add(files.columns());
    }
    if (columns.isEmpty()) {
      return List.copyOf(damaged);
    }
    DrawColumns layout = columns.get();
    if (!ChainFile.canHold(files.blocks(0), layout.count(), session.info().drawsPerChain())) {
      damaged.add(files.blocks(0));
    }
    Optional<Map<String, Estimate.Row>> rows =
        ifReadable(() -> SummaryFile.readEstimates(files))
            .filter(found -> found.keySet().containsAll(layout.reported()))
            .filter(
                found ->
                    found.values().stream().noneMatch(EstimatedRepair::liesOutsideItsInterval));
    if (rows.isEmpty()) {
      damaged.add(files.summary());
    }
    Optional<double[]> point =
        ifReadable(() -> PointFile.read(files.bestPoint()))
            .flatMap(points -> points.stream().findFirst())
            .filter(found -> found.length == layout.variables().size());
    if (point.isEmpty()) {
      damaged.add(files.bestPoint());
    } else if (rows.isPresent() && disagree(rows.get(), point.get(), layout)) {
      damaged.addAll(List.of(files.summary(), files.bestPoint()));
    }
    return List.copyOf(damaged);
  }

  private static boolean liesOutsideItsInterval(Estimate.Row row) {
    double slack = ROUNDING * Math.abs(row.estimate());
    return row.estimate() < row.lower() - slack || row.estimate() > row.upper() + slack;
  }

  private static boolean disagree(
      Map<String, Estimate.Row> rows, double[] point, DrawColumns layout) {
    for (int i = 0; i < point.length; i++) {
      Estimate.Row row = rows.get(layout.variables().get(i));
      // An estimate on a boundary, which has no standard error, is rounded to that boundary.
      if (row != null
          && row.se() > 0
          && Math.abs(row.estimate() - point[i])
              > SAME_ESTIMATE * row.se() + ROUNDING * Math.abs(row.estimate())) {
        return true;
      }
    }
    return false;
  }
}
