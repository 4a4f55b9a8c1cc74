package org.saelab.estimators.area.variational;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.Digamma;
import org.saelab.estimators.Lognormal;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.bayes.FayHerriotModel;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.variational.LogDensity;

/**
 * The joint log density of a {@link FayHerriotModel} over its {@link Coordinates}, with all
 * constants and Jacobians. FHSC's labels are summed out. Each private method returns some terms of
 * the density, and adds their part of the gradient.
 */
final class FayHerriotDensity implements LogDensity {
  private static final double LOG_STUDENT3_AT_ZERO = Math.log(2 / (Math.PI * Math.sqrt(3)));

  private final Coordinates at;
  private final AreaData data;
  private final DesignMatrix x;
  private final DesignMatrix z;
  private final double[] logEstimatedVariances;

  /** Each n* / 2, or 0 for a domain without a variance. */
  private final double[] halfSizes;

  private final StickBreaking stick;

  /** By cluster: b, the expected number of members, and one domain's chance of being a member. */
  private final double[] scales;

  private final double[] members;
  private final double[] chances;

  FayHerriotDensity(Coordinates at, AreaData all) {
    this.at = at;
    data = all.select(all.sampled());
    x = data.covariates().withoutIntercept();
    z = data.varianceCovariates();
    logEstimatedVariances = Lognormal.logs(data.variances());
    halfSizes = Arrays.stream(data.relativeSizes()).map(size -> size / 2).toArray();
    stick = new StickBreaking(at);
    scales = new double[at.clusters];
    members = new double[at.clusters];
    chances = new double[at.clusters];
  }

  @Override
  public int dimension() {
    return at.dimension;
  }

  @Override
  public double at(double[] point, double[] gradient) {
    Arrays.fill(gradient, 0);
    double sum = estimates(point, gradient) + coefficientPriors(point, gradient);
    if (!at.modelsVariances()) {
      return sum + normals(at.effects, at.logVariances, at.logPrecisions, point, gradient);
    }
    sum +=
        estimatedVariances(point, gradient)
            + effectsAndVariances(point, gradient)
            + variancePriors(point, gradient);
    return at.isMixture() ? sum + stick.addPrior(point, members, gradient) : sum;
  }

  /** Equations 1 and 3: y ~ N(θ, σ²). */
  private double estimates(double[] point, double[] gradient) {
    double sum = 0;
    for (int i = 0; i < at.domains; i++) {
      double logVariance =
          at.modelsVariances() ? point[at.logVariances + i] : logEstimatedVariances[i];
      double error =
          data.estimates()[i]
              - at.sharedIntercept(point)
              - x.dot(i, point, at.slopes)
              - point[at.effects + i];
      double pull = error * Math.exp(-logVariance);
      sum -= Densities.HALF_LOG_TWO_PI + 0.5 * (logVariance + error * pull);
      gradient[at.effects + i] += pull;
      gradient[at.intercepts] += at.hasSharedIntercept() ? pull : 0;
      for (int j = 0; j < x.width(); j++) {
        gradient[at.slopes + j] += pull * x.get(i, j);
      }
      if (at.modelsVariances()) {
        gradient[at.logVariances + i] += 0.5 * (error * pull - 1);
      }
    }
    return sum;
  }

  /** Equation 5: v ~ Gamma(k, mean σ²), with k = a n* / 2. */
  private double estimatedVariances(double[] point, double[] gradient) {
    double a = Math.exp(point[at.logShape]);
    double sum = 0;
    double k = Double.NaN;
    double normaliser = 0;
    double normaliserSlope = 0;
    for (int i = 0; i < at.domains; i++) {
      if (halfSizes[i] == 0) {
        continue;
      }
      if (k != a * halfSizes[i]) {
        k = a * halfSizes[i];
        normaliser = Densities.gammaShape(k);
        normaliserSlope = k * (Math.log(k) - Digamma.value(k));
      }
      double logRatio = logEstimatedVariances[i] - point[at.logVariances + i];
      double ratio = Math.exp(logRatio);
      double misfit = k * (logRatio - ratio + 1);
      sum += normaliser + misfit - logEstimatedVariances[i];
      gradient[at.logShape] += normaliserSlope + misfit;
      gradient[at.logVariances + i] += k * (ratio - 1);
    }
    return sum;
  }

  /** Equations 4 and 6, or 7 and 8: Σ_k π_k N(u | μ_k, τ²) IG(σ² | 2, b_k exp(z'γ)). */
  private double effectsAndVariances(double[] point, double[] gradient) {
    double[] logWeights = stick.logWeights(point);
    double precision = Math.exp(point[at.logPrecisions]);
    Arrays.setAll(scales, k -> Math.exp(point[at.logScales + k]));
    Arrays.fill(members, 0);
    double sum = at.domains * (0.5 * point[at.logPrecisions] - Densities.HALF_LOG_TWO_PI);
    for (int i = 0; i < at.domains; i++) {
      // The load exp(z'γ) / σ² is all that the inverse gamma needs of a domain.
      double logLoad = z.dot(i, point, at.gammas) - point[at.logVariances + i];
      double load = Math.exp(logLoad);
      for (int k = 0; k < at.clusters; k++) {
        double gap = gap(point, i, k);
        chances[k] =
            logWeights[k]
                - 0.5 * precision * gap * gap
                + 2 * point[at.logScales + k]
                - scales[k] * load;
      }
      sum += 2 * logLoad + normalise(chances);
      double ofLogLoad = 0;
      for (int k = 0; k < at.clusters; k++) {
        double gap = gap(point, i, k);
        double pull = chances[k] * precision * gap;
        double ofLogScale = chances[k] * (2 - scales[k] * load);
        gradient[at.effects + i] -= pull;
        gradient[at.intercepts + k] += at.isMixture() ? pull : 0;
        gradient[at.logPrecisions] += 0.5 * (chances[k] - pull * gap);
        gradient[at.logScales + k] += ofLogScale;
        ofLogLoad += ofLogScale;
        members[k] += chances[k];
      }
      gradient[at.logVariances + i] -= ofLogLoad;
      for (int j = 0; j < z.width(); j++) {
        gradient[at.gammas + j] += ofLogLoad * z.get(i, j);
      }
    }
    return sum;
  }

  /** Returns a domain's u less its mean in a cluster. */
  private double gap(double[] point, int domain, int cluster) {
    return point[at.effects + domain] - (at.isMixture() ? point[at.intercepts + cluster] : 0);
  }

  /** Turns logs into shares of their sum, and returns the log of that sum. */
  private static double normalise(double[] logs) {
    double largest = logs[0];
    for (double log : logs) {
      largest = Math.max(largest, log);
    }
    double total = 0;
    for (int k = 0; k < logs.length; k++) {
      logs[k] = Math.exp(logs[k] - largest);
      total += logs[k];
    }
    for (int k = 0; k < logs.length; k++) {
      logs[k] /= total;
    }
    return largest + Math.log(total);
  }

  private double coefficientPriors(double[] point, double[] gradient) {
    return normals(at.intercepts, at.slopes, at.logPrecisions + 1, point, gradient)
        + normals(at.slopes, at.logPrecisions, at.logPrecisions + 2, point, gradient)
        + exponentials(at.logPrecisions, at.effects, point, gradient);
  }

  /** The priors of a, b, α, and of each γ ~ N(0, s²) with its half-t3 s. */
  private double variancePriors(double[] point, double[] gradient) {
    double sum = student3(at.logShape, point, gradient);
    sum +=
        at.isMixture()
            ? exponentials(at.logScales, at.gammas, point, gradient)
            : student3(at.logScales, point, gradient);
    for (int j = 0; j < z.width(); j++) {
      double sd = Math.exp(point[at.logGammaSds + j]);
      double score = point[at.gammas + j] / sd;
      sum +=
          Math.log(2)
              + LOG_STUDENT3_AT_ZERO
              + Densities.student3(sd)
              - Densities.HALF_LOG_TWO_PI
              - 0.5 * score * score;
      gradient[at.gammas + j] -= score / sd;
      gradient[at.logGammaSds + j] += score * score - 4 * sd * sd / (3 + sd * sd);
    }
    return sum + exponentials(at.logConcentration, at.breaks, point, gradient);
  }

  /** A stretch of coordinates that are normal about 0, with one precision. */
  private static double normals(
      int from, int to, int logPrecision, double[] point, double[] gradient) {
    double precision = Math.exp(point[logPrecision]);
    double squares = 0;
    for (int j = from; j < to; j++) {
      squares += precision * point[j] * point[j];
      gradient[j] -= precision * point[j];
    }
    gradient[logPrecision] += 0.5 * (to - from - squares);
    return (to - from) * (0.5 * point[logPrecision] - Densities.HALF_LOG_TWO_PI) - 0.5 * squares;
  }

  /** A stretch of coordinates that are logs of Gamma(1, 1) parameters. */
  private static double exponentials(int from, int to, double[] point, double[] gradient) {
    double sum = 0;
    for (int j = from; j < to; j++) {
      double value = Math.exp(point[j]);
      sum += point[j] - value;
      gradient[j] += 1 - value;
    }
    return sum;
  }

  private static double student3(int place, double[] point, double[] gradient) {
    double value = point[place];
    gradient[place] -= 4 * value / (3 + value * value);
    return LOG_STUDENT3_AT_ZERO + Densities.student3(value);
  }
}
