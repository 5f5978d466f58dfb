package org.otolith.core.model;

import java.util.List;
import org.otolith.core.internal.model.covariates.LinearPredictor;
import org.otolith.core.internal.model.covariates.RateWording;
import org.otolith.graph.Expr;

/**
 * A rate of the process, on which the specification's covariates act. With a log link they multiply
 * it by {@code P / mean(P)}, where {@code P = exp(sum of effect x covariate)} and the mean is over
 * the fitted years; with the identity link their effects are added. Without covariates it changes
 * nothing, and costs nothing.
 */
public final class Rate {
  private final LinearPredictor predictor;
  private final RateWording wording;
  private final List<Covariate> covariates;

  Rate(LinearPredictor predictor, List<Covariate> covariates) {
    this.predictor = predictor;
    wording = predictor.wording();
    this.covariates = List.copyOf(covariates);
  }

  /** What the {@code affects} key calls it. */
  public String name() {
    return predictor.name();
  }

  /** The covariates that act on it. */
  public List<Covariate> covariates() {
    return covariates;
  }

  /** The rate at one position of each axis, given what it would be without covariates. */
  public Expr apply(Expr base, int... at) {
    return predictor.apply(base, at);
  }

  /** As {@link #apply}, with the base and the result as logarithms. */
  public Expr applyToLog(Expr logBase, int... at) {
    return predictor.applyToLog(logBase, at);
  }

  /**
   * As {@link #apply}, had one covariate this value, in its own units, and the others their means.
   */
  public Expr applyAt(Covariate varied, double value, Expr base, int... at) {
    return predictor.applyAt(varied.term(), value, base, at);
  }

  /**
   * Writes what {@link #apply} does, for an equation of the methods section, which then also says
   * that the covariates act on this term. Without covariates it gives the term back.
   *
   * @param base the term without covariates, such as {@code m[a]}; a sum needs brackets
   * @param indices the rate's position on each axis, such as {@code a} and {@code y-1}
   * @return such as {@code m[a] P_natural_mortality[a,y]}, or a sum where effects are added
   * @since 1.1
   */
  public String describe(String base, String... indices) {
    return wording.applied(base, List.of(indices));
  }

  /**
   * As {@link #describe}, in brackets if it is a sum, to be multiplied or subtracted.
   *
   * @since 1.1
   */
  public String describeAsFactor(String base, String... indices) {
    String text = describe(base, indices);
    return covariates.stream().allMatch(Covariate::hasLogLink) ? text : "(" + text + ")";
  }

  /**
   * As {@link #describe}, for what {@link #applyToLog} does.
   *
   * @since 1.1
   */
  public String describeLog(String logBase, String... indices) {
    return wording.appliedToLog(logBase, List.of(indices));
  }
}
