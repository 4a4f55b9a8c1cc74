package org.saelab.estimators.internal.unit;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.indicator.SortedValues;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.internal.fast.VariateBatches;

/**
 * Completes one domain's values under a {@link DomainLaw}, and works out its statistics. One thread
 * uses it at a time.
 */
final class DomainCompletion {
  /** A user's own statistic is given so many values in one call, at most. */
  private static final int VALUES_IN_A_CALL = 1 << 20;

  private final CensusDomain domain;
  private final List<Statistic> statistics;
  private final int linked;
  private final double[] means;

  /** The linked units' t, and then the others'. */
  private final double[] values;

  private final double @Nullable [] weights;
  private final double totalWeight;

  /** A standard normal variate for each predicted unit, and last one for the domain. */
  private final double[] errors;

  private @Nullable BucketSorter sorter;

  DomainCompletion(CensusDomain domain, List<Statistic> statistics) {
    this.domain = domain;
    this.statistics = statistics;
    linked = domain.linkedSizes().length;
    means = new double[domain.patterns()];
    DoubleArrayList sizes = new DoubleArrayList(domain.linkedSizes());
    for (int pattern = 0; pattern < means.length; pattern++) {
      for (int unit = 0; unit < domain.count(pattern); unit++) {
        sizes.add(domain.size(pattern));
      }
    }
    double total = 0;
    boolean areOnes = true;
    for (int unit = 0; unit < sizes.size(); unit++) {
      total += sizes.getDouble(unit);
      areOnes &= sizes.getDouble(unit) == 1;
    }
    totalWeight = total;
    weights = areOnes ? null : sizes.toDoubleArray();
    values = new double[sizes.size()];
    errors = new double[values.length - linked + 1];
  }

  /** Tells whether every unit is sampled and linked, so that nothing is left to predict. */
  boolean isKnown() {
    return means.length == 0;
  }

  /** Each statistic's expectation, and the variance of one draw of it: 0 for a closed form. */
  record Expectation(double[] values, double[] drawVariances) {}

  /**
   * The best predictors, by closed forms where they exist, and otherwise by draws.
   *
   * @param isExact whether Φ needs relative accuracy, or may come from a table
   */
  Expectation expected(DomainLaw law, int draws, UniformRandomProvider random, boolean isExact) {
    boolean[] isDrawn = new boolean[statistics.size()];
    boolean anyIsDrawn = false;
    for (int k = 0; k < isDrawn.length; k++) {
      isDrawn[k] = !law.transformation().hasClosedForm(statistics.get(k));
      anyIsDrawn |= isDrawn[k];
    }
    prepare(law);
    double[] expected = new double[isDrawn.length];
    double[] variances = new double[isDrawn.length];
    double[][] drawn = anyIsDrawn ? draw(law, isDrawn, draws, random) : new double[0][];
    for (int k = 0; k < expected.length; k++) {
      for (double[] draw : drawn) {
        expected[k] += draw[k] / draws;
      }
      for (double[] draw : drawn) {
        variances[k] += (draw[k] - expected[k]) * (draw[k] - expected[k]) / Math.max(1, draws - 1);
      }
    }
    ClosedForms forms =
        new ClosedForms(
            domain,
            law.transformation(),
            means,
            Math.hypot(law.effectSd(), law.errorSd()),
            isExact);
    for (int k = 0; k < expected.length; k++) {
      if (!isDrawn[k]) {
        Statistic statistic = statistics.get(k);
        variances[k] = 0;
        expected[k] =
            scaled(statistic, forms.sum(statistic) + sum(statistic, law.transformation(), linked));
      }
    }
    return new Expectation(expected, variances);
  }

  /** Returns, for each of some completed domains, all the statistics. */
  double[][] draws(DomainLaw law, int draws, UniformRandomProvider random) {
    boolean[] all = new boolean[statistics.size()];
    Arrays.fill(all, true);
    prepare(law);
    return draw(law, all, draws, random);
  }

  private void prepare(DomainLaw law) {
    domain.predict(law.beta(), law.effect(), means);
    System.arraycopy(law.observed(), 0, values, 0, linked);
  }

  private double[][] draw(
      DomainLaw law, boolean[] wanted, int draws, UniformRandomProvider random) {
    VariateBatches normals = new VariateBatches(random);
    boolean needsOrder =
        IntStream.range(0, wanted.length)
            .anyMatch(k -> wanted[k] && !statistics.get(k).isAdditive());
    OwnStatistics own =
        new OwnStatistics(statistics, VALUES_IN_A_CALL / Math.max(1, values.length));
    double[][] results = new double[draws][wanted.length];
    double[] spread = needsOrder ? spread(law) : new double[2];
    for (double[] result : results) {
      normals.fillNormal(errors);
      double shared = law.effectSd() * errors[errors.length - 1];
      fill(shared, law.errorSd());
      for (int k = 0; k < wanted.length; k++) {
        if (wanted[k] && statistics.get(k).isAdditive()) {
          result[k] =
              scaled(
                  statistics.get(k), sum(statistics.get(k), law.transformation(), values.length));
        }
      }
      if (needsOrder) {
        SortedValues sorted = sorted(law.transformation(), spread[0] + shared, spread[1]);
        for (int k = 0; k < wanted.length; k++) {
          if (!statistics.get(k).isAdditive() && statistics.get(k).own() == null) {
            result[k] = sorted.of(statistics.get(k));
          }
        }
        own.add(sorted, result);
      }
    }
    own.flush();
    return results;
  }

  private void fill(double shared, double errorSd) {
    int unit = linked;
    for (int pattern = 0; pattern < means.length; pattern++) {
      double mean = means[pattern] + shared;
      for (int end = unit + domain.count(pattern); unit < end; unit++) {
        values[unit] = mean + errorSd * errors[unit - linked];
      }
    }
  }

  /** Returns roughly the mean and the standard deviation of t, which guide the sort. */
  private double[] spread(DomainLaw law) {
    double[] centres = isKnown() ? law.observed() : means;
    double mean = Arrays.stream(centres).sum() / centres.length;
    double squares = 0;
    for (double centre : centres) {
      squares += (centre - mean) * (centre - mean);
    }
    return new double[] {mean, Math.sqrt(squares / centres.length + law.errorSd() * law.errorSd())};
  }

  private SortedValues sorted(Transformation transformation, double mean, double sd) {
    if (sorter == null) {
      sorter = new BucketSorter(values.length, weights);
    }
    sorter.sort(values, mean, sd);
    transformation.invert(sorter.sorted, values.length);
    return new SortedValues(sorter.sorted, sorter.sortedWeights, totalWeight);
  }

  /**
   * Sums the first units' parts. The poor are told on the scale of t, so that only their y are
   * needed.
   */
  private double sum(Statistic statistic, Transformation transformation, int count) {
    double line =
        statistic.isOfPoverty()
            ? transformation.apply(statistic.level())
            : Double.POSITIVE_INFINITY;
    double sum = 0;
    if (statistic.kind() == Statistic.Kind.HEADCOUNT) {
      for (int unit = 0; unit < count; unit++) {
        // The sign bit stands in for a branch that could not be predicted.
        sum +=
            (Double.doubleToRawLongBits(values[unit] - line) >>> 63)
                * (weights == null ? 1 : weights[unit]);
      }
      return sum;
    }
    boolean isGap = statistic.isOfPoverty();
    for (int unit = 0; unit < count; unit++) {
      if (values[unit] < line) {
        double y = transformation.invert(values[unit]);
        sum += (isGap ? statistic.level() - y : y) * (weights == null ? 1 : weights[unit]);
      }
    }
    return isGap ? sum / statistic.level() : sum;
  }

  private double scaled(Statistic statistic, double sum) {
    return statistic.kind() == Statistic.Kind.TOTAL ? sum : sum / totalWeight;
  }
}
