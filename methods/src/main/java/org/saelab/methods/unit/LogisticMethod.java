package org.saelab.methods.unit;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.saelab.core.Indices;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.unit.SampledUnits;
import org.saelab.estimators.unit.ebp.CensusDomain;
import org.saelab.estimators.unit.logistic.LogisticFit;
import org.saelab.estimators.unit.logistic.LogisticPredictor;
import org.saelab.estimators.unit.logistic.SelectionShift;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.FitStatistics;
import org.saelab.methods.LikelihoodParameters;
import org.saelab.methods.NestedErrorDetails;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Microdata;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Trait;
import org.saelab.studies.spi.UnitMethod;

/** Rates and counts by the logistic mixed model; see {@link LogisticPredictor}. */
public final class LogisticMethod extends BuiltInMethod implements UnitMethod {
  private static final String PLUG_IN = "plug-in";
  private static final Setting<String> PREDICTOR =
      Setting.choice(
          "predictor",
          "whether a unit's chance is averaged over the effects, or taken at their modes",
          "best",
          PLUG_IN);
  private static final Setting<Integer> POINTS =
      Setting.whole(
          "points",
          "",
          1,
          100,
          "points of the likelihood's quadrature; 1 is Laplace, and blank is 25, or 7 with"
              + " clusters");
  private static final Setting<Integer> BOOTSTRAP =
      NestedErrorDetails.bootstrap(0, "the one by quadrature");

  private static final double ROUNDING = 1e-9;

  public LogisticMethod() {
    super(
        "logistic",
        "The empirical best predictor of a rate, by the unit-level logistic mixed model",
        Set.of(Need.MICRODATA),
        Trait.PREDICTS_UNSAMPLED);
  }

  @Override
  public Set<Use> uses() {
    return Set.of(Use.CENSUS, Use.BINARY);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(FileSettings.LINE, PREDICTOR, POINTS, BOOTSTRAP, Textbook.SETTING);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Microdata data = NestedErrorDetails.data(problem, context);
    Settings settings = context.settings();
    boolean isTextbook = Textbook.isOn(settings);
    SampledUnits sample = binarySample(data);
    LogisticFit fit = new LogisticFit(sample, settings.find(POINTS).orElse(0));
    SelectionShift shift = isTextbook ? SelectionShift.none(fit) : SelectionShift.of(fit);
    List<CensusDomain> census = data.census(/* isLinked= */ true);
    LogisticPredictor.Rates rates =
        new LogisticPredictor(fit, shift, census, settings.get(PREDICTOR).equals(PLUG_IN))
            .predict(NestedErrorDetails.resampling(settings.get(BOOTSTRAP), context), isTextbook);
    UnaryOperator<double[]> toRows = toRows(data.statistics(), census);
    Fit.Builder builder = Fit.builder(Estimates.of(toRows.apply(rates.estimates().values())));
    rates
        .estimates()
        .columns()
        .forEach((name, ofRates) -> builder.column(name, toRows.apply(ofRates)));
    builder
        .column("effect", NestedErrorDetails.byRow(data, fit::effect))
        .jointErrors(() -> (number, random) -> toRows.apply(rates.errors().draw(number, random)));
    addParameters(builder, fit, sample, context);
    if (context.wantsDetails()) {
      addClusters(builder, fit, census, context);
      if (Arrays.stream(sample.weights()).distinct().count() > 1) {
        addWeights(builder, shift, isTextbook);
      }
    }
    return builder.build();
  }

  /** Returns the sample with the one variable of 0 and 1 that all the statistics count. */
  private static SampledUnits binarySample(Microdata data) {
    SampledUnits sample = data.sample();
    Statistic first = data.statistics().get(0);
    double[] y = ofUnits(first, sample, data);
    for (Statistic other : data.statistics().subList(1, data.statistics().size())) {
      if (!Arrays.equals(y, ofUnits(other, sample, data))) {
        throw new InputException(
            "%s and %s count different units, so each needs a fit of its own."
                .formatted(first.name(), other.name()));
      }
    }
    return sample.withY(y);
  }

  /** Returns what each sampled unit adds to a statistic, which must be 0 or 1. */
  private static double[] ofUnits(Statistic statistic, SampledUnits sample, Microdata data) {
    double[] values =
        statistic.isAdditive()
            ? Arrays.stream(sample.y()).map(statistic::ofUnit).toArray()
            : ofOwnStatistic(statistic, sample);
    for (int unit = 0; unit < values.length; unit++) {
      if (values[unit] != 0 && values[unit] != 1) {
        // A study counts its failures by their text, so the value is left out.
        throw data.error(
            unit,
            statistic.kind() == Statistic.Kind.MEAN || statistic.kind() == Statistic.Kind.TOTAL
                ? "y is not 0 or 1, as logistic needs. Recode it, or estimate the headcount below a"
                    + " line"
                : "a unit's " + statistic.name() + " is not 0 or 1, as logistic needs");
      }
    }
    return values;
  }

  /** A user's statistic serves if, in each domain's sample, it is the mean of its units' own. */
  private static double[] ofOwnStatistic(Statistic statistic, SampledUnits sample) {
    if (statistic.kind() == Statistic.Kind.OWN) {
      double[] values =
          statistic.ofPopulations(
              Arrays.stream(sample.y()).mapToObj(y -> new double[] {y}).toList());
      List<int[]> domains =
          Arrays.stream(sample.members()).filter(units -> units.length > 0).toList();
      double[] wholes =
          statistic.ofPopulations(
              domains.stream().map(units -> Indices.pick(sample.y(), units)).toList());
      double[] means =
          domains.stream()
              .mapToDouble(units -> StatUtils.mean(Indices.pick(values, units)))
              .toArray();
      if (MathArrays.distanceInf(wholes, means) < ROUNDING) {
        return values;
      }
    }
    throw new InputException(
        "logistic estimates only the share or the number of units that have some trait, and %s is not one; ebp predicts any indicator."
            .formatted(statistic.name()));
  }

  /** Returns what turns figures of the domains' rates into a row for each domain and statistic. */
  private static UnaryOperator<double[]> toRows(
      List<Statistic> statistics, List<CensusDomain> census) {
    int count = statistics.size();
    double[] scales =
        ArrayMaths.tabulate(
            census.size() * count,
            row ->
                statistics.get(row % count).kind() == Statistic.Kind.TOTAL
                    ? census.get(row / count).people()
                    : 1);
    return ofRates -> ArrayMaths.tabulate(scales.length, row -> scales[row] * ofRates[row / count]);
  }

  private static void addParameters(
      Fit.Builder builder, LogisticFit fit, SampledUnits sample, FitContext context) {
    LikelihoodParameters.addCoefficients(builder, sample.x().names(), fit.coefficients());
    double[] variances = fit.variances().values();
    double[] errors = fit.variances().column(Estimates.SD);
    builder.parameter("sigma2_u", variances[0], errors[0], Double.NaN, Double.NaN);
    if (fit.hasClusters()) {
      builder.parameter("sigma2_v", variances[1], errors[1], Double.NaN, Double.NaN);
    }
    fit.criteria().figures().forEach(builder::parameter);
    builder.statistic(FitStatistics.ZERO_MODEL_VARIANCE, variances[0] == 0 ? 1 : 0);
    if (variances[0] == 0) {
      boolean keepsZero =
          Textbook.isOn(context.settings()) && context.settings().get(BOOTSTRAP) > 0;
      context.warn(
          "the variance between domains is estimated as zero, so no domain gets an effect of its"
              + " own"
              + (keepsZero
                  ? ", and the MSEs may be too small."
                  : ". The MSEs allow for a positive variance."));
    }
  }

  private static void addClusters(
      Fit.Builder builder, LogisticFit fit, List<CensusDomain> census, FitContext context) {
    fit.clusterFault()
        .ifPresent(
            fault -> context.warn(fault + ", so the model has no effects for the clusters."));
    if (fit.hasClusters()) {
      builder.note(
          census.stream().anyMatch(domain -> domain.clusters().length > 0)
              ? "The model has an effect for each cluster, which the population names too."
              : "The model has an effect for each cluster. The population does not name them, so"
                  + " its other units count as being in new ones.");
    }
  }

  private static void addWeights(Fit.Builder builder, SelectionShift shift, boolean isTextbook) {
    if (isTextbook) {
      builder.note("The weights are left out of the model, as textbook is yes.");
      return;
    }
    builder.parameter("weight_shift", shift.pooled());
    if (shift.pooled() == 0 && !shift.differs()) {
      builder.note("The weights tell nothing of y beyond the model, so it does not use them.");
    } else {
      builder.note(
          "The weights tell of y beyond the model, so %s is added to the logit of each unsampled unit%s."
              .formatted(
                  Numbers.fixed(shift.pooled(), 3),
                  shift.differs() ? ", with a further amount of its domain's own" : ""));
    }
  }
}
