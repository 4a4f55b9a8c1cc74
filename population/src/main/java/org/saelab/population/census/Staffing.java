package org.saelab.population.census;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.population.census.Calibration.Activity;

/**
 * Draws the staff and pay of one function of one government, and their change over five years. The
 * constants are rounded from the real censuses' rows, grouped by headcount.
 */
final class Staffing {
  /**
   * Employees, with monthly pay of a full-timer, and monthly hours and hourly pay of a part-timer.
   */
  record Staff(double fullTime, double partTime, double salary, double hours, double rate) {
    double heads() {
      return fullTime + partTime;
    }

    /** The five variables of the census, in whole numbers. */
    double[] variables() {
      double worked = Math.ceil(partTime * hours);
      return new double[] {
        fullTime, Math.rint(fullTime * salary), partTime, Math.rint(worked * rate), worked
      };
    }
  }

  private static final double PAY_GROWTH = 1.11;

  private final UniformRandomProvider random;
  private final NormalizedGaussianSampler normal;
  private final ContinuousSampler heavyTailed;

  Staffing(UniformRandomProvider random) {
    this.random = random;
    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
    this.heavyTailed = TSampler.of(random, 3);
  }

  /** Splits a headcount into full-time and part-time, and gives it pay. */
  Staff draw(Activity activity, double heads) {
    double size = Math.log(heads);
    double large = Math.min(1, size / 6);
    double share = (1 - large) * activity.partTimeSmall() + large * activity.partTimeLarge();
    // Small staffs tend to be all of one kind, so the log odds vary more among them.
    double sd = 3 - 2.1 * large;
    double logOdds = Math.log((share + 1e-3) / (1.001 - share)) * Math.sqrt(1 + 0.35 * sd * sd);
    double partTime = roundAtRandom(heads / (1 + Math.exp(-logOdds - sd * normal.sample())));
    return new Staff(
        heads - partTime,
        partTime,
        logNormal(7.88 + 0.052 * size, 0.3),
        Math.min(170, logNormal(3.3 + 0.9 * large, 1.2 - 0.8 * large)),
        logNormal(2.58 + 0.02 * size, 0.4));
  }

  /** Five years on: heavy-tailed changes about a trend, wider for part-time staff. */
  Staff later(Staff staff, double trend) {
    return new Staff(
        roundAtRandom(staff.fullTime() * change(trend - 0.05, 0.17)),
        roundAtRandom(staff.partTime() * change(1.5 * trend - 0.17, 0.43)),
        staff.salary() * PAY_GROWTH * logNormal(0, 0.08),
        Math.min(170, staff.hours() * logNormal(0, 0.2)),
        staff.rate() * PAY_GROWTH * logNormal(-0.01, 0.15));
  }

  /** The chance that a function of this headcount is gone, or has appeared, after five years. */
  static double turnover(double heads) {
    return 0.005 + 0.28 * Math.pow(heads, -0.7);
  }

  double roundAtRandom(double value) {
    return Math.floor(value + random.nextDouble());
  }

  private double change(double mean, double scale) {
    return Math.exp(mean + scale * Math.max(-6, Math.min(6, heavyTailed.sample())));
  }

  private double logNormal(double mean, double sd) {
    return Math.exp(mean + sd * normal.sample());
  }
}
