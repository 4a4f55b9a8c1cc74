package org.saelab.estimators.area.noisy;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.AreaPredictor;
import org.saelab.estimators.area.Deletions;
import org.saelab.estimators.area.Eblup;
import org.saelab.estimators.area.PlainEblup;

/**
 * The EBLUP of the structural model of measurement error, in which the true covariates are random.
 * Given their {@linkplain TrueCovariates predictions} x̃,
 *
 * <pre>θ = x̃'β + u + b,    Var b = β'C̃β</pre>
 *
 * <p>That is a Fay-Herriot model for x̃'β + u, with the sampling variances D* = D + β'C̃β. With its
 * EBLUP θ*, that EBLUP's MSE M*, and s = D / D*, or 1 for an unsampled area:
 *
 * <pre>θ̂ = (1 − s) y + s θ*        MSE = s² M* + s β'C̃β</pre>
 *
 * <p>Without errors in the covariates this is the Fay-Herriot EBLUP.
 */
public final class StructuralEblup implements NoisyPredictor {
  /** β is consistent under any weights, so further passes change it by far less than its error. */
  private static final int PASSES = 3;

  private final AreaData data;
  private final TrueCovariates covariates;
  private final PlainEblup.Adjustment adjustment;
  private final PlainEblup inner;

  /** Each β'C̃β. */
  private final double[] added;

  public StructuralEblup(NoisyData data, PlainEblup.Adjustment adjustment) {
    this(data.areas(), new TrueCovariates(data), adjustment, Eblup.Method.REML);
  }

  private StructuralEblup(
      AreaData data,
      TrueCovariates covariates,
      PlainEblup.Adjustment adjustment,
      Eblup.Method method) {
    this.data = data;
    this.covariates = covariates;
    this.adjustment = adjustment;
    double[] variances = new double[data.rows()];
    for (int pass = 1; pass < PASSES; pass++) {
      Eblup fit = new Eblup(withAdded(variances), Eblup.Method.REML);
      variances = covariates.variances(fit.parameters().values());
    }
    added = variances;
    inner = new PlainEblup(withAdded(added), method, adjustment);
  }

  private AreaData withAdded(double[] variances) {
    return AreaData.of(
        data.estimates(),
        ArrayMaths.plus(data.variances(), 1, variances),
        covariates.predictions());
  }

  @Override
  public AreaData data() {
    return data;
  }

  @Override
  public Estimates estimates() {
    double[] sds = inner.estimates().column(Estimates.SD);
    return Estimates.normal(
        predictions(), withOwnError(ArrayMaths.tabulate(sds.length, row -> sds[row] * sds[row])));
  }

  private double[] withOwnError(double[] ofInner) {
    return ArrayMaths.tabulate(
        data.rows(), row -> share(row) * (share(row) * ofInner[row] + added[row]));
  }

  @Override
  public JointErrors jointErrors() {
    JointErrors ofInner = inner.jointErrors();
    return (number, random) -> {
      double[] errors = ofInner.draw(number, random);
      ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
      return ArrayMaths.tabulate(
          errors.length,
          row -> share(row) * errors[row] + Math.sqrt(share(row) * added[row]) * normal.sample());
    };
  }

  /** The standard errors take x̃ and C̃ as known. */
  @Override
  public Estimates parameters() {
    return inner.eblup().parameters();
  }

  @Override
  public boolean isAtZero() {
    return inner.isAtZero();
  }

  @Override
  public double[] directShares() {
    double model = inner.eblup().modelVariance();
    return ArrayMaths.tabulate(
        data.rows(),
        row ->
            isSampled(row)
                ? (model + added[row]) / (model + added[row] + data.variances()[row])
                : 0);
  }

  @Override
  public double[] predictions() {
    return withOwnResidual(data.estimates(), inner.predictions());
  }

  private double[] withOwnResidual(double[] direct, double[] smooth) {
    return ArrayMaths.tabulate(
        data.rows(),
        row -> smooth[row] + (isSampled(row) ? (1 - share(row)) * (direct[row] - smooth[row]) : 0));
  }

  @Override
  public double[] conditionalVariances() {
    return withOwnError(inner.conditionalVariances());
  }

  /** The covariates' estimates stay as they are, and their true values are drawn. */
  @Override
  public Function<DoubleSupplier, double[]> sampler() {
    Function<DoubleSupplier, double[]> smooth = inner.sampler();
    return normal -> {
      double[] means = smooth.apply(normal);
      return ArrayMaths.tabulate(
          means.length, row -> means[row] + Math.sqrt(added[row]) * normal.getAsDouble());
    };
  }

  @Override
  public AreaPredictor refit(double[] estimates) {
    return new StructuralEblup(
        data.withEstimates(estimates), covariates, adjustment, Eblup.Method.REML);
  }

  @Override
  public AreaPredictor forErrors() {
    return inner.forErrors().equals(inner)
        ? this
        : new StructuralEblup(data, covariates, adjustment, Eblup.Method.ADJUSTED);
  }

  @Override
  public Optional<double[]> conditionalMeans(double[] estimates) {
    return inner.conditionalMeans(estimates).map(smooth -> withOwnResidual(estimates, smooth));
  }

  /** Each deletion estimates β and A again, and keeps x̃ and β'C̃β. */
  @Override
  public Deletions deletions() {
    return inner
        .deletions()
        .map(
            smooth ->
                new Deletions.Prediction(
                    withOwnResidual(data.estimates(), smooth.values()),
                    withOwnError(smooth.conditionalVariances())));
  }

  private double share(int row) {
    return isSampled(row) ? data.variances()[row] / (data.variances()[row] + added[row]) : 1;
  }

  private boolean isSampled(int row) {
    return !Double.isNaN(data.estimates()[row]);
  }
}
