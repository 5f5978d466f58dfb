package org.otolith.sampler.nuts.internal.warmup;

import org.otolith.sampler.nuts.internal.hmc.StepSizeLevels;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;
import org.otolith.sampler.nuts.internal.metric.Metric;
import org.otolith.sampler.nuts.internal.metric.ParallelRunner;
import org.otolith.sampler.nuts.internal.space.Coordinates;
import org.otolith.sampler.nuts.internal.space.GraphStructure;
import org.otolith.sampler.nuts.internal.space.Posterior;

/** All that a chain needs to take draws. */
public record Tuning(Posterior posterior, Metric metric, double stepSize, StepSizeLevels levels) {
  static Tuning read(CheckpointReader in, GraphStructure structure) {
    return new Tuning(
        Posterior.of(structure, Coordinates.read(in), ParallelRunner.ALONE),
        Metric.read(in),
        in.number(),
        new StepSizeLevels(in.number()));
  }

  void write(CheckpointWriter out) {
    posterior.coordinates().write(out);
    metric.write(out);
    out.number(stepSize).number(levels.usualForce());
  }

  Tuning with(Metric other) {
    return new Tuning(posterior, other, stepSize, StepSizeLevels.FIXED);
  }

  Tuning with(double otherStepSize, StepSizeLevels otherLevels) {
    return new Tuning(posterior, metric, otherStepSize, otherLevels);
  }
}
