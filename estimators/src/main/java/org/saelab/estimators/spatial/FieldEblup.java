package org.saelab.estimators.spatial;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.AreaPredictor;
import org.saelab.estimators.area.Criteria;
import org.saelab.estimators.area.Deletions;
import org.saelab.estimators.area.Eblup;
import org.saelab.estimators.area.SamplingCorrelation;

/**
 * The EBLUP of an area-level model whose effects are correlated, by REML or ML:
 *
 * <pre>y = θ + e      θ = x'β + u + w      e ~ N(0, ψ)</pre>
 *
 * <p>With SAR area effects u and no w, it is the spatial Fay-Herriot model (Pratesi and Salvati
 * 2008). With independent u and AR(1) effects w over time it is that of Rao and Yu (1994), and with
 * both that of Marhuenda, Molina and Morales (2013). The {@link Field} says which. Over time, the e
 * may have a {@link SamplingCorrelation}.
 */
public final class FieldEblup implements AreaPredictor {
  private static final double UNTRUSTED = 0.5;

  /** With relative errors of δ below this, g3 is at most a few hundredths of any contrast's MSE. */
  private static final double PRECISE = 0.15;

  private final Field field;
  private final AreaData data;
  private final SamplingCorrelation correlation;
  private final Scaling scaling;

  /** A first estimate of the field's variance, from which searches start. */
  private final double guess;

  private final FieldSearch.Maximum maximum;
  private final FieldLikelihood at;

  /**
   * The EBLUPs with their MSEs, and the estimates of δ with their standard errors.
   *
   * @param isBarelyIdentified whether δ is too badly determined for the second-order MSE
   */
  public record Errors(
      Estimates estimates,
      Estimates parameters,
      boolean isBarelyIdentified,
      Supplier<JointErrors> joint) {}

  public FieldEblup(
      Field field, AreaData data, SamplingCorrelation correlation, boolean isRestricted) {
    this.field = field;
    this.data = data;
    this.correlation = correlation;
    scaling = data.scaling();
    guess = new Eblup(data, Eblup.Method.MOMENTS).modelVariance() / squaredUnit();
    maximum =
        new FieldSearch(FieldData.of(field, data, correlation, scaling, isRestricted))
            .maximum(guess);
    at = maximum.point().likelihood();
  }

  private double squaredUnit() {
    return scaling.unit() * scaling.unit();
  }

  public boolean hasConverged() {
    return maximum.hasConverged();
  }

  /**
   * Tells whether a parameter of δ is neither on a bound, nor the correlation of a zero variance.
   */
  public boolean isInside(int parameter) {
    return maximum.isInside()[parameter];
  }

  @Override
  public AreaData data() {
    return data;
  }

  @Override
  public double[] predictions() {
    return Arrays.stream(at.predictions()).map(scaling::restore).toArray();
  }

  @Override
  public double[] conditionalVariances() {
    return ArrayMaths.scaled(squaredUnit(), field.diagonal(at.inverse));
  }

  @Override
  public Optional<double[]> conditionalMeans(double[] estimates) {
    FieldData others =
        FieldData.of(
            field, data.withEstimates(estimates), correlation, scaling, at.data.isRestricted());
    return Optional.of(
        Arrays.stream(at.predictions(others, at.beta)).map(scaling::restore).toArray());
  }

  @Override
  public double[] roughErrors() {
    return ArrayMaths.scaled(squaredUnit(), at.knownErrors());
  }

  @Override
  public Deletions deletions() {
    return new FieldDeletions(data, correlation, scaling, maximum).deletions(guess);
  }

  @Override
  public Function<DoubleSupplier, double[]> sampler() {
    Function<DoubleSupplier, double[]> effects = field.sampler(at.delta);
    double[] means = ArrayMaths.plus(predictions(), -scaling.unit(), field.ofRows(at.effects));
    return normal -> ArrayMaths.plus(means, scaling.unit(), effects.apply(normal));
  }

  @Override
  public SamplingCorrelation samplingCorrelation() {
    return correlation;
  }

  @Override
  public AreaPredictor refit(double[] estimates) {
    return new FieldEblup(
        field,
        AreaData.of(estimates, data.variances(), data.covariates()),
        correlation,
        at.data.isRestricted());
  }

  /**
   * Works out the MSE g1 + g2 + 2 g3 − g4, less ML's bias. The literature leaves g4 out of the
   * Rao-Yu model, and so does this. The last two terms are meant to be small, and are left out of a
   * row where they come to over half of the rest, as they can near |ρ| = 1 or σ² = 0.
   *
   * <p>δ is barely identified if that happens, if 2 g3 exceeds g1 + g2 in a row, if a parameter is
   * on its bound, or if the information is singular.
   *
   * <p>The joint errors are averaged over a barely identified δ in any case. At σ² = 0 they would
   * otherwise give a change between periods no error.
   *
   * @param averages whether a barely identified δ gets the MSE of {@link FieldPosterior} instead,
   *     and the joint errors are averaged over any δ that is not precise
   */
  public Errors errors(boolean averages) {
    FieldErrors errors = new FieldErrors(at, maximum.isInside());
    FieldErrors.Terms terms = errors.terms();
    boolean isSpatial = field.effects.get(0).isCorrelated();
    double[] mse = new double[data.rows()];
    boolean isBarelyIdentified =
        errors.isSingular() || !Arrays.stream(field.freeParameters()).allMatch(this::isInside);
    for (int row = 0; row < mse.length; row++) {
      double main = terms.known()[row] + 2 * Math.max(0, terms.g3()[row]);
      double excess = (isSpatial ? terms.g4()[row] : 0) + terms.bias()[row];
      boolean isTrusted = Math.abs(excess) <= UNTRUSTED * main;
      mse[row] = squaredUnit() * (isTrusted ? main - excess : main);
      isBarelyIdentified |= !isTrusted || 2 * Math.abs(terms.g3()[row]) > terms.known()[row];
    }
    if (isBarelyIdentified && averages) {
      mse =
          ArrayMaths.scaled(
              squaredUnit(),
              new FieldPosterior(at.data, guess).meanSquaredErrors(at.predictions()));
    }
    double[] values = at.delta.clone();
    double[] variances = new double[values.length];
    for (int j = 0; j < values.length; j++) {
      double unit = Field.isVariance(j) ? squaredUnit() : 1;
      values[j] = isInside(j - j % 2) ? unit * values[j] : Field.isVariance(j) ? 0 : Double.NaN;
      variances[j] = unit * unit * errors.variance(j);
    }
    boolean takesDeltaAsKnown = !isBarelyIdentified && (!averages || errors.isWithin(PRECISE));
    return new Errors(
        Estimates.normal(predictions(), mse),
        Estimates.normal(values, variances),
        isBarelyIdentified,
        () -> jointErrors(takesDeltaAsKnown));
  }

  private JointErrors jointErrors(boolean takesDeltaAsKnown) {
    double[] predictions = at.predictions();
    return takesDeltaAsKnown
        ? new FieldJointErrors(field, List.of(FieldJointErrors.AtDelta.of(at, predictions)))
        : new FieldPosterior(at.data, guess).jointErrors(predictions);
  }

  /** Returns β with its standard errors. */
  public Estimates coefficients() {
    int width = at.beta.length;
    double[] values = at.beta.clone();
    scaling.restoreCoefficients(values, 0);
    double[] variances =
        ArrayMaths.tabulate(
            width, j -> Cholesky.forward(at.regression, width, scaling.contrast(j)));
    return Estimates.normal(values, variances);
  }

  public Criteria criteria() {
    return Criteria.of(
        at.fullDeviance - at.data.sampling().logDeterminant(),
        at.regression,
        scaling,
        field.freeParameters().length,
        at.data.sampling().rows());
  }
}
