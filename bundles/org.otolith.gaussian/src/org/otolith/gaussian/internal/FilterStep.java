package org.otolith.gaussian.internal;

/**
 * One scalar step of a filter. Most steps concern the sum {@code offset + loadings . sources +
 * noise}, whose coefficients are positions in an array that is filled for each set of parameters.
 *
 * <p>Independent blocks that differ only in their offsets and data are the <em>columns</em> of one
 * step, and so share its covariance arithmetic.
 *
 * @param kind what the step does
 * @param target the register that is written, if any
 * @param width how many registers are in use, the target included
 * @param sources the registers that are read
 * @param loadings the coefficient of each source; for {@link Kind#NOISE}, the lower triangle of a
 *     covariance matrix, by rows
 * @param variance the coefficient that is the noise's variance; for {@link Kind#DIFFUSE}, the
 *     number of the new diffuse direction
 * @param varying whether any loading depends on a parameter
 * @param offsets the coefficient that is the offset, by column
 * @param values the observed value, by column
 * @param nodes the node that the step stands for, by column
 */
record FilterStep(
    Kind kind,
    int target,
    int width,
    int[] sources,
    int[] loadings,
    int variance,
    boolean varying,
    int[] offsets,
    double[] values,
    int[] nodes) {

  enum Kind {
    /** Puts the sum in the target. */
    DEFINE,
    /** Puts a value with a flat prior in the target. */
    DIFFUSE,
    /** Conditions on the sum. */
    OBSERVE,
    /** Adds correlated noise to the sources. */
    NOISE
  }
}
