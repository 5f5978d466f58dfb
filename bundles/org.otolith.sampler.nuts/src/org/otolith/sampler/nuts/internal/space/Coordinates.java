package org.otolith.sampler.nuts.internal.space;

import java.util.Collections;
import java.util.List;
import org.otolith.graph.Distribution;
import org.otolith.graph.internal.BoundTransform;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;
import org.otolith.sampler.nuts.internal.metric.ParallelRunner;

/** How each variable is made from an unbounded coordinate. Any choice gives the same posterior. */
public final class Coordinates {
  private static final int SHARES = 4;

  private final Centring[] centrings;
  private final double[] sharpnesses;

  private Coordinates(Centring[] centrings, double[] sharpnesses) {
    this.centrings = centrings;
    this.sharpnesses = sharpnesses;
  }

  /** Logarithms and log odds for bounded variables, and latent normals non-centred. */
  public static Coordinates plain(int dimension) {
    return new Coordinates(
        Collections.nCopies(dimension, Centring.NONE).toArray(new Centring[0]),
        new double[dimension]);
  }

  /** Logarithms and log odds for bounded variables, and all else as the model has it. */
  public static Coordinates natural(int dimension) {
    return new Coordinates(
        Collections.nCopies(dimension, Centring.NATURAL).toArray(new Centring[0]),
        new double[dimension]);
  }

  /** Whether these are the {@link #natural} coordinates. */
  public boolean areNatural() {
    return centrings.length > 0 && centrings[0].precision() == Centring.NATURAL.precision();
  }

  /** Reads what {@link #write} wrote. */
  public static Coordinates read(CheckpointReader in) {
    double[] sharpnesses = in.numbers();
    Centring[] centrings = plain(sharpnesses.length).centrings;
    for (int i = 0; i < centrings.length; i++) {
      centrings[i] = Centring.read(in);
    }
    return new Coordinates(centrings, sharpnesses);
  }

  /** Writes them to a checkpoint. */
  public void write(CheckpointWriter out) {
    out.numbers(sharpnesses);
    for (Centring centring : centrings) {
      centring.write(out);
    }
  }

  /** With the latent normals centred by what the data say at a point. */
  public Coordinates centredAt(InformationFilter information, double[] point) {
    return new Coordinates(information.centrings(point), sharpnesses);
  }

  /** A posterior's coordinates, with those of the bounded parameters shaped to suit its draws. */
  public static Coordinates shaped(
      GraphStructure structure, Posterior posterior, List<double[]> draws, ParallelRunner threads) {
    Coordinates old = posterior.coordinates();
    double[] chosen = old.sharpnesses.clone();
    threads.run(
        SHARES,
        share -> {
          Posterior own = posterior.copy();
          for (int i = share; i < chosen.length; i += SHARES) {
            Distribution distribution = structure.distribution(i);
            BoundTransform bounds =
                new BoundTransform(distribution.lower(), distribution.upper(), chosen[i]);
            if (structure.isRoot(i)
                && !structure.isCentred(i)
                && (bounds.hasLower() || bounds.hasUpper())) {
              chosen[i] = TransformSharpness.best(own, i, bounds, draws);
            }
          }
        });
    return new Coordinates(old.centrings, chosen);
  }

  Centring centring(int variable) {
    return centrings[variable];
  }

  double sharpness(int variable) {
    return sharpnesses[variable];
  }
}
