package org.otolith.sampler.nuts.internal.space;

import java.util.Collections;
import java.util.List;
import org.otolith.sampler.nuts.internal.io.Decoder;
import org.otolith.sampler.nuts.internal.io.Encoder;

/** How each variable is made from an unbounded coordinate. Any choice gives the same posterior. */
public final class Coordinates {
  private final Centring[] centrings;
  private final Knee[] knees;

  private Coordinates(Centring[] centrings, Knee[] knees) {
    this.centrings = centrings;
    this.knees = knees;
  }

  /** Logarithms and log odds for bounded variables, and latent normals non-centred. */
  public static Coordinates plain(int dimension) {
    return new Coordinates(
        Collections.nCopies(dimension, Centring.NONE).toArray(new Centring[0]),
        Collections.nCopies(dimension, Knee.NONE).toArray(new Knee[0]));
  }

  /** Reads what {@link #write} wrote. */
  public static Coordinates read(Decoder in) {
    Coordinates read = plain(in.integer());
    for (int i = 0; i < read.knees.length; i++) {
      read.centrings[i] = Centring.read(in);
      read.knees[i] = new Knee(in.integer(), in.number());
    }
    return read;
  }

  /** Writes them to a checkpoint. */
  public void write(Encoder out) {
    out.integer(knees.length);
    for (int i = 0; i < knees.length; i++) {
      centrings[i].write(out);
      out.integer(knees[i].side()).number(knees[i].at());
    }
  }

  /** With the latent normals centred by what the data say at a point. */
  public Coordinates centredAt(Information information, double[] point) {
    return new Coordinates(information.centrings(point), knees);
  }

  /** With the bounded variables bent to suit draws in these coordinates, and their gradients. */
  public Coordinates bentTo(Anatomy anatomy, List<double[]> draws, List<double[]> gradients) {
    Knee[] bent = knees.clone();
    double[] t = new double[draws.size()];
    double[] slopes = new double[draws.size()];
    for (int i = 0; i < bent.length; i++) {
      Bounds bounds = new Bounds(anatomy.distribution(i).lower(), anatomy.distribution(i).upper());
      if (bounds.sides() > 0 && !anatomy.isCentred(i)) {
        for (int k = 0; k < t.length; k++) {
          t[k] = knees[i].bend(draws.get(k)[i]);
          slopes[k] = knees[i].gradientByT(draws.get(k)[i], gradients.get(k)[i]);
        }
        bent[i] = Knee.best(t, slopes, bounds.sides() == 2);
      }
    }
    return new Coordinates(centrings, bent);
  }

  Centring centring(int variable) {
    return centrings[variable];
  }

  Knee knee(int variable) {
    return knees[variable];
  }
}
