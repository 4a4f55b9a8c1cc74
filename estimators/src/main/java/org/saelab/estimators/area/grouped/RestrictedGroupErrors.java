package org.saelab.estimators.area.grouped;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.mcmc.Variates;

/**
 * θ restricted to lie above its floors. With independent errors each θ is a truncated normal. With
 * correlated ones θ follows a {@link BouncingPath}.
 */
final class RestrictedGroupErrors extends GroupErrors {
  private final double[] floors;
  private final double[] carried = new double[size];
  private final double[] variances = new double[size];
  private final double[] earlierFit = new double[size];
  private final @Nullable BouncingPath path;

  /**
   * The domains, of which one that breaks its floor moves forward. Any order gives the same law.
   */
  private final int[] byDanger = IntStream.range(0, size).toArray();

  RestrictedGroupErrors(GroupedModel model, DomainGroup group, Variates variates, double[] limits) {
    super(model, group, variates);
    // A domain known exactly cannot move, so its floor could only block the others by rounding.
    floors =
        Arrays.stream(group.sampled())
            .mapToDouble(
                row ->
                    model.variances[row] > 0 && !Double.isNaN(limits[row])
                        ? limits[row]
                        : Double.NEGATIVE_INFINITY)
            .toArray();
    path = axes == null ? null : new BouncingPath(this, axes, floors);
  }

  /** Sets the evidence of θ itself, as if σ were 1. */
  void weighTheta(Evidence evidence) {
    Arrays.fill(work, 1);
    products(covariates, rotated, evidence);
    evidence.logDeterminant = 0;
  }

  @Override
  void drawTheta(double[] beta, double variance) {
    fit(covariates, beta);
    for (int j = 0; j < size; j++) {
      double kept = variance / (variance + samplingVariances[j]);
      work[j] = fitted[j] + kept * (observed[j] - fitted[j]);
      variances[j] = kept * samplingVariances[j];
    }
    if (path != null) {
      path.travel(work, variances);
      return;
    }
    for (int j = 0; j < size; j++) {
      double sd = Math.sqrt(variances[j]);
      theta[j] =
          sd > 0
              ? work[j]
                  + sd
                      * variates.normalBetween((floors[j] - work[j]) / sd, Double.POSITIVE_INFINITY)
              : y[j];
      rotated[j] = theta[j];
    }
  }

  /**
   * Carries θ from one β and σ² to another, keeping its standard scores, unless that breaks a
   * floor.
   */
  boolean carry(double[] fromBeta, double fromVariance, double[] beta, double variance) {
    fit(covariates, fromBeta);
    System.arraycopy(fitted, 0, earlierFit, 0, size);
    fit(covariates, beta);
    double growth = variance / fromVariance;
    for (int j = 0; j < size; j++) {
      double psi = samplingVariances[j];
      double fromTotal = fromVariance + psi;
      double inverse = 1 / (fromTotal * (variance + psi));
      double offset =
          rotated[j]
              - observed[j]
              + psi * inverse * (variance + psi) * (observed[j] - earlierFit[j]);
      work[j] =
          observed[j]
              - psi * inverse * fromTotal * (observed[j] - fitted[j])
              + offset * fromTotal * Math.sqrt(growth * inverse);
    }
    toDomains(work, carried);
    if (!isAllowed(carried)) {
      return false;
    }
    System.arraycopy(work, 0, rotated, 0, size);
    System.arraycopy(carried, 0, theta, 0, size);
    return true;
  }

  /** Independent θ are drawn one by one, so that most failures cost only a few. */
  @Override
  boolean proposeTheta(double[] beta, double[] kept, double[] sds) {
    if (axes != null) {
      return super.proposeTheta(beta, kept, sds) && isAllowed(candidate);
    }
    for (int place = 0; place < size; place++) {
      int i = byDanger[place];
      double mean = 0;
      for (int a = 0; a < beta.length; a++) {
        mean += beta[a] * covariates[a][i];
      }
      candidate[i] = mean + kept[i] * (y[i] - mean) + sds[i] * variates.normal();
      if (!(candidate[i] >= floors[i])) {
        byDanger[place] = byDanger[place / 2];
        byDanger[place / 2] = i;
        return false;
      }
    }
    return true;
  }

  private boolean isAllowed(double[] values) {
    for (int i = 0; i < size; i++) {
      if (!(values[i] >= floors[i])) {
        return false;
      }
    }
    return true;
  }
}
