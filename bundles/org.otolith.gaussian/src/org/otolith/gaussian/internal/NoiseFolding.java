package org.otolith.gaussian.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.graph.Expr;

/**
 * Turns {@code a[j] + sum over k of L[j,k] z[k]} into one step that adds {@code L L'} to the
 * covariance of the a's, so that the z's never take a register. The likelihood is the same, but the
 * z's can no longer be smoothed.
 */
final class NoiseFolding {
  private final List<AffineNode> all;
  private final Map<Integer, Integer> readers = new HashMap<>();
  private final List<AffineNode> folded = new ArrayList<>();

  private NoiseFolding(List<AffineNode> all) {
    this.all = all;
  }

  static List<AffineNode> fold(List<AffineNode> order, List<AffineNode> all) {
    NoiseFolding folding = new NoiseFolding(all);
    order.forEach(node -> count(node, folding.readers));
    List<AffineNode> run = new ArrayList<>();
    Set<Integer> inRun = new HashSet<>();
    for (AffineNode node : order) {
      if (node.kind() != FilterStep.Kind.DEFINE || readsAny(node, inRun)) {
        folding.add(run);
        run.clear();
        inRun.clear();
      }
      if (node.kind() == FilterStep.Kind.DEFINE) {
        run.add(node);
        inRun.add(node.id());
      } else {
        folding.folded.add(node);
      }
    }
    folding.add(run);
    return folding.folded;
  }

  private static void count(AffineNode node, Map<Integer, Integer> readers) {
    for (int parent : node.parents()) {
      readers.merge(parent, 1, Integer::sum);
    }
  }

  private static boolean readsAny(AffineNode node, Set<Integer> ids) {
    for (int parent : node.parents()) {
      if (ids.contains(parent)) {
        return true;
      }
    }
    return false;
  }

  /** Adds a run of definitions of which none reads another, less the noises that only they read. */
  private void add(List<AffineNode> run) {
    Map<Integer, Integer> readersInRun = new HashMap<>();
    run.forEach(node -> count(node, readersInRun));
    Map<Integer, Map<Integer, Expr>> noises = new LinkedHashMap<>();
    for (AffineNode node : run) {
      Map<Integer, Expr> kept = new LinkedHashMap<>();
      Expr offset = node.offset();
      for (int i = 0; i < node.parents().length; i++) {
        AffineNode parent = all.get(node.parents()[i]);
        if (parent.isSource()
            && parent.kind() == FilterStep.Kind.DEFINE
            && readers.getOrDefault(parent.id(), 0).equals(readersInRun.get(parent.id()))) {
          offset = offset.plus(node.loadings()[i].times(parent.offset()));
          noises
              .computeIfAbsent(node.id(), id -> new LinkedHashMap<>())
              .put(parent.id(), node.loadings()[i]);
        } else {
          kept.put(parent.id(), node.loadings()[i]);
        }
      }
      Expr[] loadings = kept.values().toArray(new Expr[0]);
      folded.add(node(node.id(), node.kind(), kept.keySet(), loadings, offset, node.variance()));
    }
    if (!noises.isEmpty()) {
      Expr[] covariances = covariances(List.copyOf(noises.values()));
      folded.add(
          node(-1, FilterStep.Kind.NOISE, noises.keySet(), covariances, Expr.ZERO, Expr.ZERO));
    }
  }

  private Expr[] covariances(List<Map<Integer, Expr>> rows) {
    List<Expr> triangle = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j <= i; j++) {
        Expr sum = Expr.ZERO;
        for (Map.Entry<Integer, Expr> term : rows.get(j).entrySet()) {
          Expr other = rows.get(i).getOrDefault(term.getKey(), Expr.ZERO);
          sum = sum.plus(term.getValue().times(other).times(all.get(term.getKey()).variance()));
        }
        triangle.add(sum);
      }
    }
    return triangle.toArray(new Expr[0]);
  }

  private static AffineNode node(
      int id,
      FilterStep.Kind kind,
      Set<Integer> parents,
      Expr[] loadings,
      Expr offset,
      Expr variance) {
    int[] ids = parents.stream().mapToInt(Integer::intValue).toArray();
    return new AffineNode(id, kind, ids, loadings, offset, variance, Double.NaN, 0, 0);
  }
}
