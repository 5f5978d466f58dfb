package org.otolith.process.ricker.internal.model;

import static org.otolith.graph.Distributions.gamma;

import org.eclipse.jdt.annotation.Nullable;
import org.otolith.core.model.ModelBuilder;
import org.otolith.graph.Expr;

/**
 * Student-t noise, written as a normal whose scale is random. Given the scales the states are still
 * Gaussian, so they can still be integrated out.
 */
final class StudentTScaleMixture {
  private static final double USUAL_FREEDOM = 4;

  private final ModelBuilder model;
  private final @Nullable Expr halfFreedom;

  /**
   * Declares the degrees of freedom, if the specification asks for Student-t noise.
   *
   * @param key the key that says so
   */
  StudentTScaleMixture(ModelBuilder model, String key, String parameter) {
    this.model = model;
    if ("student-t".equals(model.settings().text(key))) {
      String title = "Degrees of freedom of the " + key.replace('-', ' ');
      halfFreedom =
          model
              .parameters(parameter, title)
              .within(0, Double.POSITIVE_INFINITY)
              .fix(USUAL_FREEDOM)
              .over(2);
      model.equation(
          "the "
              + key.replace('-', ' ')
              + " is Student-t with "
              + parameter
              + " degrees of freedom");
    } else {
      halfFreedom = null;
    }
  }

  /** A new random factor on the standard deviation of the named value; 1 for normal noise. */
  Expr scale(String name) {
    Expr half = halfFreedom;
    if (half == null) {
      return Expr.ONE;
    }
    Expr weight = model.graph().state("student_t_weight_" + name, gamma(half, half));
    model.start(weight, 1);
    return weight.pow(-0.5);
  }
}
