package org.saelab.estimators.area.smoothing;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.survey.variance.SampleFacts;

/**
 * A positive measure of each domain's size, for estimates that are totals. A total's variance grows
 * with its domain, so it cannot be pooled with the others' as a mean's can.
 */
public record DomainSizes(double[] values, Source source) {
  /** Where the sizes come from, from the best. */
  public enum Source {
    /** The units in the population. */
    UNITS,
    /** The totals that the covariates predict. */
    COVARIATES,
    /** The direct estimates themselves, which have the sampling error in them. */
    ESTIMATES
  }

  /**
   * Estimates are taken as totals if their logs have this variance: the deciles differ ninefold.
   */
  private static final double WIDE = 0.75;

  /** A measure of size must have this correlation with the estimates, on the log scale. */
  private static final double LEAST_CORRELATION = 0.8;

  /**
   * Returns the sizes if the estimates are totals, or are of no stated kind and vary as totals do.
   */
  static Optional<DomainSizes> of(AreaData data, SampleFacts facts) {
    boolean isTotal = facts.statistic() == SampleFacts.Kind.TOTAL;
    if (!isTotal && facts.statistic() != SampleFacts.Kind.UNKNOWN) {
      return Optional.empty();
    }
    double[] units = Arrays.stream(facts.units()).map(count -> count == 0 ? 1 : count).toArray();
    boolean hasUnits = Arrays.stream(units).allMatch(count -> count > 0);
    if (isTotal && hasUnits) {
      return Optional.of(new DomainSizes(units, Source.UNITS));
    }
    double[] y = data.estimates();
    int[] positive = Arrays.stream(data.sampled()).filter(row -> y[row] > 0).toArray();
    if (positive.length < 3 || Arrays.stream(y).anyMatch(value -> value < 0)) {
      return Optional.empty();
    }
    boolean isWide = isWide(data, positive);
    if (!isTotal && !isWide) {
      return Optional.empty();
    }
    if (hasUnits && follows(units, y, positive)) {
      return Optional.of(new DomainSizes(units, Source.UNITS));
    }
    double least = StatUtils.percentile(Indices.pick(y, positive), 5);
    double[] own = Arrays.stream(y).map(value -> value > least ? value : least).toArray();
    double[] predicted = predicted(data, own, least);
    if (follows(predicted, y, positive)) {
      return Optional.of(new DomainSizes(predicted, Source.COVARIATES));
    }
    return isWide ? Optional.of(new DomainSizes(own, Source.ESTIMATES)) : Optional.empty();
  }

  /** Tells whether the largest size is enough above the smallest to matter to a model. */
  boolean areUnequal() {
    return StatUtils.max(values) > 1.5 * StatUtils.min(values);
  }

  /** The spread must also be well beyond what the sampling errors give, which is the squared CV. */
  private static boolean isWide(AreaData data, int[] positive) {
    double noise =
        Arrays.stream(positive)
            .mapToDouble(row -> data.variances()[row] / Math.pow(data.estimates()[row], 2))
            .filter(squaredCv -> squaredCv > 0)
            .average()
            .orElse(0);
    return StatUtils.variance(logs(data.estimates(), positive)) > Math.max(WIDE, 3 * noise);
  }

  private static boolean follows(double[] sizes, double[] y, int[] positive) {
    return new PearsonsCorrelation().correlation(logs(sizes, positive), logs(y, positive))
        > LEAST_CORRELATION;
  }

  /** Fits the regression with errors in proportion to its own predictions, by reweighting. */
  private static double[] predicted(AreaData data, double[] start, double least) {
    int[] sampled = data.sampled();
    DesignMatrix given = data.covariates();
    DesignMatrix x =
        Scaling.ofColumns(given.select(sampled), given.hasIntercept(), /* sparse= */ true)
            .standardise(given);
    double[] predicted = start.clone();
    for (int pass = 0; pass < 4; pass++) {
      double[] matrix = new double[x.width() * x.width()];
      double[] beta = new double[x.width()];
      for (int row : sampled) {
        x.accumulate(row, Math.pow(least / predicted[row], 2), data.estimates()[row], matrix, beta);
      }
      Cholesky.require(matrix, x.width());
      Cholesky.solve(matrix, x.width(), beta);
      Arrays.setAll(predicted, row -> Math.max(least, x.dot(row, beta)));
    }
    return predicted;
  }

  private static double[] logs(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> Math.log(values[row])).toArray();
  }
}
