package org.saelab.estimators.area.proportion;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.AreaPredictor;
import org.saelab.estimators.area.Deletions;
import org.saelab.estimators.area.resampling.AreaBootstrap;
import org.saelab.estimators.mcmc.Densities;

/**
 * Proportions on the scale of angles. asin √p has about the variance 1 / (4n) at any p, for an
 * effective sample size n, so p = 0 and p = 1 are ordinary values.
 *
 * @param isExact whether an angle μ with the variance v comes back as the mean of the {@link
 *     #share} of θ ~ N(μ, v), and not as the share of μ
 */
public record Arcsine(boolean isExact) {
  /** A normal angle is taken to lie within so many sds of its mean. */
  private static final double REACH = 7;

  private static final GaussIntegrator LEGENDRE = new GaussIntegratorFactory().legendre(32);

  /**
   * Returns the angles with their variances. The mean of asin √p is too low where a sample has few
   * events: by a fifth of the rate at one expected event. That of asin √((n p + c) / (n + 2c)) is
   * nearly right with c = ¼ (Brown, Cai and Zhou 2010). Where the overall rate leads one to expect
   * only λ events, c = ¼ (1 − exp(−2λ)) is close to the value that makes it exact.
   *
   * @param asPrinted whether to take the first of these
   */
  public static AreaData angles(Proportions data, boolean asPrinted) {
    double events = 0;
    double units = 0;
    for (int row : data.sampled()) {
      events += data.sizes()[row] * data.shares()[row];
      units += data.sizes()[row];
    }
    double rarer = Math.min(events, units - events) / units;
    double[] angles = new double[data.shares().length];
    for (int row = 0; row < angles.length; row++) {
      double share = data.shares()[row];
      double size = data.sizes()[row];
      double shift = -Math.expm1(-2 * size * rarer) / 4;
      angles[row] =
          Math.asin(Math.sqrt(asPrinted ? share : (size * share + shift) / (size + 2 * shift)));
    }
    double[] variances = new double[angles.length];
    Arrays.setAll(
        variances, row -> Double.isNaN(angles[row]) ? Double.NaN : 0.25 / data.sizes()[row]);
    DesignMatrix none = DesignMatrix.of(angles.length, /* intercept= */ false, Map.of());
    return new AreaData(angles, variances, data.sizes(), data.covariates(), none);
  }

  /** Returns sin² of an angle that is first clamped to [0, π/2]. */
  public static double share(double angle) {
    double sine = Math.sin(Math.max(0, Math.min(Math.PI / 2, angle)));
    return sine * sine;
  }

  public double[] shares(double[] angles, double[] variances) {
    return ArrayMaths.tabulate(
        angles.length,
        row -> isExact ? meanShare(angles[row], variances[row]) : share(angles[row]));
  }

  /** Away from the ends, the mean share of θ ~ N(μ, v) is (1 − cos 2μ exp(−2v)) / 2. */
  private static double meanShare(double angle, double variance) {
    double reach = REACH * Math.sqrt(variance);
    return angle > reach && angle + reach < Math.PI / 2
        ? (1 - Math.cos(2 * angle) * Math.exp(-2 * variance)) / 2
        : Math.min(1, expected(share -> share, angle, variance));
  }

  /** Returns the variance of the share of an angle that is N(μ, v). */
  public static double varianceOfShare(double angle, double variance) {
    double mean = meanShare(angle, variance);
    return expected(share -> (share - mean) * (share - mean), angle, variance);
  }

  public static double[] variancesOfShares(double[] angles, double[] variances) {
    return ArrayMaths.tabulate(angles.length, row -> varianceOfShare(angles[row], variances[row]));
  }

  /** Averages a function of the share: by quadrature within [0, π/2], and by each end's mass. */
  private static double expected(DoubleUnaryOperator ofShare, double angle, double variance) {
    if (variance == 0) {
      return ofShare.applyAsDouble(share(angle));
    }
    double sd = Math.sqrt(variance);
    double scoreOfZero = -angle / sd;
    double scoreOfOne = (Math.PI / 2 - angle) / sd;
    double from = Math.max(scoreOfZero, -REACH);
    double half = (Math.min(scoreOfOne, REACH) - from) / 2;
    double sum =
        FastMaths.normalShare(scoreOfZero) * ofShare.applyAsDouble(0)
            + FastMaths.normalShare(-scoreOfOne) * ofShare.applyAsDouble(1);
    for (int point = 0; half > 0 && point < LEGENDRE.getNumberOfPoints(); point++) {
      double z = from + half * (1 + LEGENDRE.getPoint(point));
      double density = Math.exp(-z * z / 2 - Densities.HALF_LOG_TWO_PI);
      sum +=
          half * LEGENDRE.getWeight(point) * density * ofShare.applyAsDouble(share(angle + sd * z));
    }
    return sum;
  }

  public double[] shares(AreaPredictor fit) {
    return shares(fit.predictions(), fit.conditionalVariances());
  }

  /** Returns a prediction of angles as one of shares. */
  public Deletions.Prediction shares(Deletions.Prediction angles) {
    return new Deletions.Prediction(
        shares(angles.values(), angles.conditionalVariances()),
        variancesOfShares(angles.values(), angles.conditionalVariances()));
  }

  /** Returns the mean squared errors of the shares over a bootstrap of the angles. */
  public double[] meanSquaredErrors(AreaBootstrap bootstrap) {
    return bootstrap.meanSquares(
        replicate -> {
          double[] shares = shares(replicate.refit());
          return ArrayMaths.tabulate(
              shares.length, row -> shares[row] - share(replicate.truths()[row]));
        });
  }
}
