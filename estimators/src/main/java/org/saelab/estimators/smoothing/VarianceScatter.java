package org.saelab.estimators.smoothing;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.fayherriot.Eblup;
import org.saelab.estimators.variance.SampleFacts;

/**
 * How much of the scatter of the domains' own variances v about their function g is real. With
 * normal units, e = log(v / g) has the noise ψ'(df / 2), for the trigamma function ψ'. What is left
 * of its variance is the real spread s², and a domain's own variance earns the weight
 *
 * <pre>w = s² / (s² + 2 / df + k)</pre>
 *
 * <p>as in Smyth (2004). k is the further noise of skewed units. There a sample with a low mean has
 * a low variance too, and a model that believes it is biased. The skewness shows as the slope b of
 * e on r √(B / df), for the Fay-Herriot model's standardised residual r and its shrinkage B. Then
 *
 * <pre>k = 10 max(0, b² − 2 Var b) B / df</pre>
 *
 * <p>Kurtosis alone would give a factor of about 2. The 10 was chosen by simulation, as trusting a
 * skewed variance costs far more than doubting a sound one.
 */
final class VarianceScatter {
  private static final double SKEW_FACTOR = 10;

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
      spread = realSpread(new double[rows.length]);
    }
  }

  /**
   * Returns each row's w, which is 0 where it has no variance of its own.
   *
   * @param pooled the data as the model will see them, with the function's variances
   */
  static double[] weights(OwnVariances own, double[] function, SampleFacts facts, AreaData pooled) {
    VarianceScatter scatter = new VarianceScatter(own, function, facts);
    double[] skewNoise = scatter.skewNoise(pooled);
    double spread = scatter.realSpread(skewNoise);
    double[] weights = new double[function.length];
    for (int i = 0; i < skewNoise.length; i++) {
      weights[scatter.rows[i]] = spread / (spread + 2 / scatter.degrees[i] + skewNoise[i]);
    }
    return weights;
  }

  /** Returns s² by the method of moments. */
  private double realSpread(double[] skewNoise) {
    double excess = 0;
    double total = 0;
    for (int i = 0; i < rows.length; i++) {
      double weight = precisions[i] * precisions[i];
      excess += weight * (gaps[i] * gaps[i] - normalNoise[i] - skewNoise[i]);
      total += weight;
    }
    return excess > 0 ? excess / total : 0;
  }

  /** Returns each k. Var b is the sandwich estimate. */
  private double[] skewNoise(AreaData pooled) {
    Eblup fit = new Eblup(pooled, Eblup.Method.MOMENTS);
    double[] beta = fit.parameters().values();
    double[] reach = new double[rows.length];
    double[] errors = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      double total = fit.modelVariance() + pooled.variances()[row];
      double residual = pooled.estimates()[row] - pooled.covariates().dot(row, beta);
      reach[i] = pooled.variances()[row] / total / degrees[i];
      errors[i] = residual * Math.sqrt(reach[i] / total);
    }
    centre(errors);
    double squares = 0;
    double products = 0;
    for (int i = 0; i < rows.length; i++) {
      squares += precisions[i] * errors[i] * errors[i];
      products += precisions[i] * errors[i] * gaps[i];
    }
    double slope = products / squares;
    double slopeVariance = 0;
    for (int i = 0; i < rows.length; i++) {
      slopeVariance +=
          Math.pow(precisions[i] * errors[i] * (gaps[i] - slope * errors[i]) / squares, 2);
    }
    double evidence = slope * slope - 2 * slopeVariance;
    return Arrays.stream(reach)
        .map(own -> evidence > 0 ? SKEW_FACTOR * evidence * own : 0)
        .toArray();
  }

  private void centre(double[] values) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      sum += precisions[i] * values[i];
      total += precisions[i];
    }
    for (int i = 0; i < values.length; i++) {
      values[i] -= sum / total;
    }
  }
}
