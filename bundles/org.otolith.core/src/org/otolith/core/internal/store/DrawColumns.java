package org.otolith.core.internal.store;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.otolith.base.AtomicFiles;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.graph.Graph;
import org.otolith.graph.Named;
import org.otolith.graph.Variable;

/**
 * What each column of the stored draws holds: the reported variables, the sampler's statistics, and
 * then the graph's variables that are not reported as they are.
 *
 * @param reported the names of the reported variables
 * @param statistics the names of the statistics
 * @param variables the names of the graph's variables
 * @param variableColumns the column of each of the graph's variables
 */
public record DrawColumns(
    List<String> reported, List<String> statistics, List<String> variables, int[] variableColumns) {

  /** Lays out the columns for a graph. */
  public static DrawColumns of(Graph graph, List<String> statistics) {
    List<Named> reported = graph.reported();
    int[] columns = new int[graph.size()];
    Arrays.fill(columns, -1);
    for (int i = 0; i < reported.size(); i++) {
      if (reported.get(i).expr() instanceof Variable variable) {
        columns[variable.index()] = i;
      }
    }
    int next = reported.size() + statistics.size();
    for (int i = 0; i < columns.length; i++) {
      if (columns[i] < 0) {
        columns[i] = next++;
      }
    }
    return new DrawColumns(
        reported.stream().map(Named::name).toList(),
        List.copyOf(statistics),
        graph.variables().stream().map(Variable::name).toList(),
        columns);
  }

  /** Reads the layout of a run. */
  public static DrawColumns read(RunFiles files) {
    try {
      JsonObject json = Json.verified(Json.read(files.columns()));
      return new DrawColumns(
          Json.texts(json, "reported"),
          Json.texts(json, "statistics"),
          Json.texts(json, "variables"),
          Json.integers(json, "variable_columns"));
    } catch (IOException | RuntimeException e) {
      throw RunFiles.damaged(files.columns(), e);
    }
  }

  /** Records the layout in a run. */
  public void write(RunFiles files) throws IOException {
    JsonObject json = new JsonObject();
    json.add("reported", Json.of(reported));
    json.add("statistics", Json.of(statistics));
    json.add("variables", Json.of(variables));
    json.add("variable_columns", Json.of(variableColumns));
    AtomicFiles.write(files.columns(), Json.withChecksum(json).toString());
  }

  /** The number of columns. */
  public int count() {
    int last = Arrays.stream(variableColumns).max().orElse(0);
    return Math.max(last + 1, reported.size() + statistics.size());
  }

  /** The column of a statistic; -1 if the sampler has no such one. */
  public int statistic(String name) {
    return statistics.contains(name) ? reported.size() + statistics.indexOf(name) : -1;
  }

  /** Lays out one draw. */
  public void fill(
      double[] row, double[] reportedValues, double[] statisticValues, double[] point) {
    System.arraycopy(reportedValues, 0, row, 0, reportedValues.length);
    System.arraycopy(statisticValues, 0, row, reportedValues.length, statisticValues.length);
    for (int i = 0; i < variableColumns.length; i++) {
      row[variableColumns[i]] = point[i];
    }
  }

  /** Whether another layout has the same names in the same places. */
  public boolean isSameAs(DrawColumns other) {
    return reported.equals(other.reported)
        && statistics.equals(other.statistics)
        && variables.equals(other.variables)
        && Arrays.equals(variableColumns, other.variableColumns);
  }

  /** Refuses to add draws to a run that was begun with other variables. */
  public void requireAsStored(RunFiles files) {
    if (!isSameAs(read(files))) {
      throw new InputException(
          Location.of(files.columns().toString()),
          "the installed plug-ins build another model than the one that this file describes;"
              + " use the versions that run.json names, or fit the model again");
    }
  }
}
