package org.saelab.estimators.internal.area;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.internal.unit.Resampling;
import org.saelab.estimators.linear.DesignMatrix;

/**
 * Proportions on the scale of angles. asin √p has about the variance 1 / (4n) at any p, for an
 * effective sample size n, so p = 0 and p = 1 are ordinary values.
 *
 * @param isExact whether an angle μ with the variance v comes back as E sin²θ = (1 − cos 2μ
 *     exp(−2v)) / 2, and not as sin² μ
 */
public record Arcsine(boolean isExact) {
  public static AreaData angles(Proportions data) {
    double[] angles =
        Arrays.stream(data.shares()).map(share -> Math.asin(Math.sqrt(share))).toArray();
    double[] variances = new double[angles.length];
    Arrays.setAll(
        variances, row -> Double.isNaN(angles[row]) ? Double.NaN : 0.25 / data.sizes()[row]);
    return new AreaData(
        angles,
        variances,
        data.sizes(),
        data.covariates(),
        DesignMatrix.of(angles.length, false, Map.of()));
  }

  /** Returns sin² of an angle that is first clamped to [0, π/2]. */
  public static double share(double angle) {
    double sine = Math.sin(Math.max(0, Math.min(Math.PI / 2, angle)));
    return sine * sine;
  }

  public double[] shares(double[] angles, double[] variances) {
    double[] shares = new double[angles.length];
    Arrays.setAll(
        shares,
        row ->
            isExact
                ? (1 - Math.cos(2 * angles[row]) * Math.exp(-2 * variances[row])) / 2
                : share(angles[row]));
    return shares;
  }

  public double[] shares(AreaPredictor fit) {
    return shares(fit.predictions(), fit.conditionalVariances());
  }

  /**
   * Draws angles and their direct estimates from a fit, refits, and averages the shares' squared
   * errors.
   */
  public double[] bootstrap(AreaPredictor fit, AreaData angles, Resampling resampling) {
    Function<DoubleSupplier, double[]> sampler = fit.sampler();
    return resampling.mean(
        angles.rows(),
        (sums, random) -> {
          double[] truths = sampler.apply(random::normal);
          double[] direct = new double[truths.length];
          Arrays.setAll(
              direct, row -> truths[row] + Math.sqrt(angles.variances()[row]) * random.normal());
          double[] shares = shares(fit.refit(direct));
          Arrays.setAll(sums, row -> sums[row] + Math.pow(shares[row] - share(truths[row]), 2));
        });
  }
}
