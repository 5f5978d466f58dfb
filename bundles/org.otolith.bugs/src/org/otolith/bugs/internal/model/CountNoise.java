package org.otolith.bugs.internal.model;

import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.sum;

import java.util.Optional;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;

/**
 * Lognormal noise that reaches nothing but the rate of one Poisson count. The two together are a
 * Poisson-lognormal, so the noise need not be sampled.
 */
record CountNoise(NoisePath path) {
  static Optional<CountNoise> of(Distribution count, UseCounts uses) {
    if (!"poisson".equals(count.family().name())
        || count.isTruncated()
        || uses.of(count.argument(0)) != 1) {
      return Optional.empty();
    }
    return NoisePath.factor(count.argument(0), uses, NoisePath::isLognormalFactor)
        .map(CountNoise::new);
  }

  Variable latent() {
    return path.latent();
  }

  /** The count's distribution in the platform's graph. */
  Distribution integrated(Substitution real) {
    Distribution noise = real.apply(latent().distribution());
    Expr tau = noise.argument(1);
    Expr logMean = sum(log(real.apply(path.rest())), noise.argument(0), tau.squared().times(0.5));
    return Distributions.poissonLognormal(logMean, tau);
  }
}
