package org.saelab.estimators.area.proportion;

import org.saelab.estimators.Estimates;
import org.saelab.estimators.NormalMixtures;
import org.saelab.estimators.algebra.batch.FastMaths;

/**
 * The moments of a share π whose logit is normal. They come from the trapezoid rule, with about six
 * right digits.
 *
 * @param slope the mean of π (1 − π)
 */
public record LogitNormal(double mean, double variance, double slope) {
  /** Past this logit a share is 0 or 1 for any purpose. */
  private static final double MOST_LOGIT = 100;

  public static double share(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  public static double logit(double share) {
    return Math.log(share / (1 - share));
  }

  public static LogitNormal of(double logit, double sd) {
    if (Double.isNaN(logit + sd)) {
      return new LogitNormal(share(logit), Double.NaN, Double.NaN);
    }
    // The rarer of π and 1 − π keeps its digits. Its square has most of its mean 2 sds up.
    double centre = -Math.abs(logit);
    double step = Math.max(0.02, Math.min(1, 1 / sd));
    double own = share(centre);
    double total = 0;
    double sum = 0;
    double squares = 0;
    for (int point = (int) (-6 / step); point * step <= 6.5 + Math.min(2 * sd, 6); point++) {
      double z = point * step;
      double weight = FastMaths.exp(-z * z / 2);
      double at = Math.max(-MOST_LOGIT, Math.min(MOST_LOGIT, centre + sd * z));
      double gap = 1 / (1 + FastMaths.exp(-at)) - own;
      total += weight;
      sum += weight * gap;
      squares += weight * gap * gap;
    }
    double shift = sum / total;
    double rarer = own + shift;
    double variance = Math.max(0, squares / total - shift * shift);
    return new LogitNormal(logit > 0 ? 1 - rarer : rarer, variance, rarer * (1 - rarer) - variance);
  }

  /** Returns the means and sds of the shares that have some logits. */
  public static Estimates shares(NormalMixtures logits) {
    double[] weights = logits.weights();
    double[] means = new double[logits.means().length];
    double[] sds = new double[means.length];
    LogitNormal[] parts = new LogitNormal[weights.length];
    for (int row = 0; row < means.length; row++) {
      for (int k = 0; k < parts.length; k++) {
        parts[k] = of(logits.means()[row][k], logits.sds()[row][k]);
        means[row] += weights[k] * parts[k].mean;
      }
      double variance = 0;
      for (int k = 0; k < parts.length; k++) {
        double gap = parts[k].mean - means[row];
        variance += weights[k] * (parts[k].variance + gap * gap);
      }
      sds[row] = Math.sqrt(variance);
    }
    return Estimates.of(means).with(Estimates.SD, sds);
  }
}
