package org.saelab.estimators.area.noisy;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.AreaPredictor;
import org.saelab.estimators.area.Deletions;
import org.saelab.estimators.area.PlainEblup;
import org.saelab.population.InputException;

/**
 * Ybarra and Lohr's (2008) predictor for the functional model of measurement error, in which the
 * true covariates are fixed. With β and A from {@link CorrectedMoments}, w = 1 / (A + D + β'Cβ) and
 * γ = 1 − D w:
 *
 * <pre>θ̂ = γ y + (1 − γ) x'β        g1 = γ D</pre>
 *
 * <p>An unsampled area gets x'β, with g1 = A + β'Cβ. The paper's MSE is the jackknife of {@link
 * #deletions}. The analytic one is g1 + (1 − γ)² x' Var β̂ x + 2 D² w³ Var Â, with the sandwich
 * variance of β̂ and Var Â = 2 Σ w⁻² / m².
 */
public final class FunctionalEblup implements NoisyPredictor {
  private final NoisyData data;
  private final Scaling scaling;
  private final NoisyData standard;
  private final DesignMatrix x;
  private final int[] sampled;
  private final CorrectedMoments moments;
  private final CorrectedMoments.Solution solution;

  /** Fits the model. The data are standardised first, which changes only the rounding. */
  public FunctionalEblup(NoisyData data) {
    this.data = data;
    scaling = data.areas().scaling();
    standard = data.standardised(scaling);
    x = standard.areas().covariates();
    sampled = data.areas().sampled();
    moments = new CorrectedMoments(standard.select(sampled));
    solution = moments.solve();
  }

  private Deletions.Prediction predict(CorrectedMoments.Solution at) {
    double[] y = standard.areas().estimates();
    double[] v = standard.areas().variances();
    double[] squares = NoisyData.squares(at.beta());
    double[] values = new double[y.length];
    double[] variances = new double[y.length];
    for (int row = 0; row < y.length; row++) {
      double mean = x.dot(row, at.beta());
      double spread = at.variance() + standard.errors().dot(row, squares);
      if (!Double.isNaN(y[row])) {
        double share = spread / (spread + v[row]);
        mean += share * (y[row] - mean);
        spread = share * v[row];
      }
      values[row] = scaling.restore(mean);
      variances[row] = scaling.unit() * scaling.unit() * spread;
    }
    return new Deletions.Prediction(values, variances);
  }

  @Override
  public AreaData data() {
    return data.areas();
  }

  @Override
  public double[] predictions() {
    return predict(solution).values();
  }

  @Override
  public double[] conditionalVariances() {
    return predict(solution).conditionalVariances();
  }

  @Override
  public double[] directShares() {
    double[] shares = new double[x.rows()];
    for (int i = 0; i < sampled.length; i++) {
      shares[sampled[i]] = 1 - standard.areas().variances()[sampled[i]] * solution.weights()[i];
    }
    return shares;
  }

  @Override
  public boolean isAtZero() {
    return solution.variance() == 0;
  }

  @Override
  public Estimates estimates() {
    double[] meat = meat();
    double[] shares = directShares();
    double[] errors = ownVariances();
    for (int row = 0; row < errors.length; row++) {
      errors[row] += Math.pow(scaling.unit() * (1 - shares[row]), 2) * variance(meat, x.row(row));
    }
    return Estimates.normal(predictions(), errors);
  }

  /** Returns the part of each MSE that does not come from β̂. */
  private double[] ownVariances() {
    double[] variances = conditionalVariances();
    double ofVariance = varianceOfVariance();
    for (int i = 0; i < sampled.length; i++) {
      double weight = solution.weights()[i];
      double shrinkage = standard.areas().variances()[sampled[i]] * weight;
      variances[sampled[i]] += 2 * Math.pow(scaling.unit() * shrinkage, 2) * weight * ofVariance;
    }
    return variances;
  }

  @Override
  public JointErrors jointErrors() {
    int width = x.width();
    double[] root = meat();
    Cholesky.factor(root, width);
    double[] shares = directShares();
    double[] own = ownVariances();
    return (number, random) -> {
      ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
      double[] ofBeta = new double[width];
      for (int k = 0; k < width; k++) {
        double score = normal.sample();
        for (int j = k; j < width; j++) {
          ofBeta[j] += root[j * width + k] * score;
        }
      }
      Cholesky.solve(solution.factor(), width, ofBeta);
      return ArrayMaths.tabulate(
          own.length,
          row ->
              scaling.unit() * (1 - shares[row]) * x.dot(row, ofBeta)
                  + Math.sqrt(own[row]) * normal.sample());
    };
  }

  @Override
  public Estimates parameters() {
    int width = x.width();
    double[] meat = meat();
    double[] values = Arrays.copyOf(solution.beta(), width + 1);
    double[] variances = new double[width + 1];
    scaling.restoreCoefficients(values, 0);
    for (int j = 0; j < width; j++) {
      variances[j] = variance(meat, scaling.contrast(j));
    }
    values[width] = Math.pow(scaling.unit(), 2) * solution.variance();
    variances[width] = Math.pow(scaling.unit(), 4) * varianceOfVariance();
    return Estimates.normal(values, variances);
  }

  /** Returns the variance of β's estimating function for normal errors, Σ w x x' + w² Cβ β'C. */
  private double[] meat() {
    double[] meat = new double[x.width() * x.width()];
    for (int i = 0; i < sampled.length; i++) {
      int row = sampled[i];
      double weight = solution.weights()[i];
      ArrayMaths.addOuter(meat, weight, x.row(row));
      ArrayMaths.addOuter(
          meat,
          weight * weight,
          ArrayMaths.tabulate(x.width(), j -> standard.errors().get(row, j) * solution.beta()[j]));
    }
    return meat;
  }

  /** Returns c' Var β̂ c, and overwrites c. */
  private double variance(double[] meat, double[] contrast) {
    Cholesky.solve(solution.factor(), contrast.length, contrast);
    return ArrayMaths.quadratic(meat, contrast);
  }

  private double varianceOfVariance() {
    return 2 * Arrays.stream(solution.weights()).map(w -> Math.pow(w * sampled.length, -2)).sum();
  }

  @Override
  public Deletions deletions() {
    return new Deletions(
        predict(solution),
        sampled.length,
        left -> {
          try {
            return predict(moments.solveWithout(left, solution));
          } catch (InputException | ArithmeticException e) {
            throw new InputException(
                "the jackknife cannot leave out one of the domains, so take mse=analytic. Without"
                    + " it, "
                    + e.getMessage());
          }
        });
  }

  /** Holding the covariates' estimates fixed needs a law for their true values: the structural. */
  @Override
  public Function<DoubleSupplier, double[]> sampler() {
    return new StructuralEblup(data, PlainEblup.Adjustment.NONE).sampler();
  }

  @Override
  public AreaPredictor refit(double[] estimates) {
    return new FunctionalEblup(new NoisyData(data().withEstimates(estimates), data.errors()));
  }
}
