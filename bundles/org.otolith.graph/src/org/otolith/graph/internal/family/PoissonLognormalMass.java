package org.otolith.graph.internal.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Primitive;
import org.otolith.graph.internal.diff.Approximated;

/**
 * The Poisson-lognormal's log probability plus ln(count!), of (log mean, tau, count). It reads
 * {@link MixtureTable} where that is precise, and integrates afresh elsewhere.
 */
final class PoissonLognormalMass implements Primitive, Approximated {
  private static final int MOST_SLICES = 4;
  private static final int SHORT_RUN = 4;

  /** So many calls pass through all loops while they are still in the processor's first cache. */
  private static final int BLOCK = 512;

  private final MixtureTable table = new MixtureTable();

  @Override
  public String label() {
    return "log-poisson-lognormal";
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    return new Batch(calls);
  }

  @Override
  public Expr exact(Expr... arguments) {
    Expr tau = arguments[1];
    Expr mu = arguments[0].minus(tau.squared().times(0.5));
    return Functions.call(new MixtureDerivative(0), mu, tau, arguments[2]);
  }

  /** Takes the calls in runs that share a tau, and keeps the slices of the latest few. */
  private final class Batch implements Kernel {
    private final int calls;
    private final List<MixtureSlice> slices = new ArrayList<>();
    private final LognormalMixture mixture = new LognormalMixture();
    private double @Nullable [][] unwanted;
    private @Nullable Reordering byTau;
    private int newest;

    Batch(int calls) {
      this.calls = calls;
    }

    @Override
    public void evaluate(double[][] arguments, double[] values, double @Nullable [][] partials) {
      double[][] slopes = partials == null ? scratch() : partials;
      Reordering sorted = byTau;
      if (sorted != null) {
        inRuns(sorted.gather(arguments), sorted.values(), sorted.slopes());
        sorted.scatter(values, slopes);
      } else if (inRuns(arguments, values, slopes) > MOST_SLICES + calls / SHORT_RUN) {
        // Rows that alternate between ages keep their pattern, so one sorting serves for good.
        byTau = new Reordering(arguments[1]);
      }
    }

    /** Evaluates all calls, and says how many runs that took. */
    private int inRuns(double[][] arguments, double[] values, double[][] slopes) {
      double[] taus = arguments[1];
      int runs = 0;
      int from = 0;
      while (from < calls) {
        int limit = Math.min(calls, from + BLOCK);
        int same = Arrays.mismatch(taus, from, limit - 1, taus, from + 1, limit);
        int to = same < 0 ? limit : from + same + 1;
        if (taus[from] >= MixtureTable.LEAST_TAU && taus[from] <= MixtureTable.GREATEST_TAU) {
          runs++;
          from = slice(taus[from]).evaluate(from, to, arguments, values, slopes);
        }
        if (from < to) {
          integrate(from++, arguments, values, slopes);
        }
      }
      return runs;
    }

    private MixtureSlice slice(double tau) {
      for (int s = 0; s < slices.size(); s++) {
        if (slices.get(s).tau() == tau) {
          return slices.get(s);
        }
      }
      if (slices.size() < Math.min(calls, MOST_SLICES)) {
        slices.add(new MixtureSlice(table));
      }
      newest = (newest + 1) % slices.size();
      slices.get(newest).moveTo(tau);
      return slices.get(newest);
    }

    private void integrate(int i, double[][] arguments, double[] values, double[][] slopes) {
      double logMean = arguments[0][i];
      double tau = arguments[1][i];
      double count = arguments[2][i];
      mixture.evaluate(count, logMean - tau * tau / 2, tau);
      values[i] = mixture.value();
      slopes[0][i] = mixture.byMu();
      slopes[1][i] = mixture.byTau() - tau * mixture.byMu();
      if (tau < 0 || !Double.isFinite(values[i] + slopes[0][i] + slopes[1][i])) {
        boolean certain = count == 0 && tau >= 0 && logMean < -40;
        double limit = certain ? 0 : Double.NEGATIVE_INFINITY;
        values[i] = Double.isNaN(logMean) || Double.isNaN(tau + count) ? Double.NaN : limit;
        slopes[0][i] = 0;
        slopes[1][i] = 0;
      }
    }

    private double[][] scratch() {
      double[][] scratch = unwanted;
      if (scratch == null) {
        scratch = new double[2][calls];
        unwanted = scratch;
      }
      return scratch;
    }
  }
}
