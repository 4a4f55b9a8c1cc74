package org.saelab.estimators.area.smoothing;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.Eblup;
import org.saelab.estimators.survey.variance.SampleFacts;

/**
 * How much of the scatter of the domains' own variances v about their function g is real. With
 * normal units, e = log(v / g) has the noise ψ'(df / 2), for the trigamma function ψ'. What is left
 * of its variance is the real spread s², and a domain's own variance earns the weight
 *
 * <pre>w = s² / (s² + 2 / df)</pre>
 *
 * <p>as in Smyth (2004). But with skewed units a sample with a low mean has a low variance too, and
 * a model that believes it is biased. So w is taken away where v / g and the Fay-Herriot model's
 * residuals have a rank correlation: it falls to 0 as that goes from 1.5 to 2.5 standard errors.
 * Those limits were chosen by simulation, as trusting a skewed variance costs far more than
 * doubting a sound one.
 */
final class VarianceScatter {
  private static final double FIRST_DOUBT = 1.5;
  private static final double FULL_DOUBT = 2.5;

  private final int[] rows;
  private final double[] degrees;
  private final double[] normalNoise;

  /** Each e, less their weighted mean. */
  private final double[] gaps;

  /** The inverse of each e's variance. */
  private final double[] precisions;

  private VarianceScatter(OwnVariances own, double[] function, SampleFacts facts) {
    rows = Arrays.stream(own.positive()).filter(row -> !facts.isSmoothed()[row]).toArray();
    degrees = Arrays.stream(rows).mapToDouble(facts::effectiveDegreesOf).toArray();
    normalNoise = Arrays.stream(degrees).map(df -> Gamma.trigamma(df / 2)).toArray();
    gaps = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double meanLog = Gamma.digamma(degrees[i] / 2) - Math.log(degrees[i] / 2);
      gaps[i] = Math.log(own.values()[rows[i]] / function[rows[i]]) - meanLog;
    }
    precisions = new double[rows.length];
    double spread = 0;
    for (int pass = 0; pass < 3; pass++) {
      for (int i = 0; i < rows.length; i++) {
        precisions[i] = 1 / (normalNoise[i] + spread);
      }
      centre(gaps);
      spread = realSpread();
    }
  }

  /**
   * Returns each row's w, which is 0 where it has no variance of its own.
   *
   * @param pooled the data as the model will see them, with the function's variances
   */
  static double[] weights(OwnVariances own, double[] function, SampleFacts facts, AreaData pooled) {
    VarianceScatter scatter = new VarianceScatter(own, function, facts);
    double spread = scatter.realSpread();
    double doubt =
        (Math.abs(skewScore(own, function, pooled)) - FIRST_DOUBT) / (FULL_DOUBT - FIRST_DOUBT);
    double kept = doubt > 0 ? Math.max(0, 1 - doubt) : 1;
    double[] weights = new double[function.length];
    for (int i = 0; i < scatter.rows.length; i++) {
      weights[scatter.rows[i]] = kept * spread / (spread + 2 / scatter.degrees[i]);
    }
    return weights;
  }

  /** Returns s² by the method of moments. */
  private double realSpread() {
    double excess = 0;
    double total = 0;
    for (int i = 0; i < rows.length; i++) {
      double weight = precisions[i] * precisions[i];
      excess += weight * (gaps[i] * gaps[i] - normalNoise[i]);
      total += weight;
    }
    return excess > 0 ? excess / total : 0;
  }

  /**
   * Returns that rank correlation in its standard errors, at a fixed prediction of the regression.
   * Variances of 0 count too.
   */
  private static double skewScore(OwnVariances own, double[] function, AreaData pooled) {
    Eblup fit = new Eblup(pooled, Eblup.Method.MOMENTS);
    double[] beta = fit.parameters().values();
    int[] rows = own.informative();
    double[] residuals = new double[rows.length];
    double[] ratios = new double[rows.length];
    double[] levels = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      levels[i] = pooled.covariates().dot(row, beta);
      residuals[i] =
          (pooled.estimates()[row] - levels[i])
              / Math.sqrt(fit.modelVariance() + pooled.variances()[row]);
      ratios[i] = own.values()[row] / function[row];
    }
    double ofResiduals = rankCorrelation(residuals, levels);
    double ofRatios = rankCorrelation(ratios, levels);
    double partial =
        (rankCorrelation(residuals, ratios) - ofResiduals * ofRatios)
            / Math.sqrt((1 - ofResiduals * ofResiduals) * (1 - ofRatios * ofRatios));
    return partial * Math.sqrt(rows.length - 2);
  }

  /** It is 0 where either is constant. */
  private static double rankCorrelation(double[] first, double[] second) {
    double correlation = new SpearmansCorrelation().correlation(first, second);
    return Double.isNaN(correlation) ? 0 : correlation;
  }

  private void centre(double[] values) {
    double mean = ArrayMaths.dot(precisions, values) / StatUtils.sum(precisions);
    Arrays.setAll(values, i -> values[i] - mean);
  }
}
