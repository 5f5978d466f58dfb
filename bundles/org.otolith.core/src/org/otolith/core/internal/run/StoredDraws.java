package org.otolith.core.internal.run;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.internal.store.ChainFile;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.run.Draws;
import org.otolith.core.run.RunInfo;
import org.otolith.graph.Graph;

/** The first so many draws of each chain of a run, read from its {@link ChainFile}s. */
public final class StoredDraws implements Draws {
  /** Bounds the memory of a batch of columns, however many draws there are. */
  private static final int VALUES_PER_BATCH = 1 << 19;

  private static final int READ_AHEAD = 16;

  private final RunFiles files;
  private final DrawColumns columns;
  private final int width;
  private final int chains;
  private final int perChain;
  private final Map<String, Integer> variableColumns = new HashMap<>();
  private final Map<String, Integer> allColumns = new HashMap<>();
  private double[][] cached = new double[0][];
  private int firstCached;

  /** Reads so many draws of so many chains. */
  public StoredDraws(RunFiles files, DrawColumns columns, int chains, int perChain) {
    this.files = files;
    this.columns = columns;
    this.chains = chains;
    this.perChain = perChain;
    width = columns.count();
    for (int i = 0; i < columns.variables().size(); i++) {
      variableColumns.put(columns.variables().get(i), columns.variableColumns()[i]);
    }
    allColumns.putAll(variableColumns);
    columns.statistics().forEach(name -> allColumns.put(name, columns.statistic(name)));
    for (int i = 0; i < columns.reported().size(); i++) {
      allColumns.put(columns.reported().get(i), i);
    }
  }

  /** The draws that a run's record counts. */
  public static StoredDraws of(RunFiles files, RunInfo info) {
    if (info.drawsPerChain() == 0) {
      throw new InputException(
          Location.of(files.folder().toString()),
          "this run has no draws yet; finish it with `otolith resume`");
    }
    int chains = info.optimum().isPresent() ? 1 : info.recipe().chains();
    return new StoredDraws(files, DrawColumns.read(files), chains, info.drawsPerChain());
  }

  @Override
  public int chains() {
    return chains;
  }

  @Override
  public int perChain() {
    return perChain;
  }

  @Override
  public List<String> variables() {
    return columns.reported();
  }

  @Override
  public List<String> statistics() {
    return columns.statistics();
  }

  @Override
  public boolean has(String name) {
    return allColumns.containsKey(name);
  }

  /** The layout of the columns. */
  public DrawColumns columns() {
    return columns;
  }

  /** How many columns to read at once. */
  public int batchWidth() {
    return Math.max(1, Math.min(ChainFile.TILE, VALUES_PER_BATCH / (chains * perChain)));
  }

  @Override
  public synchronized double[] pooled(String name) {
    int column = allColumns.getOrDefault(name, -1);
    if (column < 0) {
      throw new IllegalArgumentException("the run has no draws of " + name);
    }
    if (column < firstCached || column >= firstCached + cached.length) {
      int count = Math.min(Math.min(READ_AHEAD, batchWidth()), width - column);
      double[][] batch = new double[count][chains * perChain];
      read(column, batch);
      cached = batch;
      firstCached = column;
    }
    return cached[column - firstCached].clone();
  }

  /** The sum of a statistic over all draws; 0 if the sampler has no such one. */
  public long total(String statistic) {
    return columns.statistic(statistic) < 0 ? 0 : (long) Arrays.stream(pooled(statistic)).sum();
  }

  /** Fills one array for each of some neighbouring columns, one chain after another. */
  public void read(int first, double[][] targets) {
    for (int chain = 0; chain < chains; chain++) {
      try (ChainFile file = ChainFile.reading(files.blocks(chain), width)) {
        file.readColumns(first, targets, chain * perChain, perChain);
      } catch (IOException e) {
        throw RunFiles.damaged(files.blocks(chain), e);
      }
    }
  }

  @Override
  public void forEachPoint(Graph graph, int limit, ObjIntConsumer<double[]> visitor) {
    int[] sources =
        graph.variables().stream()
            .mapToInt(variable -> variableColumns.getOrDefault(variable.name(), -1))
            .toArray();
    int wanted = pointCount(limit) / chains;
    for (int chain = 0; chain < chains; chain++) {
      int before = chain * wanted;
      forEachRow(chain, wanted, (row, i) -> visitor.accept(point(row, sources), before + i));
    }
  }

  /** Visits so many evenly spaced rows of a chain; the arrays are used again. */
  public void forEachRow(int chain, int wanted, ObjIntConsumer<double[]> visitor) {
    double[][] space = new double[ChainFile.ROWS][width];
    double[][] rows = new double[ChainFile.ROWS][];
    try (ChainFile file = ChainFile.reading(files.blocks(chain), width)) {
      int next = 0;
      while (next < wanted) {
        int block = drawAt(next, wanted) / ChainFile.ROWS;
        Arrays.fill(rows, new double[0]);
        int end = next;
        for (; end < wanted && drawAt(end, wanted) / ChainFile.ROWS == block; end++) {
          rows[drawAt(end, wanted) % ChainFile.ROWS] = space[end - next];
        }
        file.readRows(block, rows);
        for (int i = next; i < end; i++) {
          visitor.accept(space[i - next], i);
        }
        next = end;
      }
    } catch (IOException e) {
      throw RunFiles.damaged(files.blocks(chain), e);
    }
  }

  private int drawAt(int number, int wanted) {
    return (int) ((number + 1L) * perChain / wanted - 1);
  }

  private static double[] point(double[] row, int[] sources) {
    double[] point = new double[sources.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = sources[i] < 0 ? Double.NaN : row[sources[i]];
    }
    return point;
  }
}
