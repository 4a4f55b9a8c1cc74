package org.saelab.estimators.area.proportion;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.population.InputException;

/**
 * Normal data that stand for proportions p on effective sample sizes n. The delta method expands
 * the logit about p itself, which fails at 0 and 1, and gives most weight to the rare rates that
 * are too high. Here it is expanded about what is known of the domain's true share π:
 *
 * <pre>z = E logit π + (p − E π) / c      D = 1 / (n c)      c = E π (1 − π)</pre>
 *
 * <p>The means are over the posterior of a Fay-Herriot model of z, so the two are iterated. The end
 * is the Gaussian variational fit of the binomial logit-normal model. There Σ n (p − E π) = 0, so
 * the shares keep the sample's level. As n grows, z and D become those of the delta method.
 */
final class WorkingLogits {
  private static final int MOST_STEPS = 2000;
  private static final double TOLERANCE = 1e-9;

  /** The model variance A has the prior √A exp(−rate A), which keeps it from 0 and from ∞. */
  private static final double PRIOR_RATE = 0.25;

  /** Whole steps can swing to and fro where a domain has no events and a wide posterior. */
  private static final double DAMPING = 0.5;

  /** Each z, and its D. */
  final double[] logits;

  final double[] variances;

  private final double[] shares;
  private final double[] sizes;
  private final DesignMatrix x;

  /** The posterior of each logit. */
  private final double[] centres;

  private final double[] sds;

  /**
   * The events, and as many non-events, that are added to each sample. They are Firth's half of the
   * leverage where the regression's own variance is 1 or more, and fade with that variance. So a
   * class of domains with no event at all keeps a finite logit.
   */
  private final double[] added;

  private double modelVariance = 0.25;

  /** Takes the sampled domains alone. */
  WorkingLogits(double[] shares, double[] sizes, DesignMatrix covariates) {
    this.shares = shares;
    this.sizes = sizes;
    if (Arrays.stream(shares).allMatch(p -> p == 0)
        || Arrays.stream(shares).allMatch(p -> p == 1)) {
      throw new InputException(
          "every direct estimate is at the same end of its range, so no logit can be estimated.");
    }
    x =
        Scaling.ofColumns(covariates, covariates.hasIntercept(), /* sparse= */ false)
            .standardise(covariates);
    int rows = shares.length;
    double overall = ArrayMaths.dot(shares, sizes) / Arrays.stream(sizes).sum();
    double pull = 1 / (overall * (1 - overall));
    centres =
        ArrayMaths.tabulate(
            rows,
            i -> LogitNormal.logit((sizes[i] * shares[i] + pull * overall) / (sizes[i] + pull)));
    sds = new double[rows];
    added = new double[rows];
    logits = new double[rows];
    variances = new double[rows];
    for (int step = 0; step < MOST_STEPS; step++) {
      expand();
      if (refit() < TOLERANCE) {
        return;
      }
    }
    throw new ArithmeticException(
        "the logits do not settle, as when a covariate parts the rates of 0 or 1 from the others");
  }

  private void expand() {
    for (int i = 0; i < logits.length; i++) {
      LogitNormal share = LogitNormal.of(centres[i], sds[i]);
      double size = sizes[i] + 2 * added[i];
      double direct = (sizes[i] * shares[i] + added[i]) / size;
      logits[i] = centres[i] + (direct - share.mean()) / share.slope();
      variances[i] = 1 / (size * share.slope());
    }
  }

  /** Moves the posteriors, and A by Fisher scoring, and returns how far they had to go. */
  private double refit() {
    int width = x.width();
    double[] information = new double[width * width];
    double[] beta = new double[width];
    for (int i = 0; i < logits.length; i++) {
      x.accumulate(i, 1 / (modelVariance + variances[i]), logits[i], information, beta);
    }
    Cholesky.require(information, width);
    Cholesky.solve(information, width, beta);
    double score = 1 / modelVariance - 2 * PRIOR_RATE;
    double curvature = 1 / (modelVariance * modelVariance);
    double farthest = 0;
    for (int i = 0; i < logits.length; i++) {
      double weight = 1 / (modelVariance + variances[i]);
      double shrinkage = weight * variances[i];
      double residual = logits[i] - x.dot(i, beta);
      double ofRegression = Cholesky.forward(information, width, x.row(i));
      score += weight * (weight * (residual * residual + ofRegression) - 1);
      curvature += weight * weight;

      double move = x.dot(i, beta) + modelVariance * weight * residual - centres[i];
      double widening = Math.sqrt(shrinkage * (modelVariance + shrinkage * ofRegression)) - sds[i];
      centres[i] += damped(move);
      sds[i] += damped(widening);
      added[i] += damped(weight * ofRegression * Math.min(1, ofRegression) / 2 - added[i]);
      farthest = Math.max(farthest, Math.abs(move) + Math.abs(widening));
    }
    double growth = score / curvature / modelVariance;
    modelVariance *= Math.exp(damped(growth));
    return Math.max(farthest, Math.abs(growth));
  }

  private static double damped(double step) {
    return DAMPING * Math.max(-1, Math.min(1, step));
  }
}
