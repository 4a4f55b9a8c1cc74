package org.saelab.estimators.unit.logistic;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.batch.FastMaths;

/**
 * The values of σu that the sample leaves plausible. They are equally spaced, about a standard
 * error apart, and each has the other parameters at their maximum. A value's chance is its profile
 * likelihood, times |X'V⁻¹X|^(−½) for the error of β, times a weak half-normal prior.
 */
record VarianceGrid(List<double[]> thetas, double[] chances) {
  /** The grid ends where the log of the chance has fallen by this. */
  private static final double FALL = 6;

  /** On the logit scale this is wide. It matters only with very few domains. */
  private static final double PRIOR_SD = 2;

  private static final int MOST_ON_A_SIDE = 30;
  private static final double WIDEST_SPACING = 1;

  /** In standard errors. */
  private static final double TOLERANCE = 0.02;

  static VarianceGrid of(LogisticFit fit, int points) {
    int width = fit.units.width;
    double sd = fit.theta[width];
    double error = 1 / Math.sqrt(fit.modes.domainInformation());
    double spacing = Math.min(WIDEST_SPACING, error / (2 * Math.sqrt(sd * sd + error)));
    LogisticLikelihood likelihood = new LogisticLikelihood(fit.units, fit.y, points);
    LikelihoodSearch search = new LikelihoodSearch(likelihood, /* seeksDomainSd= */ false);
    List<double[]> thetas = new ArrayList<>();
    DoubleArrayList logs = new DoubleArrayList();
    double top = Double.NEGATIVE_INFINITY;
    for (int direction : new int[] {1, -1}) {
      double[] theta = fit.theta;
      double place = Math.floor(sd / spacing) + 0.5 * direction;
      for (int count = 0; count < MOST_ON_A_SIDE && place > 0; count++, place += direction) {
        theta = theta.clone();
        theta[width] = place * spacing;
        LikelihoodSearch.Summit summit = search.from(theta, TOLERANCE);
        theta = summit.theta();
        double[] factor = likelihood.modes.coefficientInformation();
        if (!Cholesky.factor(factor, width)) {
          break;
        }
        double log =
            summit.logLikelihood()
                - Cholesky.halfLogDeterminant(factor, width)
                - theta[width] * theta[width] / (2 * PRIOR_SD * PRIOR_SD);
        top = Math.max(top, log);
        if (!(log > top - FALL)) {
          break;
        }
        thetas.add(theta);
        logs.add(log);
      }
    }
    double highest = top;
    double[] chances =
        ArrayMaths.tabulate(logs.size(), k -> FastMaths.exp(logs.getDouble(k) - highest));
    return new VarianceGrid(thetas, MathArrays.normalizeArray(chances, 1));
  }

  /** Returns the mean of σu. */
  double meanSd() {
    double sum = 0;
    for (int k = 0; k < chances.length; k++) {
      sum += chances[k] * thetas.get(k)[thetas.get(k).length - 2];
    }
    return sum;
  }
}
