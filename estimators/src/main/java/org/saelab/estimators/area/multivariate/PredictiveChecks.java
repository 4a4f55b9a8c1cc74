package org.saelab.estimators.area.multivariate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.algebra.ArrayMaths;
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

  /** What is found for each variable, by sampled domain unless it says otherwise. */
  public enum Figure {
    /** x'β̂. */
    FITTED,
    /** The residual (y − x'β̂) / √(σ̂² + v). */
    UNCONDITIONAL,
    /** The residual (y − θ̂) / √v. */
    CONDITIONAL,
    /** The mean of y_rep − θ_rep. */
    DEVIANCE,
    /** The mean of y_rep − y. */
    UNSCALED,
    /** That over the sd of y_rep. */
    SCALED,
    /** The chance, given θ, that a new estimate is below the observed one. */
    CHANCE_BELOW,
    /** By draw, the share of domains with y_rep ≥ y. */
    INDICATOR
  }

  /** By figure and variable. */
  private final double[][][] figures;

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
    figures = new double[Figure.values().length][m][];
    for (double[][] figure : figures) {
      Arrays.setAll(figure, a -> ArrayMaths.filled(model.data.domains(), Double.NaN));
    }
    figures[Figure.INDICATOR.ordinal()] = new double[m][draws.length];
    moments = new double[m * m][draws.length + 1][6];
    Variates variates = new Variates(random);
    double[] variances =
        ArrayMaths.tabulate(
            m,
            a ->
                IntStream.rangeClosed(0, a)
                    .mapToDouble(b -> Scaling.meanSquare(fit.root(a, b), 0))
                    .sum());
    for (int i = 0; i < model.data.domains(); i++) {
      check(fit, i, variances, variates);
    }
    for (int a = 0; a < m; a++) {
      double[] shares = of(Figure.INDICATOR)[a];
      long count =
          Arrays.stream(of(Figure.UNSCALED)[a]).filter(value -> !Double.isNaN(value)).count();
      Arrays.setAll(shares, t -> shares[t] / count);
    }
  }

  /** Returns a figure by variable. */
  public double[][] of(Figure figure) {
    return figures[figure.ordinal()];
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
      double mean = StatUtils.sum(means, 0, means.length) / means.length;
      replicas[a][draws.length] = y;
      of(Figure.FITTED)[a][i] = model.scalings[a].restore(mean);
      if (!model.lacking[i * m + a]) {
        of(Figure.DEVIANCE)[a][i] = model.scalings[a].unit() * errors / draws.length;
        of(Figure.UNCONDITIONAL)[a][i] =
            (y - mean) / Math.sqrt(variances[a] + model.samplingCovariances[(i * m + a) * m + a]);
        compare(i, a, replicas);
        condition(fit.posterior().draws(i * m + a), i, a);
      }
    }
  }

  private void compare(int i, int a, double[][] replicas) {
    double y = replicas[a][draws.length];
    double mean = StatUtils.sum(replicas[a], 0, draws.length) / draws.length;
    double squares = 0;
    for (int t = 0; t < draws.length; t++) {
      squares += (replicas[a][t] - mean) * (replicas[a][t] - mean);
      of(Figure.INDICATOR)[a][t] += replicas[a][t] >= y ? 1 : 0;
    }
    of(Figure.UNSCALED)[a][i] = model.scalings[a].unit() * (mean - y);
    of(Figure.SCALED)[a][i] = (mean - y) / Math.sqrt(squares / (draws.length - 1));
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
    of(Figure.CONDITIONAL)[a][i] = mean / draws.length;
    of(Figure.CHANCE_BELOW)[a][i] = below / draws.length;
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
}
