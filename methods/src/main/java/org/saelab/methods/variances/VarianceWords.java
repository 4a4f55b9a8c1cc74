package org.saelab.methods.variances;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saelab.core.display.Chart;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.smoothing.DomainSizes;
import org.saelab.estimators.area.smoothing.EstimateKinds;
import org.saelab.estimators.area.smoothing.SmoothedVariances;
import org.saelab.estimators.count.CountModel;
import org.saelab.estimators.survey.variance.SampleFacts;

/** What the report of a fit says and shows of the treatment of its variances. */
final class VarianceWords {
  /** The column of estimates.csv with the variances that the model used. */
  static final String COLUMN = CountModel.SMOOTHED_VARIANCE;

  private VarianceWords() {}

  static String ofSmoothing(SmoothedVariances smoothed, AreaData data, SampleFacts facts) {
    double[] weights = Arrays.stream(smoothed.ownWeights()).filter(w -> w >= 0).sorted().toArray();
    double[] usable = AreaData.usableVariances(data.estimates(), data.variances());
    long filled =
        IntStream.range(0, usable.length)
            .filter(row -> Double.isNaN(usable[row]) && smoothed.ownWeights()[row] >= 0)
            .count();
    String by =
        facts.statistic() == SampleFacts.Kind.PROPORTION
            ? " and of the rate that the covariates predict" + ofBase(data, facts)
            : smoothed.sizes().map(sizes -> " and of " + name(sizes)).orElse("");
    return "The variances of %s were smoothed towards a function of the sample size%s%s, and a domain's own variance has a median weight of %s%%.%s"
        .formatted(
            rows(weights.length),
            by,
            data.varianceCovariates().width() > 0 ? ", with the covariates of the variances" : "",
            Numbers.fixed(100 * weights[weights.length / 2], 0),
            filled == 0 ? "" : " That gives a variance to " + rows(filled) + " that had none.");
  }

  private static String ofBase(AreaData data, SampleFacts facts) {
    double base = EstimateKinds.baseOfRates(data, facts);
    return base > 1 ? " (the estimates are taken as rates per " + Numbers.fixed(base, 0) + ")" : "";
  }

  static String ofScale(SmoothedVariances smoothed) {
    return "The estimates are taken as totals of unequal domains, so each is modelled in proportion to %s, which the parameters call size."
        .formatted(name(smoothed.sizes().orElseThrow()));
  }

  static String ofLogs() {
    return "The estimates are taken as totals of unequal domains. Nothing gives the domains' sizes,"
        + " so their logs are modelled. The role units, or a covariate that grows with the domain,"
        + " would do better.";
  }

  private static String name(DomainSizes sizes) {
    return switch (sizes.source()) {
      case UNITS -> "the domain's units";
      case COVARIATES -> "the total that the covariates predict";
      case ESTIMATES -> "the direct total, as the only measure of the domain's size";
    };
  }

  /** Says why no variance was smoothed. */
  static String ofNoSmoothing(AreaData data, SampleFacts facts, boolean isAsked) {
    if (isAsked) {
      return "The variances were used as given.";
    }
    return Arrays.stream(data.sampled()).anyMatch(row -> facts.isSmoothed()[row])
        ? "The variances were used as given, as they are marked as smoothed."
        : "The variances were used as given, as no column n or df says how many units they rest"
            + " on.";
  }

  static Optional<String> ofExactRows(SampleFacts facts) {
    boolean[] isExact = facts.isExact();
    long count = IntStream.range(0, isExact.length).filter(row -> isExact[row]).count();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            "In %s the estimate has no sampling error, and is kept with an sd of 0."
                .formatted(rows(count)));
  }

  /** A domain that had no variance of its own is shown at a raw standard error of 0. */
  static Chart chart(double[] raw, double[] smoothed) {
    double[] sorted = Arrays.stream(smoothed).filter(v -> v > 0).sorted().toArray();
    boolean isWide = sorted.length > 0 && sorted[sorted.length - 1] > 1000 * sorted[0];
    Chart chart =
        Chart.of(
            "variances",
            "Standard errors of the direct estimates: smoothed against raw",
            Chart.Kind.SCATTER,
            "Raw standard error",
            "Smoothed standard error",
            isWide ? new String[] {"diagonal", "log-x", "log-y"} : new String[] {"diagonal"});
    for (int row = 0; row < raw.length; row++) {
      if (smoothed[row] > 0) {
        boolean hasOwn = raw[row] > 0;
        chart.add(
            "",
            hasOwn ? "domains" : "no raw variance",
            hasOwn ? Math.sqrt(raw[row]) : 0,
            Math.sqrt(smoothed[row]));
      }
    }
    return chart;
  }

  private static String rows(long count) {
    return Numbers.fixed((double) count, 0) + (count == 1 ? " row" : " rows");
  }
}
