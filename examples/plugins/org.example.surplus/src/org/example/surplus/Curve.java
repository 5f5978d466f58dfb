package org.example.surplus;

import static org.otolith.graph.Distributions.lognormal;
import static org.otolith.graph.Functions.log;

import java.util.function.UnaryOperator;
import org.otolith.core.model.ModelBuilder;
import org.otolith.graph.Expr;

/** Growth per head in units of r, and the share of carrying capacity where production peaks. */
record Curve(UnaryOperator<Expr> growth, Expr peak) {
  static Curve of(ModelBuilder model) {
    switch (model.settings().text("curve")) {
      case "schaefer":
        model.equation("g(P) = 1 - P");
        return new Curve(Expr.ONE::minus, Expr.of(0.5));
      case "fox":
        model.equation("g(P) = -ln P");
        return new Curve(p -> log(p).negate(), Expr.of(Math.exp(-1)));
      default:
        model.equation("g(P) = (1 - P^shape) / shape");
        Expr shape = model.parameter("shape", "Shape of the curve", lognormal(0, 0.7));
        Expr peak = shape.plus(1).pow(Expr.of(-1).over(shape));
        return new Curve(p -> Expr.ONE.minus(p.pow(shape)).over(shape), peak);
    }
  }

  Expr at(Expr share) {
    return growth.apply(share);
  }
}
