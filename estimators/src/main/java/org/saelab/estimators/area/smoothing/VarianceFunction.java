package org.saelab.estimators.area.smoothing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.GammaRegression;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.survey.variance.SampleFacts;

/**
 * A generalised variance function (Wolter 2007, chapter 7): the variance g that a domain's sample
 * size n, its size N and its covariates lead one to expect.
 *
 * <pre>
 * means        g = exp(a + z'γ) n^b
 * totals       g = exp(a + z'γ) n^b N^c
 * proportions  g = exp(a + z'γ) n^b p (1 − p), with p from a logistic regression
 * </pre>
 *
 * <p>It is fitted by gamma regression, so that g is unbiased however skewed the variances are. The
 * powers have priors about the b = −1 and c = 2 of simple random sampling, which hold them where
 * domains are few or alike. z are any covariates of the variances that the user names.
 *
 * @param values g for each row; NaN where the sample size is unknown
 * @param rates the p of proportions; null for other statistics
 * @param isUnplanned whether a total's n was left to chance. A larger n then comes with a larger
 *     estimate and a larger variance, and must stay out of the function.
 */
record VarianceFunction(double[] values, double @Nullable [] rates, boolean isUnplanned) {
  /** The prior precision of a power, for an sd of 0.25. */
  private static final double POWER_PRECISION = 16;

  /** That for proportions, for an sd of 0.1: their few events say little of the power. */
  private static final double RATE_POWER_PRECISION = 100;

  /** The share of the mean p (1 − p) in each domain's, which guards against a p too near 0. */
  private static final double COMMON_SHARE = 0.25;

  /** The variance of the true variances' logs about the function, as the weights assume it. */
  private static final double USUAL_SPREAD = 0.25;

  /** The log of a quantity whose power is fitted, with the prior of that power. */
  private record Power(double[] logs, double mean, double precision) {}

  static VarianceFunction fit(
      AreaData data, SampleFacts facts, OwnVariances own, @Nullable DomainSizes sizes) {
    double[] logSizes = ArrayMaths.tabulate(data.rows(), row -> Math.log(facts.sizeOf(row)));
    Fitter fitter = new Fitter(data, facts, own);
    if (facts.statistic() == SampleFacts.Kind.PROPORTION) {
      double[] rates = ExpectedRates.of(data, facts, own.sized());
      double common =
          Arrays.stream(own.sized()).mapToDouble(row -> rates[row] * (1 - rates[row])).sum()
              / own.sized().length;
      Arrays.setAll(
          fitter.offsets,
          row -> (1 - COMMON_SHARE) * rates[row] * (1 - rates[row]) + COMMON_SHARE * common);
      fitter.fit(new Power(logSizes, -1, RATE_POWER_PRECISION));
      return new VarianceFunction(fitter.fitted, rates, /* isUnplanned= */ false);
    }
    Power ofSample = new Power(logSizes, -1, POWER_PRECISION);
    if (sizes == null) {
      fitter.fit(ofSample);
      return new VarianceFunction(fitter.fitted, null, /* isUnplanned= */ false);
    }
    double[] logUnits = Arrays.stream(sizes.values()).map(Math::log).toArray();
    double weak = POWER_PRECISION / 10;
    boolean isUnplanned =
        fitter.fit(new Power(logSizes, -1, weak), new Power(logUnits, 2, weak)) > 0;
    if (isUnplanned) {
      fitter.fit(new Power(logUnits, 1, POWER_PRECISION));
    } else {
      fitter.fit(ofSample, new Power(logUnits, 2, POWER_PRECISION));
    }
    return new VarianceFunction(fitter.fitted, null, isUnplanned);
  }

  /** Fits functions of some powers to one set of variances. */
  private static final class Fitter {
    private final AreaData data;
    private final OwnVariances own;
    private final double[] weights;

    /** The factor of each g that is not fitted. */
    private final double[] offsets;

    private final double[] fitted;

    Fitter(AreaData data, SampleFacts facts, OwnVariances own) {
      this.data = data;
      this.own = own;
      weights = new double[data.rows()];
      for (int row : own.informative()) {
        weights[row] = 1 / (2 / Math.max(1, facts.effectiveDegreesOf(row)) + USUAL_SPREAD);
      }
      offsets = ArrayMaths.filled(data.rows(), 1);
      fitted = new double[data.rows()];
    }

    /** Fills in the fitted values, and returns the first power. */
    double fit(Power... powers) {
      Map<String, double[]> columns = new LinkedHashMap<>();
      for (Power power : powers) {
        columns.put("power " + columns.size(), power.logs());
      }
      columns.putAll(
          DesignMatrix.of(data.rows(), true, data.varianceCovariates().slopeColumns())
              .withoutRedundant(own.positive())
              .slopeColumns());
      DesignMatrix z = DesignMatrix.of(data.rows(), /* intercept= */ true, columns);
      double[] means = new double[z.width()];
      double[] precisions = new double[z.width()];
      for (int j = 0; j < powers.length; j++) {
        means[j + 1] = powers[j].mean();
        precisions[j + 1] = powers[j].precision();
      }
      double[] ratios = ArrayMaths.tabulate(data.rows(), row -> own.values()[row] / offsets[row]);
      double[] start = means.clone();
      start[0] =
          Math.log(
              Arrays.stream(own.informative())
                      .mapToDouble(row -> ratios[row] * Math.exp(-z.dot(row, means)))
                      .sum()
                  / own.informative().length);
      GammaRegression regression = new GammaRegression(z, ratios, weights);
      double[] coefficients = regression.coefficients(start, means, precisions);
      double[] values = regression.fitted(coefficients);
      Arrays.setAll(fitted, row -> offsets[row] * values[row]);
      return coefficients[1];
    }
  }
}
