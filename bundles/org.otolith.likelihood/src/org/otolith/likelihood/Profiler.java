package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Suggestions;
import org.otolith.core.model.Model;
import org.otolith.core.run.Run;
import org.otolith.gaussian.internal.RowScale;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Named;
import org.otolith.graph.Observation;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.rewrite.ExprWalk;
import org.otolith.likelihood.LikelihoodProfile.End;
import org.otolith.likelihood.LikelihoodProfile.Reason;
import org.otolith.likelihood.ProfileWalk.Side;
import org.otolith.marginal.StateIntegral;

/** Profiles the likelihood of a run, and splits it by the source of the data. */
public final class Profiler {
  private final Maximum maximum;
  private final Function<double[], Map<String, Double>> parts;
  private final Evaluator shown;

  private final ApproximateDraws states;

  private Profiler(
      Maximum maximum,
      Expr value,
      Function<Observation, String> source,
      ToDoubleFunction<Observation> time) {
    this.maximum = maximum;

    shown = Evaluator.of(maximum.graph(), value);

    states = new ApproximateDraws(maximum, Optional.empty(), 0);
    parts = new SourceLikelihoods(maximum, states, source, time).splitter();
  }

  /**
   * The profile in a parameter, or in a reported function of just one.
   *
   * @param source names the source of each observation
   * @throws InputException if the run has no such parameter, or no likelihood
   */
  public static LikelihoodProfile of(
      Run run, String name, Function<Observation, String> source, BooleanSupplier cancelled) {
    Model model = run.model();
    if (!run.isEstimated() || !UnknownRoles.areDeclaredBy(model.sampler())) {
      throw new InputException(
          Location.of(run.folder().toString()),
          "a profile needs a maximum-likelihood fit; add --sampler laplace, or --sampler kalman");
    }
    MaximumLikelihood fit = MaximumLikelihood.asFitted(model);
    Map<String, Expr> choices = choices(fit.graph(), fit.integral());
    Expr value = choices.get(name);
    if (value == null) {
      throw new InputException(
          Names.quote(name)
              + " is not one of the estimated parameters"
              + Suggestions.closest(name, choices.keySet())
                  .map(near -> "; did you mean `" + near + "`?")
                  .orElse(".")
              + " They are "
              + MaximumNotes.list(List.copyOf(choices.keySet())));
    }
    int[] years = new int[model.graph().observations().size()];
    model.data().forEach(datum -> years[datum.observation().index()] = datum.year().orElse(0));
    MaximumLikelihood.Options options =
        new MaximumLikelihood.Options(
            model.sampler().optionalInteger("starts"),
            false,
            0,
            run.bestPoint(),
            cancelled,
            unused -> {});
    SpreadParameters spreads = new SpreadParameters(fit.graph(), fit.integral());
    Maximum maximum = fit.maximise(spreads, options, unused -> {});
    return new Profiler(maximum, value, source, one -> years[one.index()])
        .profile(ExprWalk.variablesIn(List.of(value)).nextSetBit(0), spreads, cancelled);
  }

  private static Map<String, Expr> choices(Graph graph, StateIntegral integral) {
    Set<Integer> estimated =
        integral.kept().stream()
            .filter(v -> RowScale.rowOf(v) == 0)
            .map(Variable::index)
            .collect(Collectors.toSet());
    Map<String, Expr> choices = new LinkedHashMap<>();
    for (Named value : graph.reported()) {
      if (integral.isFreeOfStates(value.expr())) {
        BitSet used = ExprWalk.variablesIn(List.of(value.expr()));
        if (used.cardinality() == 1 && estimated.contains(used.nextSetBit(0))) {
          choices.put(value.name(), value.expr());
        }
      }
    }
    return choices;
  }

  private LikelihoodProfile profile(
      int variable, SpreadParameters spreads, BooleanSupplier cancelled) {
    for (int k = 0; k < maximum.parts().size(); k++) {
      ObservedInformation part = maximum.parts().get(k);
      for (int i = 0; i < part.likelihood().size(); i++) {
        if (maximum.variable(part, i).index() == variable) {
          return profile(k, i, spreads, cancelled);
        }
      }
    }
    throw new InputException(
        "the likelihood does not depend on " + maximum.graph().variables().get(variable).name());
  }

  private LikelihoodProfile profile(
      int block, int i, SpreadParameters spreads, BooleanSupplier cancelled) {
    ObservedInformation part = maximum.parts().get(block);
    Variable parameter = part.likelihood().parameter(i);
    double[] estimates = maximum.marginalPoint(ObservedInformation::position);
    FirstStart first =
        new FirstStart(
            maximum.model(),
            spreads,
            LikelihoodBlock.split(maximum.model().marginal()).get(block),
            cancelled);
    NegativeLogLikelihood likelihood =
        ParameterScaling.holding(first.near(estimates).orElseThrow(), spreads, parameter);
    ProfileWalk walk =
        new ProfileWalk(likelihood, spreads, i, estimates[parameter.index()], cancelled);
    double error =
        Math.sqrt(
            part.axes().stream()
                .mapToDouble(
                    axis ->
                        Math.pow(
                            (maximum.marginalPoint(part, axis, 1e-3)[parameter.index()]
                                    - estimates[parameter.index()])
                                / 1e-3,
                            2))
                .sum());
    double move = error / Math.abs(likelihood.coordinate(i).slope(walk.top().position()[i]));
    move =
        move > 0 && (move < 1 || likelihood.coordinate(i).shape() == ParameterTransform.Shape.FREE)
            ? move
            : 0.5;
    Map<String, Double> atTop = parts.apply(estimates);
    Function<ProfileWalk.Step, LikelihoodProfile.Point> point =
        step -> point(walk.point(step, estimates), step.value() - part.value(), atTop);
    LikelihoodProfile.Point top = point(estimates, 0, atTop);
    List<LikelihoodProfile.Point> points = new ArrayList<>(List.of(top));
    List<End> ends = new ArrayList<>();
    for (Side side : List.of(walk.walk(-move, part.value()), walk.walk(move, part.value()))) {
      List<LikelihoodProfile.Point> own = side.steps().stream().map(point).toList();
      points.addAll(own);
      double furthest = own.isEmpty() ? top.value() : own.get(own.size() - 1).value();
      ends.add(
          side.end()
              .map(point)
              .map(found -> new End(found.value(), Reason.LIMIT))
              .orElse(new End(furthest, side.atBound() ? Reason.BOUND : Reason.OPEN)));
    }
    points.sort(Comparator.comparingDouble(LikelihoodProfile.Point::value));
    ends.sort(Comparator.comparingDouble(End::value));
    return new LikelihoodProfile(points, top.value(), ends.get(0), ends.get(1));
  }

  private LikelihoodProfile.Point point(
      double[] marginalPoint, double fall, Map<String, Double> atTop) {
    Map<String, Double> bySource = parts.apply(marginalPoint);
    bySource.replaceAll((name, part) -> atTop.getOrDefault(name, Double.NaN) - part);
    return new LikelihoodProfile.Point(shown.value(states.centre(marginalPoint)), fall, bySource);
  }
}
