package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.otolith.core.sampler.Uncertainty;
import org.otolith.graph.Graph;
import org.otolith.marginal.StateIntegral;
import org.otolith.marginal.laplace.LaplaceMarginalisation;

/** The maximum of a stored run, whose curvature is measured again with no search. */
final class StoredMaximum implements Uncertainty {
  private final Maximum maximum;
  private final ApproximateDraws draws;
  private int drawn;

  StoredMaximum(Maximum maximum, long seed) {
    this.maximum = maximum;
    Optional<LaplaceAtMaximum> laplace = Optional.empty();
    if (maximum.model() instanceof LaplaceMarginalisation model) {
      laplace =
          model
              .statesAt(maximum.marginalPoint(ObservedInformation::position))
              .map(states -> new LaplaceAtMaximum(maximum, model, states));
    }
    draws = new ApproximateDraws(maximum, laplace, seed);
  }

  /** For a Kalman filter. Empty if the likelihood is not defined at the best point. */
  static Optional<Uncertainty> at(Graph graph, StateIntegral model, double[] best, long seed) {

    double[] estimates = model.restrict(best);
    SpreadParameters spreads = new SpreadParameters(graph, model);
    List<ObservedInformation> parts = new ArrayList<>();
    for (LikelihoodBlock block : LikelihoodBlock.split(model.marginal())) {
      Optional<NaturalLikelihood> near =
          new FirstStart(model, spreads, block, () -> false).near(estimates);
      if (near.isEmpty()) {
        return Optional.empty();
      }
      NegativeLogLikelihood likelihood = ParameterScaling.exact(near.get(), spreads);
      parts.add(new ObservedInformation(likelihood, position(likelihood, estimates)));
    }
    return Optional.of(new StoredMaximum(new Maximum(graph, model, parts), seed));
  }

  private static double[] position(NegativeLogLikelihood likelihood, double[] point) {
    double[] position = new double[likelihood.size()];
    Arrays.setAll(
        position, i -> likelihood.coordinate(i).position(point[likelihood.parameter(i).index()]));
    // A free parameter that follows a ridge has been shifted along it.
    double[] shifted = new double[point.length];
    likelihood.place(position, shifted);
    for (int i = 0; i < position.length; i++) {
      int index = likelihood.parameter(i).index();
      if (likelihood.coordinate(i).shape() == ParameterTransform.Shape.FREE) {
        position[i] -= (shifted[index] - point[index]) / likelihood.coordinate(i).scale();
      }
    }
    return position;
  }

  @Override
  public double[] draw() {
    return draws.apply(drawn++);
  }

  @Override
  public List<FlatStep> flatSteps() {
    return UndeterminedValues.steps(maximum, draws);
  }
}
