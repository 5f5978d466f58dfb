package org.otolith.sampler.nuts.internal;

import org.otolith.sampler.nuts.internal.hmc.Gears;
import org.otolith.sampler.nuts.internal.io.Decoder;
import org.otolith.sampler.nuts.internal.io.Encoder;
import org.otolith.sampler.nuts.internal.metric.Metric;
import org.otolith.sampler.nuts.internal.metric.Team;
import org.otolith.sampler.nuts.internal.space.Anatomy;
import org.otolith.sampler.nuts.internal.space.Coordinates;
import org.otolith.sampler.nuts.internal.space.Posterior;

/** All that a chain needs to take draws. */
record Tuning(Posterior posterior, Metric metric, double stepSize, Gears gears) {
  static Tuning read(Decoder in, Anatomy anatomy) {
    return new Tuning(
        Posterior.of(anatomy, Coordinates.read(in), Team.ALONE),
        Metric.read(in),
        in.number(),
        new Gears(in.number()));
  }

  void write(Encoder out) {
    posterior.coordinates().write(out);
    metric.write(out);
    out.number(stepSize).number(gears.usualForce());
  }

  Tuning with(Metric other) {
    return new Tuning(posterior, other, stepSize, Gears.FIXED);
  }

  Tuning with(double otherStepSize, Gears otherGears) {
    return new Tuning(posterior, metric, otherStepSize, otherGears);
  }
}
