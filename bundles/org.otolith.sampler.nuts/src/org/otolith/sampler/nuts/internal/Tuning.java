package org.otolith.sampler.nuts.internal;

import org.otolith.sampler.nuts.internal.io.Decoder;
import org.otolith.sampler.nuts.internal.io.Encoder;
import org.otolith.sampler.nuts.internal.metric.Metric;
import org.otolith.sampler.nuts.internal.space.Anatomy;
import org.otolith.sampler.nuts.internal.space.Coordinates;
import org.otolith.sampler.nuts.internal.space.Posterior;

/** All that a chain needs to take draws. */
record Tuning(Posterior posterior, Metric metric, double stepSize) {
  static Tuning read(Decoder in, Anatomy anatomy) {
    return new Tuning(Posterior.of(anatomy, Coordinates.read(in)), Metric.read(in), in.number());
  }

  void write(Encoder out) {
    posterior.coordinates().write(out);
    metric.write(out);
    out.number(stepSize);
  }

  Tuning with(Metric other) {
    return new Tuning(posterior, other, stepSize);
  }

  Tuning with(double otherStepSize) {
    return new Tuning(posterior, metric, otherStepSize);
  }
}
