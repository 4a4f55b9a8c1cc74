package org.saelab.estimators.area;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;

/**
 * Direct estimates with their covariates, on the scale of the model.
 *
 * @param estimates NaN for an unsampled domain
 * @param variances positive; NaN where unknown, which only the models of the variances allow
 * @param sizes the sample sizes, which may all be the same
 * @param varianceCovariates the covariates z of the variances, without an intercept
 */
public record AreaData(
    double[] estimates,
    double[] variances,
    double[] sizes,
    DesignMatrix covariates,
    DesignMatrix varianceCovariates) {
  /** Returns data with equal sample sizes and no variance covariates. */
  public static AreaData of(double[] estimates, double[] variances, DesignMatrix covariates) {
    return new AreaData(
        estimates,
        variances,
        new double[estimates.length],
        covariates,
        DesignMatrix.of(estimates.length, /* intercept= */ false, Map.of()));
  }

  /**
   * Returns the variances, with NaN for those that are zero or are rounding error: below 1e-12 of
   * the median positive one, or 1e-20 of the estimates' own variance.
   */
  public static double[] usableVariances(double[] estimates, double[] variances) {
    double[] positive = Arrays.stream(variances).filter(v -> v > 0).sorted().toArray();
    double[] present = Arrays.stream(estimates).filter(y -> !Double.isNaN(y)).toArray();
    double floor =
        positive.length == 0
            ? 0
            : Math.max(1e-12 * positive[positive.length / 2], 1e-20 * Scaling.variance(present));
    return Arrays.stream(variances).map(v -> v > floor ? v : Double.NaN).toArray();
  }

  /** Returns these data with each domain that lacks a variance made unsampled. */
  public AreaData withKnownVariances() {
    return withEstimates(
        ArrayMaths.tabulate(
            rows(), row -> Double.isNaN(variances[row]) ? Double.NaN : estimates[row]));
  }

  public AreaData withEstimates(double[] others) {
    return new AreaData(others, variances, sizes, covariates, varianceCovariates);
  }

  public AreaData withVariances(double[] others) {
    return new AreaData(estimates, others, sizes, covariates, varianceCovariates);
  }

  /** Returns the unit and origin that standardise these data. */
  public Scaling scaling() {
    return Scaling.of(estimates, variances, covariates, /* sparse= */ false);
  }

  /** Returns these data in the unit and origin of a scaling. */
  public AreaData standardised(Scaling scaling) {
    double squaredUnit = scaling.unit() * scaling.unit();
    return new AreaData(
        scaling.standardise(estimates),
        Arrays.stream(variances).map(v -> v / squaredUnit).toArray(),
        sizes,
        scaling.standardise(covariates),
        varianceCovariates);
  }

  public AreaData withStandardVarianceCovariates() {
    Scaling scaling =
        Scaling.ofColumns(
            varianceCovariates.select(sampled()), /* centred= */ true, /* sparse= */ false);
    return new AreaData(
        estimates, variances, sizes, covariates, scaling.standardise(varianceCovariates));
  }

  public int rows() {
    return estimates.length;
  }

  public int[] sampled() {
    return IntStream.range(0, rows()).filter(row -> !Double.isNaN(estimates[row])).toArray();
  }

  /**
   * Returns n* = (n − min n + 1) / (max n − min n), which is 1 for equal n, and 0 without a
   * variance.
   */
  public double[] relativeSizes() {
    IntPredicate known = row -> !Double.isNaN(estimates[row] + variances[row]);
    DoubleSummaryStatistics range =
        IntStream.range(0, rows()).filter(known).mapToDouble(row -> sizes[row]).summaryStatistics();
    double spread = range.getMax() - range.getMin();
    return ArrayMaths.tabulate(
        rows(),
        row -> !known.test(row) ? 0 : spread > 0 ? (sizes[row] - range.getMin() + 1) / spread : 1);
  }

  public AreaData select(int[] rows) {

    return new AreaData(
        Indices.pick(estimates, rows),
        Indices.pick(variances, rows),
        Indices.pick(sizes, rows),
        covariates.select(rows),
        varianceCovariates.select(rows));
  }

  /** Returns these data without their covariates if any is redundant, as a constant is. */
  public AreaData withoutRedundantCovariates() {
    return covariates.select(withKnownVariances().sampled()).firstRedundant() < 0
        ? this
        : new AreaData(
            estimates,
            variances,
            sizes,
            DesignMatrix.of(rows(), /* intercept= */ true, Map.of()),
            varianceCovariates);
  }
}
