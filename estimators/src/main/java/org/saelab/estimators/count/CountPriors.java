package org.saelab.estimators.count;

/**
 * The scales of the count models' priors; all are 1 in the paper's script.
 *
 * @param phiSd the sd of φ about its mean in CS; in MV, the scale of the half-t3 prior on that sd
 * @param tauScale the scale of the half-t3 prior on τ
 * @param betaScale that of the prior on each σ_β
 * @param gammaScale the sd of γ's half-normal prior in CS; in MV, the scale of the prior on its
 *     steps' sd
 * @param scaled whether the priors of β apply to standardised covariates
 */
public record CountPriors(
    double phiSd, double tauScale, double betaScale, double gammaScale, boolean scaled) {
  /** The priors that made the paper's tables. */
  public static final CountPriors PUBLISHED = new CountPriors(1, 1, 1, 1);

  /** Makes priors for the covariates as they are. */
  public CountPriors(double phiSd, double tauScale, double betaScale, double gammaScale) {
    this(phiSd, tauScale, betaScale, gammaScale, /* scaled= */ false);
  }
}
