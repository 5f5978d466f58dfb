package org.otolith.graph.internal.compile;

import org.otolith.graph.internal.Elementary;
import org.otolith.numerics.dense.Sums;

/**
 * Like operations on an array of values. Going back, it adds its results' adjoints to those of its
 * arguments, passing over adjoints of 0: a branch that was not chosen may hold NaN.
 */
interface Loop {
  void forward(double[] values, boolean forGradient);

  void backward(double[] values, double[] adjoints);

  /** The same loop for another thread. */
  default Loop copy() {
    return this;
  }

  /** Adds weighted values to short sums. */
  record Terms(int[] to, int[] from, double[] weight) implements Loop {
    @Override
    public void forward(double[] values, boolean forGradient) {
      for (int i = 0; i < to.length; i++) {
        values[to[i]] += weight[i] * values[from[i]];
      }
    }

    @Override
    public void backward(double[] values, double[] adjoints) {
      for (int i = 0; i < to.length; i++) {
        adjoints[from[i]] += weight[i] * adjoints[to[i]];
      }
    }
  }

  /** Adds two values to each of some sums that are stored one after another. */
  record Pairs(int first, int[] left, int[] right) implements Loop {
    @Override
    public void forward(double[] values, boolean forGradient) {
      for (int i = 0; i < left.length; i++) {
        values[first + i] += values[left[i]] + values[right[i]];
      }
    }

    @Override
    public void backward(double[] values, double[] adjoints) {
      for (int i = 0; i < left.length; i++) {
        double adjoint = adjoints[first + i];
        adjoints[left[i]] += adjoint;
        adjoints[right[i]] += adjoint;
      }
    }
  }

  /** Adds a multiple of a range of values to one sum. */
  record Range(int to, int first, int end, double weight) implements Loop {
    @Override
    public void forward(double[] values, boolean forGradient) {
      values[to] += weight * Sums.of(values, first, end);
    }

    @Override
    public void backward(double[] values, double[] adjoints) {
      double adjoint = weight * adjoints[to];
      for (int i = first; i < end; i++) {
        adjoints[i] += adjoint;
      }
    }
  }

  /** Adds weighted products to short sums. */
  record Products(int[] to, int[] left, int[] right, double[] weight) implements Loop {
    @Override
    public void forward(double[] values, boolean forGradient) {
      for (int i = 0; i < to.length; i++) {
        values[to[i]] += weight[i] * values[left[i]] * values[right[i]];
      }
    }

    @Override
    public void backward(double[] values, double[] adjoints) {
      for (int i = 0; i < to.length; i++) {
        double adjoint = weight[i] * adjoints[to[i]];
        if (adjoint != 0) {
          int a = left[i];
          int b = right[i];
          adjoints[a] += adjoint * values[b];
          adjoints[b] += adjoint * values[a];
        }
      }
    }
  }

  /** Adds many weighted values to one sum. */
  record LongTerms(int to, int[] from, double[] weight) implements Loop {
    @Override
    public void forward(double[] values, boolean forGradient) {
      double sum = 0;
      for (int i = 0; i < from.length; i++) {
        sum += weight[i] * values[from[i]];
      }
      values[to] += sum;
    }

    @Override
    public void backward(double[] values, double[] adjoints) {
      double adjoint = adjoints[to];
      for (int i = 0; i < from.length; i++) {
        adjoints[from[i]] += weight[i] * adjoint;
      }
    }
  }

  /** Adds many weighted products to one sum. */
  record LongProducts(int to, int[] left, int[] right, double[] weight) implements Loop {
    @Override
    public void forward(double[] values, boolean forGradient) {
      double sum = 0;
      for (int i = 0; i < left.length; i++) {
        sum += weight[i] * values[left[i]] * values[right[i]];
      }
      values[to] += sum;
    }

    @Override
    public void backward(double[] values, double[] adjoints) {
      double adjoint = adjoints[to];
      if (adjoint == 0) {
        return;
      }
      for (int i = 0; i < left.length; i++) {
        int a = left[i];
        int b = right[i];
        adjoints[a] += adjoint * weight[i] * values[b];
        adjoints[b] += adjoint * weight[i] * values[a];
      }
    }
  }

  /** Quotients, stored one after another. */
  record Quotients(int first, int[] above, int[] below) implements Loop {
    @Override
    public void forward(double[] values, boolean forGradient) {
      for (int i = 0; i < above.length; i++) {
        values[first + i] = values[above[i]] / values[below[i]];
      }
    }

    @Override
    public void backward(double[] values, double[] adjoints) {
      for (int i = 0; i < above.length; i++) {
        double adjoint = adjoints[first + i];
        if (adjoint != 0) {
          double scaled = adjoint / values[below[i]];
          adjoints[above[i]] += scaled;
          adjoints[below[i]] -= scaled * values[first + i];
        }
      }
    }
  }

  /** Exponentials, stored one after another. */
  record Exponentials(int first, int[] from) implements Loop {
    @Override
    public void forward(double[] values, boolean forGradient) {
      for (int i = 0; i < from.length; i++) {
        values[first + i] = Elementary.exp(values[from[i]]);
      }
    }

    @Override
    public void backward(double[] values, double[] adjoints) {
      for (int i = 0; i < from.length; i++) {
        double adjoint = adjoints[first + i];
        if (adjoint != 0) {
          adjoints[from[i]] += adjoint * values[first + i];
        }
      }
    }
  }

  /** Logarithms, stored one after another. */
  record Logarithms(int first, int[] from) implements Loop {
    @Override
    public void forward(double[] values, boolean forGradient) {
      for (int i = 0; i < from.length; i++) {
        values[first + i] = Elementary.log(values[from[i]]);
      }
    }

    @Override
    public void backward(double[] values, double[] adjoints) {
      for (int i = 0; i < from.length; i++) {
        double adjoint = adjoints[first + i];
        if (adjoint != 0) {
          adjoints[from[i]] += adjoint / values[from[i]];
        }
      }
    }
  }
}
