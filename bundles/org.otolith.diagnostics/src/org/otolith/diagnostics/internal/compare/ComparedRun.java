package org.otolith.diagnostics.internal.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.otolith.core.run.Run;

/** A run in a comparison, and what it is called there. */
public record ComparedRun(String name, Run run) {

  /** Names runs by as few of their folders' last names as tell them apart. */
  public static List<ComparedRun> of(List<Run> runs) {
    List<Path> folders =
        runs.stream().map(run -> run.folder().toAbsolutePath().normalize()).toList();
    int distinct = new HashSet<>(folders).size();
    List<String> names = lastNames(folders, 1);
    int deepest = folders.stream().mapToInt(Path::getNameCount).max().orElse(1);
    for (int depth = 2; depth <= deepest && new HashSet<>(names).size() < distinct; depth++) {
      names = lastNames(folders, depth);
    }
    List<ComparedRun> candidates = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      candidates.add(new ComparedRun(names.get(i), runs.get(i)));
    }
    return candidates;
  }

  private static List<String> lastNames(List<Path> folders, int depth) {
    List<String> names = new ArrayList<>();
    for (Path folder : folders) {
      int count = folder.getNameCount();
      names.add((count > depth ? folder.subpath(count - depth, count) : folder).toString());
    }
    return names;
  }
}
