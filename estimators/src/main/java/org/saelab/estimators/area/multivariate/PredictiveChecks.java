package org.saelab.estimators.area.multivariate;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * The residuals and posterior predictive checks of Erciulescu and Opsomer's sections 4.1.2 and
 * 4.1.3, on the scale of the model. A replicate draws a new θ from the linking model, and then a
 * new y.
 */
public final class PredictiveChecks {
  private static final int MOST_DRAWS = 600;

  /**
   * By variable, then sampled domain: x'β̂, and the residuals (y − x'β̂) / √(σ̂² + v) and (y − θ̂)
   * / √v.
   */
  public final double[][] fitted;

  /** See {@link #fitted}. */
  public final double[][] unconditional;

  /** See {@link #fitted}. */
  public final double[][] conditional;

  /**
   * By variable, then domain: the mean of y_rep − θ_rep, the mean of y_rep − y, and that over the
   * sd of y_rep.
   */
  public final double[][] deviance;

  /** See {@link #deviance}. */
  public final double[][] unscaled;

  /** See {@link #deviance}. */
  public final double[][] scaled;

  /**
   * By variable, then domain: the chance, given θ, that a new estimate is below the observed one.
   */
  public final double[][] chanceBelow;

  /** By variable, then draw: the share of domains with y_rep ≥ y. */
  public final double[][] indicator;

  private final MultivariateModel model;
  private final int[] draws;

  /** For each pair of variables, by draw and then for the data: n, Σx, Σy, Σx², Σy² and Σxy. */
  private final double[][][] moments;

  public PredictiveChecks(MultivariateFit fit, UniformRandomProvider random) {
    model = fit.model;
    int m = model.m;
    int all = fit.root(0, 0).length;
    draws =
        IntStream.range(0, Math.min(all, MOST_DRAWS))
            .map(t -> (int) ((long) t * all / Math.min(all, MOST_DRAWS)))
            .toArray();
    Supplier<double[][]> blank =
        () ->
            Stream.generate(
                    () ->
                        DoubleStream.generate(() -> Double.NaN)
                            .limit(model.data.domains())
                            .toArray())
                .limit(m)
                .toArray(double[][]::new);
    fitted = blank.get();
    unconditional = blank.get();
    conditional = blank.get();
    deviance = blank.get();
    unscaled = blank.get();
    scaled = blank.get();
    chanceBelow = blank.get();
    indicator = new double[m][draws.length];
    moments = new double[m * m][draws.length + 1][6];
    Variates variates = new Variates(random);
    double[] variances =
        IntStream.range(0, m)
            .mapToDouble(
                a ->
                    IntStream.rangeClosed(0, a)
                        .mapToDouble(b -> Scaling.meanSquare(fit.root(a, b), 0))
                        .sum())
            .toArray();
    for (int i = 0; i < model.data.domains(); i++) {
      check(fit, i, variances, variates);
    }
    for (int a = 0; a < m; a++) {
      double[] shares = indicator[a];
      long count = Arrays.stream(unscaled[a]).filter(value -> !Double.isNaN(value)).count();
      Arrays.setAll(shares, t -> shares[t] / count);
    }
  }

  private void check(MultivariateFit fit, int i, double[] variances, Variates variates) {
    int m = model.m;
    double[][] shocks = new double[2 * m][draws.length];
    double[][] replicas = new double[m][draws.length + 1];
    for (int a = 0; a < m; a++) {
      Arrays.setAll(shocks[a], t -> variates.normal());
      Arrays.setAll(shocks[m + a], t -> variates.normal());
      double[] means = fit.means(model.data.patternOf()[i], a);
      double errors = 0;
      for (int b = 0; b <= a; b++) {
        double[] root = fit.root(a, b);
        for (int t = 0; t < draws.length; t++) {
          double error = model.samplingRoots[(i * m + a) * m + b] * shocks[m + b][t];
          replicas[a][t] += (b == 0 ? means[draws[t]] : 0) + root[draws[t]] * shocks[b][t] + error;
          errors += error;
        }
      }
      double y = model.y[i * m + a];
      double mean = sum(means, means.length) / means.length;
      replicas[a][draws.length] = y;
      fitted[a][i] = model.scalings[a].restore(mean);
      if (!model.lacking[i * m + a]) {
        deviance[a][i] = model.scalings[a].unit() * errors / draws.length;
        unconditional[a][i] =
            (y - mean) / Math.sqrt(variances[a] + model.samplingCovariances[(i * m + a) * m + a]);
        compare(i, a, replicas);
        condition(fit.posterior().draws(i * m + a), i, a);
      }
    }
  }

  private void compare(int i, int a, double[][] replicas) {
    double y = replicas[a][draws.length];
    double mean = sum(replicas[a], draws.length) / draws.length;
    double squares = 0;
    for (int t = 0; t < draws.length; t++) {
      squares += (replicas[a][t] - mean) * (replicas[a][t] - mean);
      indicator[a][t] += replicas[a][t] >= y ? 1 : 0;
    }
    unscaled[a][i] = model.scalings[a].unit() * (mean - y);
    scaled[a][i] = (mean - y) / Math.sqrt(squares / (draws.length - 1));
    for (int b = 0; b < a; b++) {
      for (int t = 0; t <= draws.length && !model.lacking[i * model.m + b]; t++) {
        double[] sums = moments[a * model.m + b][t];
        sums[0]++;
        sums[1] += replicas[a][t];
        sums[2] += replicas[b][t];
        sums[3] += replicas[a][t] * replicas[a][t];
        sums[4] += replicas[b][t] * replicas[b][t];
        sums[5] += replicas[a][t] * replicas[b][t];
      }
    }
  }

  private void condition(double[] targets, int i, int a) {
    double y = model.data.estimates()[i][a];
    double sd = Math.sqrt(model.data.covariances()[i][a * model.m + a]);
    double mean = 0;
    double below = 0;
    for (int t : draws) {
      double residual =
          (y - (model.options.exponentiated() ? Math.log(targets[t]) : targets[t])) / sd;
      mean += residual;
      below += FastMaths.quickNormalShare(residual);
    }
    conditional[a][i] = mean / draws.length;
    chanceBelow[a][i] = below / draws.length;
  }

  /**
   * Returns the correlation over domains of two variables, the later one first: in each replicate,
   * and last in the data.
   */
  public double[] correlations(int later, int earlier) {
    return Arrays.stream(moments[later * model.m + earlier])
        .mapToDouble(
            s ->
                (s[0] * s[5] - s[1] * s[2])
                    / Math.sqrt((s[0] * s[3] - s[1] * s[1]) * (s[0] * s[4] - s[2] * s[2])))
        .toArray();
  }

  private static double sum(double[] values, int count) {
    double sum = 0;
    for (int t = 0; t < count; t++) {
      sum += values[t];
    }
    return sum;
  }
}
