package org.otolith.likelihood;

import java.util.Optional;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.gaussian.NotLinearGaussianException;
import org.otolith.graph.Distribution;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.marginal.KalmanMarginalisation;
import org.otolith.marginal.StateIntegral;
import org.otolith.marginal.laplace.LaplaceMarginalisation;

/** Chooses how a graph's states are integrated out, or says why they cannot be. */
final class StateIntegrals {
  private static final String OTHERS = "; use --sampler laplace, or --sampler nuts";

  private StateIntegrals() {}

  /**
   * By the Kalman filter.
   *
   * @throws InputException if the model does not suit it
   */
  static StateIntegral byFilter(Graph graph, Location location) {
    String needs = "the kalman sampler needs states that are linear and Gaussian, but ";
    LinearGaussian states;
    try {
      states = LinearGaussian.of(graph);
    } catch (NotLinearGaussianException e) {
      throw new InputException(location, needs + e.getMessage() + OTHERS);
    }
    for (Variable variable : states.kept()) {
      Distribution own = variable.distribution();
      if (variable.role() == Variable.Role.STATE) {
        String family = (own.isTruncated() ? "truncated " : "") + own.family().name();
        throw new InputException(
            location,
            needs + "the state " + variable.name() + " is " + family + ", not normal" + OTHERS);
      }
      requireFixedRange("kalman", variable, location);
    }
    return new KalmanMarginalisation(states);
  }

  /**
   * By the Laplace approximation.
   *
   * @param mayFilter whether the Kalman filter may compute it where that is exact. It then gives
   *     the same likelihood sooner, and also where a variance is 0.
   * @throws InputException if the model does not suit it
   */
  static StateIntegral byLaplace(Graph graph, boolean mayFilter, Location location) {
    for (Variable variable : graph.informed().stream().mapToObj(graph.variables()::get).toList()) {
      if (variable.role() == Variable.Role.PARAMETER) {
        requireFixedRange("laplace", variable, location);
      } else if (variable.distribution().family().isDiscrete()) {
        throw new InputException(
            location,
            "the laplace sampler cannot integrate out "
                + variable.name()
                + ", which is discrete; sum it out of the likelihood");
      }
    }
    return Optional.of(graph)
        .filter(any -> mayFilter)
        .flatMap(LinearGaussian::find)
        .filter(found -> found.kept().stream().noneMatch(v -> v.role() == Variable.Role.STATE))
        .<StateIntegral>map(KalmanMarginalisation::new)
        .orElseGet(() -> new LaplaceMarginalisation(graph));
  }

  private static void requireFixedRange(String sampler, Variable parameter, Location location) {
    Distribution prior = parameter.distribution();
    if (prior.family().isDiscrete() || !prior.lower().isConstant() || !prior.upper().isConstant()) {
      throw new InputException(
          location,
          "the "
              + sampler
              + " sampler needs continuous parameters with fixed bounds, and "
              + parameter.name()
              + " is not one; use --sampler nuts");
    }
  }
}
