package org.saelab.estimators.area;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;

/** The Fay-Herriot {@link Eblup} with what the other area-level models have too. */
public final class PlainEblup implements AreaPredictor {
  /**
   * Where the {@linkplain Eblup.Method#ADJUSTED adjusted} estimate of the model variance is used.
   */
  public enum Adjustment {
    /** Nowhere, as in the textbook. */
    NONE,
    /** Where the method's own estimate is 0, whose intervals would be far too short. */
    AT_ZERO,
    /** There, and in every MSE. This is for sampling variances that are themselves estimates. */
    ALSO_IN_MSE
  }

  private final AreaData data;
  private final Eblup.Method method;
  private final Adjustment adjustment;
  private final Eblup.Method atZero;
  private final Eblup unadjusted;
  private final Eblup eblup;

  public PlainEblup(AreaData data, Eblup.Method method, Adjustment adjustment) {
    this(data, method, adjustment, adjustment == Adjustment.NONE ? method : Eblup.Method.ADJUSTED);
  }

  /** Takes the method that is used where the first gives 0, which is the same one to keep the 0. */
  public PlainEblup(
      AreaData data, Eblup.Method method, Adjustment adjustment, Eblup.Method atZero) {
    this.data = data;
    this.method = method;
    this.adjustment = adjustment;
    this.atZero = atZero;
    unadjusted = new Eblup(data, method);
    eblup = isAtZero() && atZero != method ? new Eblup(data, atZero) : unadjusted;
  }

  public Eblup eblup() {
    return eblup;
  }

  /** Tells whether the method's own estimate of the model variance is 0. */
  public boolean isAtZero() {
    return unadjusted.modelVariance() == 0;
  }

  /** Returns the EBLUPs with their root MSEs and intervals. */
  public Estimates estimates() {
    Estimates own = eblup.estimates(/* asPrinted= */ adjustment == Adjustment.NONE);
    Optional<Eblup> adjusted = adjustedForErrors();
    if (adjusted.isEmpty()) {
      return own;
    }
    double[] sds = adjusted.get().estimates().column(Estimates.SD);
    return Estimates.normal(own.values(), Arrays.stream(sds).map(sd -> sd * sd).toArray());
  }

  /** Returns the joint errors of the fit that gives the MSEs. */
  public JointErrors jointErrors() {
    return adjustedForErrors().orElse(eblup).jointErrors();
  }

  /** Returns the fit that gives the MSEs, if that is not the one that gives the EBLUPs. */
  private Optional<Eblup> adjustedForErrors() {
    if (adjustment != Adjustment.ALSO_IN_MSE || eblup.method() == Eblup.Method.ADJUSTED) {
      return Optional.empty();
    }
    Eblup adjusted = new Eblup(data, Eblup.Method.ADJUSTED);
    return adjusted.modelVariance() < eblup.modelVariance()
        ? Optional.empty()
        : Optional.of(adjusted);
  }

  @Override
  public AreaData data() {
    return data;
  }

  @Override
  public double[] predictions() {
    return eblup.predictions();
  }

  @Override
  public Optional<double[]> conditionalMeans(double[] estimates) {
    return Optional.of(eblup.predictions(estimates));
  }

  @Override
  public double[] roughErrors() {
    return eblup.uncorrectedErrors();
  }

  @Override
  public AreaPredictor forErrors() {
    return adjustedForErrors().isEmpty()
        ? this
        : new PlainEblup(data, Eblup.Method.ADJUSTED, Adjustment.AT_ZERO);
  }

  /**
   * Every deletion uses the method that gave this fit's A. One that switched to another method at 0
   * would make A jump, and the jackknife multiplies a jump by the number of areas.
   */
  @Override
  public Deletions deletions() {
    return eblup.deletions();
  }

  @Override
  public double[] conditionalVariances() {
    double model = eblup.modelVariance();
    return ArrayMaths.tabulate(
        data.rows(),
        row ->
            Double.isNaN(data.estimates()[row])
                ? model
                : model * data.variances()[row] / (model + data.variances()[row]));
  }

  @Override
  public Function<DoubleSupplier, double[]> sampler() {
    double[] beta = eblup.parameters().values();
    double sd = Math.sqrt(eblup.modelVariance());
    return normal -> {
      return ArrayMaths.tabulate(
          data.rows(), row -> data.covariates().dot(row, beta) + sd * normal.getAsDouble());
    };
  }

  @Override
  public AreaPredictor refit(double[] estimates) {
    return new PlainEblup(
        AreaData.of(estimates, data.variances(), data.covariates()), method, adjustment, atZero);
  }

  public Criteria criteria() {
    Scaling scaling = data.scaling();
    DesignMatrix x = scaling.standardise(data.covariates());
    double[] beta = unadjusted.parameters().values();
    double[] regression = new double[x.width() * x.width()];
    double[] unused = new double[x.width()];
    double deviance = 0;
    int[] sampled = data.sampled();
    for (int row : sampled) {
      double variance = unadjusted.modelVariance() + data.variances()[row];
      double weight = scaling.unit() * scaling.unit() / variance;
      deviance +=
          Math.pow(data.estimates()[row] - data.covariates().dot(row, beta), 2) / variance
              - Math.log(weight);
      x.accumulate(row, weight, 0, regression, unused);
    }
    Cholesky.require(regression, x.width());
    return Criteria.of(deviance, regression, scaling, 1, sampled.length);
  }
}
