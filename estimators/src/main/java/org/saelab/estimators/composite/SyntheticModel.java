package org.saelab.estimators.composite;

import java.util.Arrays;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.Eblup;
import org.saelab.estimators.area.PlainEblup;

/**
 * Direct estimates with their {@link Synthetic} estimates, and the Fay-Herriot model that gives the
 * {@linkplain CompositeErrors errors} of any composite of the two.
 *
 * <p>The ratio-synthetic estimator x Σ y / Σ x is fitted as the mean of y / x with weights x, so
 * that a domain's bias is taken to grow in proportion to its size x.
 */
public final class SyntheticModel {
  /** What each row is divided by before it is fitted. */
  private final double[] units;

  private final AreaData data;
  private final AreaData divided;
  private final PlainEblup eblup;
  private final double modelVariance;
  private final Synthetic regression;
  private final double[] synthetic;

  /** Gives a row's weight in the regression, once the model variance A is known. */
  @FunctionalInterface
  public interface Weights {
    double of(int row, double modelVariance);
  }

  private SyntheticModel(
      AreaData data, double[] units, Weights weights, PlainEblup.Adjustment adjustment) {
    this.data = data;
    this.units = units;
    divided = divide(data, units);
    eblup = new PlainEblup(divided, Eblup.Method.REML, adjustment);
    modelVariance = eblup.isAtZero() ? 0 : eblup.eblup().modelVariance();
    regression =
        new Synthetic(
            divided,
            ArrayMaths.tabulate(data.rows(), row -> weights.of(row, modelVariance)),
            modelVariance);
    synthetic = restored(regression.values());
  }

  /** Fits the regression-synthetic estimator. The adjustment applies to the errors alone. */
  public static SyntheticModel regression(
      AreaData data, Weights weights, PlainEblup.Adjustment adjustment) {
    return new SyntheticModel(data, ArrayMaths.filled(data.rows(), 1), weights, adjustment);
  }

  /** Tells whether some covariates are one measure of size, with no intercept. */
  public static boolean isSize(DesignMatrix x) {
    return x.width() == 1 && !x.hasIntercept() && Arrays.stream(x.values()).allMatch(v -> v >= 0);
  }

  /**
   * Fits the ratio-synthetic estimator to data whose covariate {@linkplain #isSize is a size}. A
   * domain of size 0 is not in the ratio, and may be as biased as the smallest other one.
   */
  public static SyntheticModel ratio(AreaData data, PlainEblup.Adjustment adjustment) {
    double[] sizes = data.covariates().column(0);
    double least = Arrays.stream(sizes).filter(size -> size > 0).min().orElse(1);
    double[] units = Arrays.stream(sizes).map(size -> Math.max(least, size)).toArray();
    return new SyntheticModel(data, units, (row, variance) -> units[row], adjustment);
  }

  private static AreaData divide(AreaData data, double[] units) {
    DesignMatrix x = data.covariates();
    double[] values =
        ArrayMaths.tabulate(x.values().length, i -> x.values()[i] / units[i / x.width()]);
    return AreaData.of(
        ArrayMaths.tabulate(x.rows(), row -> data.estimates()[row] / units[row]),
        ArrayMaths.tabulate(x.rows(), row -> data.variances()[row] / units[row] / units[row]),
        new DesignMatrix(x.names(), x.rows(), values));
  }

  private double[] restored(double[] values) {
    return ArrayMaths.tabulate(values.length, row -> values[row] * units[row]);
  }

  public AreaData data() {
    return data;
  }

  /** Returns each row's synthetic estimate. */
  public double[] synthetic() {
    return synthetic;
  }

  /** Returns the {@linkplain Synthetic#pooledMses pooled MSEs} of the synthetic estimates. */
  public double[] pooledMses() {
    return restored(restored(regression.pooledMses()));
  }

  public Estimates coefficients() {
    return regression.coefficients();
  }

  /** Returns the REML estimate of A, the mean squared bias of x'β, or of the ratio. */
  public double modelVariance() {
    return modelVariance;
  }

  /** Returns the composites of some shrinkages. A row with no direct estimate is synthetic. */
  public double[] composite(double[] shrinkages) {
    double[] values = Shrinkage.apply(data.estimates(), synthetic, shrinkages);
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(data.estimates()[row]) || shrinkages[row] == 1) {
        values[row] = synthetic[row];
      }
    }
    return values;
  }

  /** Returns the EBLUPs against which errors are measured, with their root MSEs. */
  public Estimates eblups() {
    Estimates fitted = eblup.estimates();
    double[] sds = fitted.column(Estimates.SD);
    if (data.sampled().length < data.rows()) {
      // An unsampled row's MSE has no term for the error of Â, and is too small where Â is low.
      double[] adjusted =
          new Eblup(divided, Eblup.Method.ADJUSTED).estimates().column(Estimates.SD);
      Arrays.setAll(sds, row -> Double.isNaN(data.estimates()[row]) ? adjusted[row] : sds[row]);
    }
    return Estimates.of(restored(fitted.values())).with(Estimates.SD, restored(sds));
  }

  /** Returns the joint errors of some composites. */
  public JointErrors jointErrors(double[] composites) {
    JointErrors ofEblup = eblup.jointErrors();
    return CompositeErrors.joint(
        composites, eblups().values(), (number, random) -> restored(ofEblup.draw(number, random)));
  }
}
