package org.saelab.studies.compare;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.bayes.VarianceSmoother;
import org.saelab.estimators.area.proportion.Arcsine;
import org.saelab.estimators.area.proportion.Proportions;
import org.saelab.estimators.area.smoothing.EstimateKinds;
import org.saelab.estimators.area.smoothing.SmoothedVariances;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Regression;
import org.saelab.tables.TableReader;

/**
 * The variances by which a file's estimates are split. A split by noisy variances flatters the
 * methods that believe them, so they are smoothed where the file says how noisy they are.
 *
 * @param data and facts: what the methods get, before it is split
 * @param variances NaN in a row that is not split
 */
record SplitVariances(AreaData data, SampleFacts facts, double[] variances, boolean areSmoothed) {
  /** A variance from fewer units than this is noisy enough to sway a verdict. */
  private static final int FEW_UNITS = 20;

  static SplitVariances of(Problem file, Settings settings, TableReader reader) {
    VarianceTreatment treatment = VarianceTreatment.of(settings);
    if (settings.get(ThinningSettings.TRANSFORM).equals("arcsine")) {
      return ofAngles(file, treatment, Textbook.isOn(settings));
    }
    if (!Textbook.isOn(settings) && treatment != VarianceTreatment.GIVEN) {
      AreaData raw = file.get(Need.REGRESSION).data(Regression.NoVariance.AS_GIVEN);
      SampleFacts stated = file.get(Need.SAMPLE_FACTS);
      SampleFacts facts =
          file.isLogged() ? stated.as(SampleFacts.Kind.MEAN) : EstimateKinds.settled(raw, stated);
      if (SmoothedVariances.appliesTo(raw, facts)) {
        return smoothed(file, raw, facts, treatment);
      }
    }
    boolean isSmoothed = treatment == VarianceTreatment.SMOOTHED;
    AreaData data =
        areas(file, isSmoothed || settings.find(FileSettings.VARIANCE_COVARIATES).isPresent());
    if (!isSmoothed && (Textbook.isOn(settings) || !isMarkedSmoothed(file, data))) {
      warnOfNoisyVariances(data, reader);
    }
    return new SplitVariances(
        data, noFacts(data), isSmoothed ? byLogSize(data, reader) : data.variances(), isSmoothed);
  }

  private static SplitVariances ofAngles(
      Problem file, VarianceTreatment treatment, boolean asPrinted) {
    if (treatment == VarianceTreatment.SMOOTHED) {
      throw new InputException(
          "on the arcsine scale the variances are 1 / (4n), and need no smoothing.");
    }
    Proportions shares = file.get(Need.PROPORTIONS);
    if (treatment == VarianceTreatment.AUTO) {
      shares = shares.withPooledSizes(file.get(Need.SAMPLE_FACTS)).orElse(shares);
    }
    AreaData angles = Arcsine.angles(shares, asPrinted);
    return new SplitVariances(angles, noFacts(angles), angles.variances(), false);
  }

  /**
   * The methods get the file's own variances, and treat them as they would in a fit. A split rate
   * is no longer a rate, so there they get the smoothed ones.
   */
  private static SplitVariances smoothed(
      Problem file, AreaData raw, SampleFacts facts, VarianceTreatment treatment) {
    SmoothedVariances.Trust trust =
        treatment == VarianceTreatment.AUTO
            ? SmoothedVariances.Trust.EVIDENCE
            : SmoothedVariances.Trust.NONE;
    double[] variances;
    try {
      variances = SmoothedVariances.of(raw, facts, trust, /* mayRescale= */ true).variances();
    } catch (InputException e) {
      throw file.refusal(e);
    }
    double[] split = AreaData.usableVariances(raw.estimates(), variances);
    if (facts.statistic() == SampleFacts.Kind.PROPORTION) {
      return new SplitVariances(raw.withVariances(split), noFacts(raw), split, true);
    }
    AreaData data = raw.withVariances(AreaData.usableVariances(raw.estimates(), raw.variances()));
    return new SplitVariances(data, facts, split, true);
  }

  private static boolean isMarkedSmoothed(Problem file, AreaData data) {
    boolean[] isSmoothed = file.get(Need.SAMPLE_FACTS).isSmoothed();
    return Arrays.stream(data.sampled()).allMatch(row -> isSmoothed[row]);
  }

  private static SampleFacts noFacts(AreaData data) {
    double[] unknown = new double[data.rows()];
    Arrays.fill(unknown, Double.NaN);
    return SampleFacts.ofSizes(unknown);
  }

  private static AreaData areas(Problem file, boolean modelsVariances) {
    if (modelsVariances) {
      return file.get(Need.REGRESSION).data(Regression.NoVariance.MODEL_IT);
    }
    AreaData known = file.get(Need.REGRESSION).data(Regression.NoVariance.LEAVE_OUT);
    double[] sizes = file.get(Need.AREAS).values("n");
    boolean hasSizes = Arrays.stream(known.sampled()).noneMatch(row -> Double.isNaN(sizes[row]));
    return new AreaData(
        known.estimates(),
        known.variances(),
        hasSizes ? sizes : known.sizes(),
        known.covariates(),
        known.varianceCovariates());
  }

  /** Fits FH-V's printed function, of log n and any covariates of the variances. */
  private static double[] byLogSize(AreaData data, TableReader reader) {
    DesignMatrix given = data.varianceCovariates();
    Map<String, double[]> columns = new LinkedHashMap<>(given.slopeColumns());
    columns.putIfAbsent(
        "log(n)", Arrays.stream(data.sizes()).map(n -> n > 0 ? Math.log(n) : Double.NaN).toArray());
    int[] known = data.withKnownVariances().sampled();
    DesignMatrix z = DesignMatrix.of(data.rows(), true, columns);
    if (Arrays.stream(known).anyMatch(row -> !(data.sizes()[row] > 0))
        || z.select(known).firstRedundant() >= 0) {
      z = given;
    }
    if (z.withoutIntercept().width() == 0) {
      reader.warn(
          "there is nothing to smooth the variances by, so all are replaced by their mean. If they"
              + " truly differ, give the role n, or --set variance_covariates=TERMS.");
    }
    return VarianceSmoother.fitted(
        new AreaData(
            data.estimates(),
            data.variances(),
            data.sizes(),
            data.covariates(),
            z.withoutIntercept()));
  }

  private static void warnOfNoisyVariances(AreaData data, TableReader reader) {
    int[] sampled = data.sampled();
    long few = Arrays.stream(sampled).filter(row -> data.sizes()[row] < FEW_UNITS).count();
    if (few <= sampled.length / 10) {
      return;
    }
    boolean hasSizes = Arrays.stream(sampled).anyMatch(row -> data.sizes()[row] > 0);
    reader.warn(
        hasSizes
            ? "%s of the %s variances rest on fewer than %s units. Noisy variances flatter the methods that shrink, and --smooth-variances guards against that."
                .formatted(few, sampled.length, FEW_UNITS)
            : "no column n gives the sample sizes (--column n=HEADER names one), so the variances"
                + " are taken as known. If they rest on few units, that flatters the methods that"
                + " shrink, and --smooth-variances guards against that.");
  }
}
