package org.otolith.gaussian.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Primitive;

/** A program's log-likelihood as a function of those of its coefficients that are not constant. */
final class FilterLikelihood implements Primitive {
  private final FilterProgram program;
  private final int[] unknown;

  private FilterLikelihood(FilterProgram program) {
    this.program = program;
    List<Expr> coefficients = program.coefficients();
    unknown =
        IntStream.range(0, coefficients.size())
            .filter(i -> !coefficients.get(i).isConstant())
            .toArray();
  }

  static Expr of(FilterProgram program) {
    FilterLikelihood likelihood = new FilterLikelihood(program);
    return Functions.call(
        likelihood,
        IntStream.of(likelihood.unknown)
            .mapToObj(program.coefficients()::get)
            .toArray(Expr[]::new));
  }

  @Override
  public String label() {
    return "kalman";
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    return new FilterKernel(calls);
  }

  private final class FilterKernel implements Kernel {
    private final int calls;
    private final Filter filter = new Filter(program, true);
    private final FilterAdjoint adjoint = new FilterAdjoint(filter);
    private final double[] coefficients =
        program.coefficients().stream()
            .mapToDouble(c -> c.isConstant() ? c.constant() : 0)
            .toArray();
    private final double[] gradient = new double[coefficients.length];

    FilterKernel(int calls) {
      this.calls = calls;
    }

    @Override
    public void evaluate(double[][] arguments, double[] values, double @Nullable [][] partials) {
      for (int call = 0; call < calls; call++) {
        for (int j = 0; j < unknown.length; j++) {
          coefficients[unknown[j]] = arguments[j][call];
        }
        values[call] = filter.run(coefficients, null);
        if (partials != null) {
          FilterAlgebra.clear(gradient, gradient.length);
          adjoint.addGradient(coefficients, gradient);
          for (int j = 0; j < unknown.length; j++) {
            partials[j][call] = gradient[unknown[j]];
          }
        }
      }
    }
  }
}
