package org.saelab.methods.variances;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Lognormal;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.smoothing.EstimateKinds;
import org.saelab.estimators.area.smoothing.ModelScale;
import org.saelab.estimators.area.smoothing.SmoothedVariances;
import org.saelab.estimators.composite.SyntheticModel;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.population.InputException;
import org.saelab.studies.spi.Covariances;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Regression;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/** A regression whose variances are {@linkplain SmoothedVariances smoothed}, where they can be. */
final class TreatedRegression implements TreatedProblem, Regression {
  /** An exact row's variance is at least this share of the least other one. */
  private static final double NEARLY_EXACT = 1e-2;

  private final Problem given;
  private final FitContext context;
  private final VarianceTreatment treatment;
  private final SampleFacts facts;
  private final AreaData raw;
  private final @Nullable SmoothedVariances smoothed;

  /** The variances after the treatment, on the scale that was given. */
  private final double[] variances;

  private final ModelScale scale;
  private final boolean takesLogs;

  /** What is added before logs are taken, if some totals are 0: about the least positive one. */
  private final double logShift;

  TreatedRegression(Problem given, SampleFacts stated, SmallAreaMethod method, FitContext context) {
    this.given = given;
    this.context = context;
    treatment = VarianceTreatment.of(context.settings());
    raw = given.get(Need.REGRESSION).data(NoVariance.AS_GIVEN);
    facts =
        given.isLogged() ? stated.as(SampleFacts.Kind.MEAN) : EstimateKinds.settled(raw, stated);
    smoothed = smooth(method);
    if (smoothed != null) {
      variances = smoothed.variances();
    } else {
      variances =
          treatment == VarianceTreatment.GIVEN || given.isLogged()
              ? raw.variances()
              : EstimateKinds.withRatesAtBounds(raw);
    }
    scale = smoothed == null ? ModelScale.none(raw.rows()) : smoothed.scale();
    takesLogs = smoothed != null && smoothed.wantsLogs();
    logShift =
        smoothed != null && takesLogs && hasZeros()
            ? Arrays.stream(smoothed.sizes().orElseThrow().values()).min().orElseThrow()
            : 0;
  }

  private boolean hasZeros() {
    return Arrays.stream(raw.estimates()).anyMatch(y -> y == 0);
  }

  private @Nullable SmoothedVariances smooth(SmallAreaMethod method) {
    boolean isWhole = treatment == VarianceTreatment.SMOOTHED;
    boolean byFunction = method.traits().contains(Trait.PREFERS_VARIANCE_FUNCTION);
    SampleFacts known = facts;
    if (!facts.hasSizes() && (isWhole || (byFunction && raw.varianceCovariates().width() > 0))) {
      known = facts.withEqualSizes();
      isWhole = true;
    }
    if (treatment == VarianceTreatment.GIVEN || !SmoothedVariances.appliesTo(raw, known)) {
      return null;
    }
    SmoothedVariances.Trust trust =
        isWhole
            ? SmoothedVariances.Trust.NONE
            : byFunction ? SmoothedVariances.Trust.LARGE_SAMPLES : SmoothedVariances.Trust.EVIDENCE;
    boolean isRatio =
        method.traits().contains(Trait.FITS_RATIOS) && SyntheticModel.isSize(raw.covariates());
    boolean mayRescale = !isRatio && !method.needs(context.settings()).contains(Need.RAW_SUMS);
    try {
      return SmoothedVariances.of(raw, known, trust, mayRescale);
    } catch (InputException e) {
      throw given.refusal(e);
    }
  }

  @Override
  public Problem problem() {
    boolean hasExactRows = IntStream.range(0, raw.rows()).anyMatch(row -> facts.isExact()[row]);
    if (smoothed == null && !hasExactRows && Arrays.equals(variances, raw.variances())) {
      return treatment == VarianceTreatment.GIVEN ? given : withNoRowExact();
    }
    Problem.Builder treated = given.toBuilder().offer(Need.REGRESSION, () -> this);
    if (treatment != VarianceTreatment.GIVEN && given.has(Need.COVARIANCES)) {
      treated.offer(Need.COVARIANCES, () -> keepingCorrelations(given.get(Need.COVARIANCES)));
    }
    if (given.has(Need.COVARIATE_ERRORS)) {
      treated.offer(Need.COVARIATE_ERRORS, () -> given.get(Need.COVARIATE_ERRORS).on(scale));
    }
    return (takesLogs ? treated.logged() : treated).build();
  }

  /** A sample of one unit, or of equal values, has the variance 0 too. */
  private Problem withNoRowExact() {
    Regression stated = given.get(Need.REGRESSION);
    Regression inexact =
        missing ->
            stated.data(missing == NoVariance.TAKE_AS_EXACT ? NoVariance.LEAVE_OUT : missing);
    return given.toBuilder().offer(Need.REGRESSION, () -> inexact).build();
  }

  @Override
  public boolean isSmoothed() {
    return smoothed != null;
  }

  @Override
  public AreaData data(NoVariance missing) {
    double[] y = takesLogs ? Lognormal.logs(shifted()) : shifted();
    double[] v = undividedVariances();
    double[] usable = AreaData.usableVariances(y, v);
    for (int row = 0; row < y.length; row++) {
      // The log of an unbiased estimate is low by half its variance.
      y[row] += (takesLogs || given.isLogged()) && wasSmoothed(row) ? v[row] / 2 : 0;
      v[row] = missing == NoVariance.TAKE_AS_EXACT && isStatedZero(row) ? 0 : usable[row];
    }
    IntPredicate isUnknown =
        row -> !Double.isNaN(y[row]) && Double.isNaN(v[row]) && !facts.isExact()[row];
    context.warnOfRows(
        isUnknown,
        "there is no variance and no sample size, so "
            + (missing == NoVariance.MODEL_IT
                ? "the estimate is used with a variance from the model"
                : "the row is treated as unsampled and gets a prediction"));
    AreaData data = scale.apply(raw.withEstimates(y).withVariances(v));
    placeExactRows(data, missing);
    AreaData used = missing == NoVariance.MODEL_IT ? data : data.withKnownVariances();
    try {
      used.covariates().requireEstimable(used.sampled());
    } catch (InputException e) {
      throw given.refusal(e);
    }
    return used;
  }

  private double[] shifted() {
    return Arrays.stream(raw.estimates()).map(value -> value + logShift).toArray();
  }

  /** Returns the variances of what is modelled, before that is divided by the domains' sizes. */
  private double[] undividedVariances() {
    return takesLogs ? Lognormal.logVariances(shifted(), variances) : variances.clone();
  }

  private boolean wasSmoothed(int row) {
    return smoothed != null && smoothed.ownWeights()[row] >= 0;
  }

  /** Only variances that are used as they stand make a row exact by being 0. */
  private boolean isStatedZero(int row) {
    return treatment == VarianceTreatment.GIVEN && raw.variances()[row] == 0;
  }

  /**
   * An exact row informs the regression, but would mislead a model of the variances. A model of
   * known variances gets each of k such rows with 1 / k² of the least other variance. With far
   * less, two or three that happen to lie on one line would make the likelihood peak at A = 0.
   */
  private void placeExactRows(AreaData data, NoVariance missing) {
    double least = Arrays.stream(data.variances()).filter(v -> v > 0).min().orElse(1);
    double exact = IntStream.range(0, data.rows()).filter(row -> facts.isExact()[row]).count();
    double share = Math.max(NEARLY_EXACT, 1 / (exact * exact));
    for (int row = 0; row < data.rows(); row++) {
      if (facts.isExact()[row] && missing == NoVariance.MODEL_IT) {
        data.estimates()[row] = Double.NaN;
      } else if (facts.isExact()[row]) {
        data.variances()[row] = missing == NoVariance.TAKE_AS_EXACT ? 0 : share * least;
      }
    }
  }

  /** Returns covariances with the variances on the model's scale and the given correlations. */
  private Covariances keepingCorrelations(Covariances stated) {
    double[] undivided = undividedVariances();
    return rows -> {
      if (context.wantsDetails()) {
        // This refuses a file's matrix if no sampling errors can have it.
        stated.spectrum(Arrays.stream(rows).filter(row -> raw.variances()[row] >= 0).toArray());
      }
      int count = rows.length;
      double[] matrix = stated.matrix(rows).clone();
      double[] wanted = new double[count];
      double[] factors = new double[count];
      for (int i = 0; i < count; i++) {
        double own = matrix[i * count + i];
        double divisor = scale.divisors()[rows[i]];
        wanted[i] = facts.isExact()[rows[i]] ? 0 : undivided[rows[i]] / divisor / divisor;
        factors[i] = own > 0 && raw.variances()[rows[i]] > 0 ? Math.sqrt(wanted[i] / own) : 0;
      }
      for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++) {
          double factor = factors[i] * factors[j];
          matrix[i * count + j] =
              i == j ? wanted[i] : factor > 0 ? factor * matrix[i * count + j] : 0;
        }
      }
      return matrix;
    };
  }

  @Override
  public Fit restore(Fit fit) {
    double[] direct =
        given.isLogged()
            ? Arrays.stream(raw.estimates()).map(Math::exp).toArray()
            : raw.estimates();
    RowMap map = new RowMap(raw.rows()).times(scale.divisors()).plus(-logShift);
    SmoothedVariances done = smoothed;
    double[] sds = fit.estimates().columns().get(Estimates.SD);
    if (done != null && sds != null && !takesLogs && !given.isLogged()) {
      double[] onGivenScale = new double[sds.length];
      Arrays.setAll(onGivenScale, row -> sds[row] * scale.divisors()[row]);
      map.widened(done.widenings(onGivenScale), fit.estimates().values());
    }
    if (facts.statistic() == SampleFacts.Kind.PROPORTION) {
      map.within(EstimateKinds.baseOfRates(raw, facts));
    } else if (done != null && cannotBeNegative(done)) {
      map.within(Double.POSITIVE_INFINITY);
    }
    Fit.Builder restored = map.keeping(facts.isExact(), direct).apply(fit);
    if (context.wantsDetails()) {
      describe(restored, fit, direct);
    }
    return restored.build();
  }

  /** Totals, or estimates that reach 0 and never pass it, are those of an amount. */
  private boolean cannotBeNegative(SmoothedVariances done) {
    return Arrays.stream(raw.estimates()).noneMatch(y -> y < 0)
        && (done.sizes().isPresent() || hasZeros());
  }

  private void describe(Fit.Builder restored, Fit fit, double[] direct) {
    SmoothedVariances done = smoothed;
    if (done == null) {
      restored.note(VarianceWords.ofNoSmoothing(raw, facts, treatment == VarianceTreatment.GIVEN));
    } else {
      double[] after = onOriginalScale(variances, direct);
      restored
          .note(VarianceWords.ofSmoothing(done, raw, facts))
          .chart(VarianceWords.chart(onOriginalScale(raw.variances(), direct), after));
      // A model of the variances has its own, unless it saw them on another scale.
      if (!fit.estimates().columns().containsKey(VarianceWords.COLUMN) || !scale.isNone()) {
        restored.column(VarianceWords.COLUMN, after);
      }
      if (takesLogs || !scale.isNone()) {
        restored.note(takesLogs ? VarianceWords.ofLogs() : VarianceWords.ofScale(done));
      }
    }
    VarianceWords.ofExactRows(facts).ifPresent(restored::note);
  }

  /** The variance of a log stands for y² times as much. */
  private double[] onOriginalScale(double[] onGivenScale, double[] direct) {
    double[] restored = new double[direct.length];
    for (int row = 0; row < restored.length; row++) {
      double square = given.isLogged() ? direct[row] * direct[row] : 1;
      restored[row] = Double.isNaN(direct[row]) ? Double.NaN : square * onGivenScale[row];
    }
    return restored;
  }
}
